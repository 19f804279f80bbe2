import { expectValidEntities, FURTHEST } from '@skerry/core/internal'
import { defineResource, Transform, type Component, type Entity, type Store, type World } from 'skerry/core'
import { ChangeTracker, type Input } from './change-tracker.ts'
import { Grid } from './grid.ts'

/** Metres added to each circle, for what a system moves through the columns after it has first asked. */
const MARGIN = 0.5

interface IndexOptions {
  /** It holds the entities that have any of these. */
  members: [Component, ...Component[]]
  /** What an entity's reach depends on, beside its Transform. The members are among it. */
  inputs: Input[]
  /** The metres from an entity's position within which all of it lies. */
  reach(world: World, entity: Entity): number
  /** Hears of each entity that is no member, and may have been one. */
  drop?(world: World, entity: Entity): void
}

/** Defines a way to find entities by place, and returns the function that gives a world's grid of them. */
export function defineSpatialIndex(name: string, options: IndexOptions): (world: World) => Grid {
  const Index = defineResource<SpatialIndex | undefined>(name, () => undefined, { transient: true })
  return (world) => (world.resource(Index) ?? world.setResource(Index, new SpatialIndex(world, options))!).current()
}

/** A component's columns, to read and never to write. Unlike `world.store`, this gives no reason to compare them. */
export function readColumns<Values extends object>(world: World, component: Component<Values>): Store<Values> {
  return world.structure.table(component).columns as Store<Values>
}

class SpatialIndex {
  readonly #world: World
  readonly #options: IndexOptions
  readonly #grid = new Grid()
  readonly #changes: ChangeTracker

  constructor(world: World, options: IndexOptions) {
    this.#world = world
    this.#options = options
    this.#changes = new ChangeTracker(world, options.members, [Transform, ...options.inputs])
  }

  current(): Grid {
    const changed = this.#changes.take()
    try {
      for (const entity of changed) this.#update(entity)
    } catch (error) {
      // Or the rest would stay where they were, once the bad value has been mended.
      changed.forEach(this.#changes.report)
      throw error
    }
    return this.#grid
  }

  #update(entity: Entity): void {
    const world = this.#world
    const { members, reach, drop } = this.#options
    let isMember = false
    for (const member of members) isMember ||= world.has(entity, member)
    if (!isMember || !world.has(entity, Transform)) {
      this.#grid.remove(entity)
      return drop?.(world, entity)
    }
    const at = readColumns(world, Transform).position[entity]
    const radius = reach(world, entity) + MARGIN
    const isOrdinary = Math.abs(at[0]) + Math.abs(at[1]) + Math.abs(at[2]) + radius < FURTHEST
    if (!isOrdinary) expectValidEntities(world, [entity])
    this.#grid.place(entity, at[0], at[2], radius)
  }
}
