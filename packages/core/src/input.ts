import { defineResourceWithEssence } from './ecs/essence.ts'
import type { Resource } from './ecs/resource.ts'

type ByAction = [action: string, amount: number][]

/** All that an InputState holds, as JSON. What is empty is left out. */
export interface InputData {
  held?: ByAction
  /** Presses that no tick has seen. */
  presses?: ByAction
  /** Those of them that have waited through a paused frame. */
  stale?: ByAction
  /** Actions pressed since the last frame. */
  fresh?: string[]
  look?: [number, number]
  zoom?: number
}

/** What the player wants, by action name. Devices write to it in a browser, and tests do the same by hand. */
export class InputState {
  /** Radians to turn this frame, as [yaw, pitch]: left and up are positive. */
  readonly look: [number, number] = [0, 0]
  /** Steps to zoom this frame. Positive is away. */
  zoom = 0
  /** @internal True while the systems that run once a frame do. */
  perFrame = false
  #held = new Map<string, number>()
  #presses = new Map<string, number>()
  #stale = new Map<string, number>()
  #fresh = new Set<string>()

  /** Holds an action down, until `release`. `strength` is from 0 to 1, for a stick or a trigger. */
  press(action: string, strength = 1): void {
    if (!this.#held.has(action)) {
      count(this.#presses, action, 1)
      this.#fresh.add(action)
    }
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

  /** True for exactly one tick for each press. To a system that runs once a frame, it is true for one frame. */
  wasPressed(action: string): boolean {
    return this.perFrame ? this.#fresh.has(action) : this.#presses.has(action)
  }

  /** From -1 to 1, for a pair of opposed actions. */
  axis(negative: string, positive: string): number {
    return this.strength(positive) - this.strength(negative)
  }

  /** @internal */
  endTick(): void {
    for (const action of this.#presses.keys()) count(this.#presses, action, -1)
    for (const action of this.#stale.keys()) count(this.#stale, action, -1)
  }

  /** @internal */
  endFrame(paused: boolean): void {
    this.look.fill(0)
    this.zoom = 0
    this.#fresh.clear()
    if (paused) this.#stale = new Map(this.#presses)
  }

  /** @internal What was pressed in a pause was not meant for the game that follows it. */
  dropStalePresses(): void {
    for (const [action, presses] of this.#stale) count(this.#presses, action, -presses)
    this.#stale.clear()
  }

  /** @internal */
  captureState(): InputData {
    const data: InputData = {}
    if (this.#held.size > 0) data.held = [...this.#held]
    if (this.#presses.size > 0) data.presses = [...this.#presses]
    if (this.#stale.size > 0) data.stale = [...this.#stale]
    if (this.#fresh.size > 0) data.fresh = [...this.#fresh]
    // Adding 0 turns -0 into 0, as JSON would.
    if (this.look.some((turn) => turn !== 0)) data.look = [this.look[0] + 0, this.look[1] + 0]
    if (this.zoom !== 0) data.zoom = this.zoom
    return data
  }

  /** @internal */
  restoreState({ held, presses, stale, fresh, look = [0, 0], zoom = 0 }: InputData): void {
    this.#held = new Map(held)
    this.#presses = new Map(presses)
    this.#stale = new Map(stale)
    this.#fresh = new Set(fresh)
    this.look.splice(0, 2, ...look)
    this.zoom = zoom
  }
}

function count(counts: Map<string, number>, action: string, change: number): void {
  const total = (counts.get(action) ?? 0) + change
  if (total > 0) counts.set(action, total)
  else counts.delete(action)
}

export const Input: Resource<InputState> = defineResourceWithEssence<InputState, InputData>(
  'Input',
  () => new InputState(),
  {
    of(world) {
      const data = world.resource(Input).captureState()
      // The order in which keys went down makes no difference.
      for (const list of [data.held, data.presses, data.stale, data.fresh]) list?.sort()
      return data
    },
    adopt: (world, data = {}) => world.resource(Input).restoreState(data),
  },
)
