import type { FixedQuality } from './presets.ts'

export interface Step {
  quality: FixedQuality
  /** The share of the full width that is drawn. */
  resolution: number
}

/** From the best picture to the cheapest. Each costs about two thirds of the one before. */
const LADDER = (
  [
    ['high', 1],
    ['medium', 1],
    ['medium', 0.85],
    ['medium', 0.7],
    ['low', 0.7],
    ['low', 0.58],
    ['minimal', 0.7],
    ['minimal', 0.58],
    ['minimal', 0.48],
    ['minimal', 0.39],
    ['minimal', 0.31],
    ['minimal', 0.25],
  ] as const
).map(([quality, resolution]): Step => ({ quality, resolution }))
const COST_OF_A_STEP = 1.5
/** A still picture is looked at closely, so it goes no lower than this step. */
const LOWEST_AT_REST = 4
/** Below this step the picture is hard to read. That is worth it only where frames would take more seconds than this. */
const LOWEST_READABLE = 8
const UNPLAYABLE = 1 / 11.5
/** Seconds without motion after which the view counts as still. */
const REST = 0.3

/** Frames to judge a step by. The first ones after a change still show the old cost. */
const SKIPPED = 2
const JUDGED = 3
/** Seconds. Frames longer than this are slow, unless the display cannot do better. */
const SLOW = 1 / 45
/** Seconds. Three frames in a row that are longer than this are no passing stall, and are acted on at once and in full. */
const HOPELESS = 0.25
/** Seconds. A display may be held to this, as by a phone's power saving. */
const LONGEST_CAP = 1 / 30
const CAP_MARGIN = 1.2
/** Seconds for which the best frames are remembered as what the display can do. */
const MEMORY = 10
/** Seconds of good frames before the next step up is tried. Each failure makes that longer, so it does not hunt. */
const FIRST_PATIENCE = 0.4
const MOST_PATIENCE = 30
const BACK_OFF = 4
/** Seconds for which a step up must hold to have succeeded. */
const TRIAL = 3

/**
 * Chooses quality and resolution for `auto`, by frame time alone. A display's rate hides how much time is to spare, so
 * the only way to learn that a better step would do is to try it.
 */
export class Governor {
  /** What keeps a moving view smooth. */
  #step: number
  #stillFor = Infinity
  #frames: number[] = []
  #clock = 0
  #best = { seconds: Infinity, at: 0 }
  #changedAt = 0
  #isOnTrial = false
  /** The step that was last tried and failed, and how long to wait before trying it again. */
  #failed = { step: -1, patience: 0 }

  constructor(start: FixedQuality) {
    this.#step = LADDER.findIndex(({ quality }) => quality === start)
  }

  /** Whether the picture is as good as it will get while the view stays as it is. */
  get settled(): boolean {
    return this.#stillFor >= REST || this.#step <= LOWEST_AT_REST
  }

  /** The step to draw this frame at. `seconds` is how long the last one took. */
  next(moving: boolean, seconds: number): Step {
    const before = this.#inUse
    this.#clock += seconds
    this.#stillFor = moving ? 0 : this.#stillFor + seconds
    if (this.#inUse !== before) this.#frames = []
    else if (seconds > 0) this.#addFrame(seconds)
    return LADDER[this.#inUse]
  }

  #addFrame(seconds: number): void {
    this.#frames.push(seconds)
    const judged = this.#frames.slice(-JUDGED).sort((a, b) => a - b)
    const isHopeless = judged.length === JUDGED && judged[0] > HOPELESS
    if (!isHopeless && this.#frames.length < SKIPPED + JUDGED) return
    this.#frames = []
    this.#judge(isHopeless ? judged[0] : judged[JUDGED >> 1])
  }

  get #inUse(): number {
    return this.#stillFor >= REST ? Math.min(this.#step, LOWEST_AT_REST) : this.#step
  }

  #judge(typical: number): void {
    if (typical <= this.#best.seconds * CAP_MARGIN || this.#clock - this.#best.at > MEMORY)
      this.#best = { seconds: typical, at: this.#clock }
    const smooth = Math.max(SLOW, CAP_MARGIN * Math.min(this.#best.seconds, LONGEST_CAP))
    const step = this.#inUse
    const budget = step >= LOWEST_READABLE ? UNPLAYABLE : smooth
    if (typical > budget) this.#stepDown(typical, budget)
    else if (typical <= smooth || (step > LOWEST_READABLE && typical * COST_OF_A_STEP <= budget)) this.#tryStepUp()
  }

  #stepDown(typical: number, budget: number): void {
    const needed = Math.ceil(Math.log(typical / budget) / Math.log(COST_OF_A_STEP))
    const step = this.#inUse
    const hasFailed = this.#isOnTrial && this.#clock - this.#changedAt < TRIAL
    const waited = this.#failed.step === step ? this.#failed.patience : FIRST_PATIENCE
    if (hasFailed) this.#failed = { step, patience: Math.min(waited * BACK_OFF, MOST_PATIENCE) }
    // Otherwise two at most, so that a stall which is not the GPU's costs little.
    const steps = typical > HOPELESS ? needed : Math.min(needed, 2)
    const lowest = step < LOWEST_READABLE ? LOWEST_READABLE : LADDER.length - 1
    const goal = Math.min(step + (hasFailed ? 1 : steps), lowest)
    this.#moveTo(Math.max(this.#step, goal), false)
  }

  #tryStepUp(): void {
    const step = (this.#step = this.#inUse)
    const held = this.#clock - this.#changedAt
    if (step <= this.#failed.step && held > TRIAL) this.#failed = { step: -1, patience: 0 }
    const patience = step - 1 === this.#failed.step ? this.#failed.patience : this.#isOnTrial ? 0 : FIRST_PATIENCE
    if (step > 0 && held >= patience) this.#moveTo(step - 1, true)
  }

  #moveTo(step: number, isTrial: boolean): void {
    this.#step = step
    this.#changedAt = this.#clock
    this.#isOnTrial = isTrial
  }
}
