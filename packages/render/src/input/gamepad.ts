import type { InputState } from 'skerry/core'
import type { Holds } from './holds.ts'

/** A stick at rest reads up to this. */
const DEAD_ZONE = 0.15
/** Radians a second, at full tilt. */
const TURN_RATE = 2.4
/** Seconds of a frame that count, so that a stall does not spin the view. */
const LONGEST_FRAME = 0.25

/** Reads the first standard gamepad. With none, it lets go of all that one held. */
export function pollGamepad(input: InputState, holds: Holds, buttons: Record<number, string>, seconds: number): void {
  const pad = firstGamepad()
  if (!pad && holds.idle) return
  const axis = (index: number): number => {
    const tilt = pad?.axes[index] ?? 0
    return (Math.sign(tilt) * Math.max(0, Math.abs(tilt) - DEAD_ZONE)) / (1 - DEAD_ZONE)
  }
  holds.steer('stick', axis(0), axis(1))
  const turn = TURN_RATE * Math.min(seconds, LONGEST_FRAME)
  input.look[0] -= axis(2) * turn
  input.look[1] -= axis(3) * turn
  for (const [index, action] of Object.entries(buttons))
    holds.hold(`button ${index}`, action, pad?.buttons[Number(index)]?.value ?? 0)
}

/** Other mappings promise nothing: an axis of a throttle or a pedal rests at -1. */
function firstGamepad(): Gamepad | null | undefined {
  try {
    return navigator.getGamepads().find((pad) => pad && (pad.mapping ?? 'standard') === 'standard')
  } catch {
    // An insecure page has no such function, and a frame's permissions policy can forbid it.
    return undefined
  }
}
