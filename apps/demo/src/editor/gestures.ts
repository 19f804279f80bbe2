import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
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
    return (
      raycastGround(world, origin, direction, 30_000)?.point ??
      (vec3.scaleAndAdd(origin, origin, direction, 200 + 2 * Math.abs(origin[1])) as Vector3)
    )
  }

  function gestureOf({ button, shiftKey, altKey }: PointerEvent): typeof gesture {
    if (down.size > 1) return 'pinch'
    if (button === 1 || shiftKey) return 'pan'
    return button === 2 || altKey || !hand.armed() ? 'orbit' : 'brush'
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
    const [right, lower] = [event.clientX - last.clientX, event.clientY - last.clientY]
    const other = [...down.values()].find((spot) => spot !== last)
    down.set(event.pointerId, event)
    if (gesture === 'orbit') orbit(world, pivot, -TURN * right, -TURN * lower)
    if (gesture === 'pan' || other)
      pan(world, pivot, right / down.size / canvas.clientHeight, lower / down.size / canvas.clientHeight)
    if (!other) return
    const [before, after] = [last, event].map(({ clientX, clientY }) => [
      clientX - other.clientX,
      clientY - other.clientY,
    ])
    zoom(world, pivot, (Math.hypot(...before) + 1) / (Math.hypot(...after) + 1))
    orbit(
      world,
      pivot,
      Math.atan2(before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1]),
      0,
    )
  })
  for (const type of ['pointerup', 'pointercancel'] as const) canvas.addEventListener(type, lift)
  canvas.addEventListener('pointerleave', () => hand.hover(undefined))
  on('wheel', (event) => {
    event.preventDefault()
    zoom(world, pivotAt(event), 1.15 ** (event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3)))
  })
}
