import { defineResource } from './ecs/resource.ts'

/** What the player wants, by action name. Devices write to it in a browser, and tests do the same by hand. */
export class InputState {
  /** Radians to turn this frame, as [yaw, pitch]: left and up are positive. */
  readonly look: [number, number] = [0, 0]
  /** Steps to zoom this frame. Positive is away. */
  zoom = 0
  readonly #held = new Map<string, number>()
  readonly #unseenPresses = new Map<string, number>()

  /** Holds an action down, until `release`. `strength` is from 0 to 1, for a stick or a trigger. */
  press(action: string, strength = 1): void {
    if (!this.#held.has(action)) this.#unseenPresses.set(action, (this.#unseenPresses.get(action) ?? 0) + 1)
    this.#held.set(action, strength)
  }

  release(action: string): void {
    this.#held.delete(action)
  }

  /** How hard the action is held, from 0 to 1. A tap that fell between two ticks counts for one. */
  strength(action: string): number {
    return this.#held.get(action) ?? (this.wasPressed(action) ? 1 : 0)
  }

  isDown(action: string): boolean {
    return this.strength(action) > 0
  }

  /** True for exactly one tick for each press. */
  wasPressed(action: string): boolean {
    return this.#unseenPresses.has(action)
  }

  /** From -1 to 1, for a pair of opposed actions. */
  axis(negative: string, positive: string): number {
    return this.strength(positive) - this.strength(negative)
  }

  /** @internal */
  endTick(): void {
    for (const [action, presses] of this.#unseenPresses) {
      if (presses > 1) this.#unseenPresses.set(action, presses - 1)
      else this.#unseenPresses.delete(action)
    }
  }

  /** @internal */
  endFrame(): void {
    this.look.fill(0)
    this.zoom = 0
  }
}

export const Input = defineResource('Input', () => new InputState())
