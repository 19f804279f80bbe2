/** Pixels that a hand can move the mouse in a frame of 1/60 s, from rest. */
const FIRST_STEP = 300
/** How many times further than its last step a hand can go in the next. */
const ACCELERATION = 4
/** Frames of 1/60 s that a browser may sum into one event. */
const MOST_FRAMES = 4

/**
 * Under pointer lock, some browsers now and then report a jump across the screen. This tells such a step from a fast
 * flick, which either builds up or comes summed over a long frame.
 */
export function createJumpFilter(): (pixels: number, milliseconds: number) => boolean {
  let last = { pixels: 0, milliseconds: -Infinity }
  return (pixels, milliseconds) => {
    const frames = Math.min(Math.max(1, ((milliseconds - last.milliseconds) * 60) / 1000), MOST_FRAMES)
    const limit = Math.max(FIRST_STEP * frames, ACCELERATION * last.pixels)
    last = { pixels, milliseconds }
    return pixels > limit
  }
}
