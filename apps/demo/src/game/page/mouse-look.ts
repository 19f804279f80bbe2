import { defineSystem, Time, type Plugin, type World } from 'skerry/core'
import { element, hasTouchScreen } from '../../ui/dom.ts'
import { isPausePressed } from '../rules/evening.ts'
import { isPlaying } from '../rules/state.ts'

/** Asks for the pointer lock. A refusal leaves dragging to turn the camera. */
export function takeMouse(canvas: HTMLCanvasElement): void {
  if (!hasTouchScreen()) canvas.requestPointerLock?.()?.catch(() => {})
}

/** Has the mouse look round while the game runs. Losing it, or the window, pauses. */
export function mouseLook(canvas: HTMLCanvasElement): Plugin {
  return (app) => {
    const { world } = app
    const time = world.resource(Time)
    const isRunning = (): boolean => isPlaying(world) && !time.paused
    const hint = element('p', { className: 'mouse-hint', hidden: true }, 'Click to look round with the mouse')
    const hasMouse = !hasTouchScreen()
    document.body.append(hint)

    function pause(): void {
      if (isPlaying(world)) time.paused = true
    }
    addEventListener('blur', pause)
    document.addEventListener('pointerlockchange', () => document.pointerLockElement || pause())
    canvas.addEventListener('click', () => isRunning() && takeMouse(canvas))

    function run(world: World): void {
      // Browsers grant it after P, but not after Escape or a gamepad's button. The hint is for those.
      if (isRunning() && isPausePressed(world)) takeMouse(canvas)
      if (!isRunning() && document.pointerLockElement) document.exitPointerLock()
      hint.hidden = !hasMouse || !isRunning() || Boolean(document.pointerLockElement)
    }
    app.add(defineSystem({ name: 'MouseLockSystem', phase: 'render', run }))
  }
}
