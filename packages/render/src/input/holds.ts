import type { InputState } from 'skerry/core'

/** Who is holding which action. An action stays down until the last key, stick or finger on it lets go. */
export class Holds {
  readonly #input: InputState
  readonly #holds = new Map<string, { action: string; strength: number }>()
  readonly #everHeld = new Set<string>()

  constructor(input: InputState) {
    this.#input = input
  }

  get idle(): boolean {
    return this.#holds.size === 0
  }

  hold(holder: string, action: string, strength = 1): void {
    if (strength <= 0 || this.#holds.get(holder)?.action !== action) this.letGo(holder)
    if (strength <= 0) return
    this.#holds.set(holder, { action, strength })
    this.#everHeld.add(action)
    this.#settle(action)
  }

  /** Holds the four movement actions as a stick does. Each axis runs from -1 to 1, rightward and downward. */
  steer(holder: string, x: number, y: number): void {
    this.hold(`${holder} x`, x < 0 ? 'left' : 'right', Math.min(1, Math.abs(x)))
    this.hold(`${holder} y`, y < 0 ? 'forward' : 'back', Math.min(1, Math.abs(y)))
  }

  letGo(holder: string): void {
    const held = this.#holds.get(holder)
    this.#holds.delete(holder)
    if (held) this.#settle(held.action)
  }

  letAllGo(): void {
    for (const holder of [...this.#holds.keys()]) this.letGo(holder)
  }

  /** After a rollback the Input holds what was held then, and the player's hands may have moved since. */
  catchUp(): void {
    for (const action of this.#everHeld) this.#settle(action)
  }

  #settle(action: string): void {
    const strengths = [...this.#holds.values()].filter((held) => held.action === action).map(({ strength }) => strength)
    if (strengths.length > 0) this.#input.press(action, Math.max(...strengths))
    else this.#input.release(action)
  }
}
