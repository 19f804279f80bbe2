import { expectValidHolders } from '../ecs/faults.ts'
import type { Reader } from '../ecs/reader.ts'
import type { World } from '../ecs/world.ts'
import { messageOf } from '../expect.ts'
import { orderSystems } from './order.ts'
import type { ConditionalSystemOptions, Phase, System } from './system.ts'

/** Stands around each run of a system, to time it or to check on it. It must call `run`. */
export type SystemWrapper = (system: System, run: () => void) => void

type Scheduled = System & ConditionalSystemOptions

const STAGES: Record<Phase, Reader['stage']> = {
  input: 'input',
  preTick: 'tick',
  tick: 'tick',
  postTick: 'tick',
  preRender: 'draw',
  render: 'draw',
}

/** An app's systems, in the order in which they run. */
export class Schedule {
  /** @internal In the order of their adding. */
  readers = new Map<System, Reader>()
  readonly #disabled = new Set<System>()
  #successors = new Map<System, System>()
  #ordered: readonly System[] = []
  #wrappers: readonly SystemWrapper[] = []
  readonly #teardowns = new Map<System, (() => void) | void>()

  get systems(): readonly System[] {
    return this.#ordered
  }

  isEnabled(system: System): boolean {
    return !this.#disabled.has(this.#current(system))
  }

  setEnabled(system: System, enabled: boolean): void {
    if (enabled) this.#disabled.delete(this.#current(system))
    else this.#disabled.add(this.#current(system))
  }

  /** Adds a wrapper, and returns a function that takes it off again. */
  wrap(wrapper: SystemWrapper): () => void {
    this.#wrappers = [...this.#wrappers, wrapper]
    return () => void (this.#wrappers = this.#wrappers.filter((other) => other !== wrapper))
  }

  /** @internal Adding a system twice adds it once, so that plugins can share it. */
  add(system: System): void {
    if (this.readers.has(this.#current(system))) return
    const reader = { name: system.name, stage: STAGES[system.phase], turn: 0 }
    const successors = new Map([...this.#successors].filter(([old]) => old !== system))
    this.#arrange(new Map(this.readers).set(system, reader), successors)
  }

  /** @internal Returns the reader that the system was, if it was here. */
  remove(system: System): Reader | undefined {
    const leaver = this.#current(system)
    const reader = this.readers.get(leaver)
    this.#arrange(new Map([...this.readers].filter(([other]) => other !== leaver)), this.#successors)
    this.#disabled.delete(leaver)
    return reader
  }

  /** @internal */
  replace(system: System, next: System): void {
    const old = this.#current(system)
    const reader = this.readers.get(old)
    if (!reader) throw new Error(`${old?.name} is not in this app, so it cannot be replaced. Use app.add.`)
    if (old === next) return
    if (this.readers.has(next)) throw new Error(`${next.name} is in this app already. Use app.remove(${old.name}).`)
    const readers = new Map([...this.readers].map(([other, reader]) => [other === old ? next : other, reader]))
    const successors = new Map([...this.#successors].map(([past, now]) => [past, now === old ? next : now]))
    successors.set(old, next).delete(next)
    this.#arrange(readers, successors)
    Object.assign(reader, { name: next.name, stage: STAGES[next.phase] })
    if (this.#disabled.delete(old)) this.#disabled.add(next)
  }

  /** @internal Calls `setup` for the systems that have come, and undoes it for those that have gone. */
  setUp(world: World): void {
    for (const [system, teardown] of this.#teardowns)
      if (!this.readers.has(system) && this.#teardowns.delete(system)) teardown?.()
    for (const system of this.#ordered as Scheduled[])
      if (!this.#teardowns.has(system)) this.#teardowns.set(system, system.setup?.(world))
  }

  /** @internal */
  run(phase: Phase, world: World): void {
    for (const system of this.#ordered) if (system.phase === phase) this.#giveTurn(system, world, 'run')
  }

  /** @internal */
  settle(world: World): void {
    for (const system of this.#ordered as Scheduled[]) if (system.settle) this.#giveTurn(system, world, 'settle')
  }

  /** @internal */
  clear(): void {
    this.#arrange(new Map(), new Map())
  }

  #giveTurn(listed: System, world: World, step: 'run' | 'settle'): void {
    // An earlier system may have replaced or removed it.
    const system: Scheduled = this.#current(listed)
    const reader = this.readers.get(system)
    if (!reader || this.#disabled.has(system)) return
    const outside = world.reader
    world.reader = reader
    reader.turn++
    if (!system.touches) world.unreportedWrites++
    try {
      if (system.when && !system.when(world)) return
      for (const component of system.checks ?? []) expectValidHolders(world, component)
      if (step === 'run') this.#invoke(system, world, this.#wrappers, 0)
      else system.settle?.(world)
    } catch (cause) {
      throw new Error(`${system.name} failed: ${messageOf(cause)}`, { cause })
    } finally {
      if (!system.touches) world.unreportedWrites++
      world.reader = outside
    }
  }

  #current(system: System): System {
    return this.#successors.get(system) ?? system
  }

  /** Sorts first, so that an order which cannot be leaves the schedule as it was. */
  #arrange(readers: Map<System, Reader>, successors: Map<System, System>): void {
    this.#ordered = orderSystems([...readers.keys()], (system) => successors.get(system) ?? system)
    this.readers = readers
    this.#successors = successors
  }

  /** The wrappers are those that there were as the turn began, since one may take itself off. */
  #invoke(system: System, world: World, wrappers: readonly SystemWrapper[], depth: number): void {
    if (depth === wrappers.length) system.run(world)
    else wrappers[depth](system, () => this.#invoke(system, world, wrappers, depth + 1))
  }
}
