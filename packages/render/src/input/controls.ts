import { defineComponent } from 'skerry/core'

/** Which keys and buttons press which actions. To rebind, set new objects. */
export const Controls = defineComponent(
  'Controls',
  {
    /** By `KeyboardEvent.code`: the key's place, whatever the layout prints on it. */
    keys: {
      KeyW: 'forward',
      KeyS: 'back',
      KeyA: 'left',
      KeyD: 'right',
      ArrowUp: 'forward',
      ArrowDown: 'back',
      ArrowLeft: 'left',
      ArrowRight: 'right',
      KeyZ: 'up',
      KeyX: 'down',
      KeyC: 'toggleWaves',
      Space: 'jump',
      ShiftLeft: 'boost',
      ShiftRight: 'boost',
    } as Record<string, string>,
    /** By index in the standard gamepad layout. The left stick moves, and the right one looks. */
    buttons: { 0: 'jump', 3: 'toggleWaves', 5: 'boost', 6: 'down', 7: 'up', 10: 'boost' } as Record<number, string>,
    /** Radians for each pixel that a pointer moves. */
    lookSpeed: 0.003,
    /** False leaves the mouse and touches on the canvas to you. */
    pointer: true,
  },
  { finite: true, saved: false },
)

export type ControlSettings = () => typeof Controls.defaults
