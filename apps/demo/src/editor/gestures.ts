import { vec3 } from 'gl-matrix'
import type { Vector3, World } from 'skerry/core'
import { rayThrough } from 'skerry/render'
import { raycastGround } from 'skerry/systems'
import type { Session } from '../session.ts'
import { orbit, pan, zoom } from './navigation.ts'

export interface Spot {
  clientX: number
  clientY: number
}

/** What the brush is told. */
interface BrushHand {
  /** Whether the main button uses the brush. If not, it turns the view. */
  armed(): boolean
  hover(spot: Spot | undefined): void
  press(): void
  release(): void
  /** A second finger came down, so the first was no stroke. */
  abandon(): void
}

/** Radians for each pixel of a drag. */
const TURN = 0.005
/** The factor by which a notch of the wheel changes the distance. */
const ZOOM = 1.15
/** A notch, in each of the units that browsers give. */
const NOTCH_PIXELS = 100
const NOTCH_LINES = 3
/** Metres from the camera within which the ground is looked for. */
export const REACH = 30_000
const MIDDLE_BUTTON = 1
const RIGHT_BUTTON = 2

/** Sorts the mouse and fingers on the canvas into strokes and camera moves. */
export function listenToGestures({ world, canvas }: Session, isEditing: () => boolean, hand: BrushHand): void {
  const down = new Map<number, Spot>()
  let gesture: 'brush' | 'orbit' | 'pan' | 'pinch' | undefined
  let pivot: Vector3 = [0, 0, 0]
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, (event) => isEditing() && listener(event), { passive: false })

  function pivotAt(spot: Spot): Vector3 {
    const { origin, direction } = rayThrough(world, canvas, spot)
    const hit = raycastGround(world, origin, direction, REACH)
    // In the sky, the higher the camera is, the further off it turns about.
    return hit?.point ?? (vec3.scaleAndAdd(origin, origin, direction, 200 + 2 * Math.abs(origin[1])) as Vector3)
  }

  function gestureOf({ button, shiftKey, altKey }: PointerEvent): typeof gesture {
    if (down.size > 1) return 'pinch'
    if (button === MIDDLE_BUTTON || shiftKey) return 'pan'
    return button === RIGHT_BUTTON || altKey || !hand.armed() ? 'orbit' : 'brush'
  }

  function lift({ pointerId }: PointerEvent): void {
    down.delete(pointerId)
    gesture = undefined
    hand.release()
  }

  on('contextmenu', (event) => event.preventDefault())
  on('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId)
    down.set(event.pointerId, event)
    pivot = pivotAt(event)
    if (down.size > 1) hand.abandon()
    gesture = gestureOf(event)
    hand.hover(gesture === 'brush' ? event : undefined)
    if (gesture === 'brush') hand.press()
  })
  on('pointermove', (event) => {
    // A dialog that opens in mid-drag takes the button's release with it.
    if (event.pointerType === 'mouse' && event.buttons === 0 && down.has(event.pointerId)) lift(event)
    const last = down.get(event.pointerId)
    if (!last || gesture === 'brush') return hand.hover(event)
    const right = event.clientX - last.clientX
    const lower = event.clientY - last.clientY
    const other = [...down.values()].find((spot) => spot !== last)
    down.set(event.pointerId, event)
    if (gesture === 'orbit') orbit(world, pivot, -TURN * right, -TURN * lower)
    if (gesture === 'pan' || other)
      pan(world, pivot, right / down.size / canvas.clientHeight, lower / down.size / canvas.clientHeight)
    if (other) pinch(world, pivot, other, last, event)
  })
  for (const type of ['pointerup', 'pointercancel'] as const) canvas.addEventListener(type, lift)
  canvas.addEventListener('pointerleave', () => hand.hover(undefined))
  on('wheel', (event) => {
    event.preventDefault()
    const notch = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? NOTCH_PIXELS : NOTCH_LINES
    zoom(world, pivotAt(event), ZOOM ** (event.deltaY / notch))
  })
}

/** Zooms and turns as one finger moves about another that is still. */
function pinch(world: World, pivot: Vector3, still: Spot, from: Spot, to: Spot): void {
  const x0 = from.clientX - still.clientX
  const y0 = from.clientY - still.clientY
  const x1 = to.clientX - still.clientX
  const y1 = to.clientY - still.clientY
  // A pixel more, for fingers that meet.
  zoom(world, pivot, (Math.hypot(x0, y0) + 1) / (Math.hypot(x1, y1) + 1))
  orbit(world, pivot, Math.atan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1), 0)
}
