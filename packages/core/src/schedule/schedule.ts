import type { World } from '../ecs/world.ts'
import { orderSystems } from './order.ts'
import type { Phase, System } from './system.ts'

/** Stands around each run of a system, to time it or to check on it. It must call `run`. */
export type SystemWrapper = (system: System, run: () => void) => void

/** An app's systems, in the order in which they run. */
export class Schedule {
  readonly #added: System[] = []
  readonly #disabled = new Set<System>()
  #ordered: readonly System[] = []
  #wrappers: readonly SystemWrapper[] = []

  get systems(): readonly System[] {
    return this.#ordered
  }

  isEnabled(system: System): boolean {
    return !this.#disabled.has(system)
  }

  setEnabled(system: System, enabled: boolean): void {
    if (enabled) this.#disabled.delete(system)
    else this.#disabled.add(system)
  }

  /** Adds a wrapper, and returns a function that takes it off again. */
  wrap(wrapper: SystemWrapper): () => void {
    this.#wrappers = [...this.#wrappers, wrapper]
    return () => void (this.#wrappers = this.#wrappers.filter((other) => other !== wrapper))
  }

  /** @internal Adding a system twice adds it once, so that plugins can share it. */
  add(system: System): void {
    if (this.#added.includes(system)) return
    this.#ordered = orderSystems([...this.#added, system])
    this.#added.push(system)
  }

  /** @internal */
  run(phase: Phase, world: World): void {
    for (const system of this.#ordered) {
      if (system.phase !== phase || this.#disabled.has(system)) continue
      world.events.reader = system
      try {
        this.#invoke(system, world, 0)
      } catch (cause) {
        throw new Error(`${system.name} failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })
      } finally {
        world.events.reader = undefined
      }
    }
  }

  /** @internal */
  clear(): void {
    this.#ordered = []
  }

  #invoke(system: System, world: World, depth: number): void {
    if (depth === this.#wrappers.length) system.run(world)
    else this.#wrappers[depth](system, () => this.#invoke(system, world, depth + 1))
  }
}
