import { expectValidEntities, FURTHEST } from '@skerry/core/internal'
import { any, defineResource, Time, Transform, type Component, type Entity, type World } from 'skerry/core'
import { Grid } from './grid.ts'

/** Metres added to each circle, for what a system moves through the columns after it has first asked. */
const MARGIN = 0.5

interface IndexOptions {
  /** It holds the entities that have any of these. */
  members: [Component, ...Component[]]
  /** Other components that an entity's reach depends on. */
  inputs?: Component[]
  /** Makes a function that gives the metres from an entity's position within which all of it lies. */
  reach(world: World): (entity: Entity) => number
}

/**
 * Defines a way to find entities by place, and returns the function that gives a world's grid of them.
 *
 * A write to a column tells nobody, so the grid checks every member once for each system's turn in which it is asked
 * for, and follows `set` and `touch` in between. What it finds therefore never depends on who asked before.
 */
export function defineSpatialIndex(name: string, options: IndexOptions): (world: World) => Grid {
  const Index = defineResource<SpatialIndex | undefined>(name, () => undefined, { transient: true })
  return (world) => (world.resource(Index) ?? world.setResource(Index, new SpatialIndex(world, options))!).current()
}

class SpatialIndex {
  readonly #world: World
  readonly #options: IndexOptions
  readonly #grid = new Grid()
  readonly #tables
  readonly #touched = new Set<Entity>()
  #checked: { reader?: object; turn?: number } = {}

  constructor(world: World, options: IndexOptions) {
    this.#world = world
    this.#options = options
    this.#tables = [Transform, ...options.members, ...(options.inputs ?? [])].map((part) => world.structure.table(part))
    const touch = (entity: Entity): void => void this.#touched.add(entity)
    for (const { observers } of this.#tables) observers.add({ added: touch, changed: touch, removed: touch })
    world.onRestore(() => (this.#checked = {}))
  }

  current(): Grid {
    const world = this.#world
    const isNewTurn = this.#checked.reader !== world.reader || this.#checked.turn !== this.#turn()
    if (!isNewTurn && this.#touched.size === 0) return this.#grid
    const { members, reach } = this.#options
    const reachOf = reach(world)
    const { position } = world.store(Transform)
    const place = (entity: Entity): void => {
      const at = position[entity]
      const radius = reachOf(entity) + MARGIN
      const isOrdinary = Math.abs(at[0]) + Math.abs(at[1]) + Math.abs(at[2]) + radius < FURTHEST
      if (!isOrdinary) expectValidEntities(world, [entity])
      this.#grid.place(entity, at[0], at[2], radius)
    }
    for (const entity of this.#touched)
      if (world.has(entity, Transform) && members.some((member) => world.has(entity, member))) place(entity)
      else this.#grid.remove(entity)
    // Even an empty set makes a new table when it is cleared.
    if (this.#touched.size > 0) this.#touched.clear()
    if (isNewTurn) for (const entity of world.query(Transform, any(...members))) place(entity)
    this.#checked = { reader: world.reader, turn: this.#turn() }
    return this.#grid
  }

  /** Code outside the systems has no turns. For that, one ends with each tick, and whenever Transform's columns are taken. */
  #turn(): number {
    const { reader } = this.#world
    return reader.stage === 'outside' ? this.#tables[0].loans + this.#world.resource(Time).tick : reader.turn
  }
}
