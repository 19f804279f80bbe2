import { clamp } from '@skerry/systems/internal'

/** Seconds without motion after which the picture is sharp again. */
const REST = 0.3
/** Frames to judge a resolution by. The first ones after a change still show the old cost. */
const [SKIPPED, JUDGED] = [2, 3]

/** Chooses the resolution for `auto`: lower while the view moves and frames are slow, and full at rest. */
export class Governor {
  readonly #slowFrame: number
  readonly #lowest: number
  #inMotion: number
  #stillFor = Infinity
  #sharpened = false
  #frames: number[] = []

  /** A software renderer cannot reach a display's rate at any size, so it aims lower, and starts low. */
  constructor(software: boolean) {
    this.#slowFrame = software ? 1 / 11.5 : 1 / 28
    this.#lowest = software ? 0.2 : 0.4
    this.#inMotion = software ? 0.45 : 1
  }

  /** The share of the full width to draw this frame. */
  resolution(moving: boolean, streaming: boolean, seconds: number): number {
    const wasResting = this.#stillFor >= REST
    // A sharp picture waits for the ground that is on its way. It then asks for more, which must not blur it again.
    this.#stillFor = moving || (streaming && !this.#sharpened) ? 0 : this.#stillFor + seconds
    this.#sharpened = !moving && (this.#sharpened || (!wasResting && this.#stillFor >= REST))
    if (this.#stillFor >= REST) return 1
    if (wasResting) this.#frames = []
    if (this.#frames.push(seconds) < SKIPPED + JUDGED) return this.#inMotion
    const typical = this.#frames
      .splice(0)
      .slice(SKIPPED)
      .sort((a, b) => a - b)[JUDGED >> 1]
    // Cost goes with the square of the width. Between the two thresholds nothing changes, so it does not hunt.
    if (typical > this.#slowFrame) this.#inMotion *= clamp(Math.sqrt(this.#slowFrame / typical), 0.6, 0.92)
    else if (typical < 0.6 * this.#slowFrame) this.#inMotion *= 1.1
    return (this.#inMotion = clamp(this.#inMotion, this.#lowest, 1))
  }
}
