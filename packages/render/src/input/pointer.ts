import type { InputState } from 'skerry/core'
import type { ControlSettings } from './controls.ts'
import type { Holds } from './holds.ts'
import { createJumpFilter } from './jump-filter.ts'

/** Pixels that a thumb moves for full speed. */
const STICK_RADIUS = 60
/** The share of the canvas, from the left, in which a touch steers and does not look. */
const STICK_ZONE = 0.4
/** One notch of a wheel. */
const NOTCH_PIXELS = 100
const NOTCH_LINES = 3

/** Dragging looks, a double click locks the pointer, the wheel zooms, and a thumb on the left steers. */
export function listenToPointer(
  canvas: HTMLCanvasElement,
  input: InputState,
  holds: Holds,
  settings: ControlSettings,
  signal: AbortSignal,
): void {
  const drags = new Map<number, { x: number; y: number; steers: boolean }>()
  const isJump = createJumpFilter()
  let lastPointerType = ''
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, (event) => settings().pointer && listener(event), { signal, passive: false })
  const look = (right: number, down: number): void => {
    input.look[0] -= right * settings().lookSpeed
    input.look[1] -= down * settings().lookSpeed
  }
  // The lock is the mouse's alone: fingers go on working beside it.
  const isLocked = (pointerType: string): boolean => document.pointerLockElement === canvas && pointerType !== 'touch'

  canvas.style.touchAction = 'none'
  on('pointerdown', ({ pointerId, pointerType, button, clientX, clientY, offsetX, isTrusted }) => {
    lastPointerType = pointerType
    if (button !== 0 || isLocked(pointerType)) return
    if (isTrusted) canvas.setPointerCapture(pointerId)
    drags.set(pointerId, {
      x: clientX,
      y: clientY,
      steers: pointerType === 'touch' && offsetX < canvas.clientWidth * STICK_ZONE,
    })
  })
  on('pointermove', ({ pointerId, pointerType, buttons, clientX, clientY, movementX, movementY, timeStamp }) => {
    // A menu or a dialog that opens in mid-drag takes the button's release with it.
    if (pointerType === 'mouse' && buttons === 0) drags.delete(pointerId)
    const drag = drags.get(pointerId)
    if (isLocked(pointerType)) {
      if (!isJump(Math.hypot(movementX, movementY), timeStamp)) look(movementX, movementY)
    } else if (drag?.steers) holds.steer('thumb', (clientX - drag.x) / STICK_RADIUS, (clientY - drag.y) / STICK_RADIUS)
    else if (drag) {
      look(clientX - drag.x, clientY - drag.y)
      Object.assign(drag, { x: clientX, y: clientY })
    }
  })
  const endDrag = ({ pointerId }: PointerEvent): void => {
    if (drags.get(pointerId)?.steers) holds.steer('thumb', 0, 0)
    drags.delete(pointerId)
  }
  for (const type of ['pointerup', 'pointercancel'] as const) canvas.addEventListener(type, endDrag, { signal })
  // A double tap is a double click too. A refusal, as in a sandboxed frame, leaves dragging to do the job.
  on('dblclick', () => lastPointerType === 'mouse' && canvas.requestPointerLock?.()?.catch(() => {}))
  on('wheel', (event) => {
    event.preventDefault()
    input.zoom += event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? NOTCH_PIXELS : NOTCH_LINES)
  })
}
