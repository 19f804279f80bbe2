import type { Entity } from '../ecs/component.ts'
import type { Supply } from '../ecs/population.ts'
import { forgetReferrers } from '../ecs/referrers.ts'
import type { Table } from '../ecs/table.ts'
import type { World } from '../ecs/world.ts'
import { CapturedTable } from './columns.ts'
import type { CapturedObjects } from './objects.ts'

export type Holding = [entity: Entity, table: Table]

const lastHolders = new WeakMap<Table, readonly Entity[]>()

/** The simulated entities that have a component, in query order. It is the same list for as long as they are the same. */
export function simulatedHolders({ queries, structure }: World, table: Table): readonly Entity[] {
  const { born } = structure.population
  const all = queries.holdersOf(table)
  const last = lastHolders.get(table)
  let count = 0
  let isSame = true
  for (let at = 0; last && isSame && at < all.length; at++) if (born[all[at]] > 0) isSame = last[count++] === all[at]
  if (last && isSame && count === last.length) return last
  const holders = all.filter((entity) => born[entity] > 0)
  lastHolders.set(table, holders)
  return holders
}

/** A world's entities at one moment, with their components' values. */
export class CapturedEntities {
  readonly #world: World
  readonly #supply: Supply
  readonly #entities: Entity[]
  /** By entity. A birth is undefined for one that did not live. */
  readonly #born: (number | undefined)[]
  readonly #rank: number[]
  readonly #tables = new Map<Table, CapturedTable>()

  constructor(world: World, objects: CapturedObjects) {
    const { population, tables } = world.structure
    this.#world = world
    this.#supply = population.supply
    this.#entities = population.simulated()
    this.#rank = population.rank.slice()
    this.#born = new Array(population.born.length)
    for (const entity of this.#entities) this.#born[entity] = population.born[entity]
    for (const table of tables.values()) {
      const holders = simulatedHolders(world, table)
      if (holders.length > 0) this.#tables.set(table, new CapturedTable(table, holders, objects))
    }
  }

  /** The components that entities have now, and did not have then. */
  surplus(): Holding[] {
    const world = this.#world
    return [...world.structure.tables.values()].flatMap((table) => {
      const now = simulatedHolders(world, table)
      const then = this.#tables.get(table)?.holders ?? []
      if (now.length === then.length && now.every((entity, at) => entity === then[at] && this.#isSame(entity)))
        return []
      const held = new Set(then)
      return now
        .filter((entity) => !held.has(entity) || !this.#isSame(entity))
        .map((entity): Holding => [entity, table])
    })
  }

  /** Call it with hooks muted. Returns the components that entities have regained. */
  restore(): Holding[] {
    const { structure, queries } = this.#world
    const { population } = structure
    for (const [entity, table] of this.surplus()) structure.detach(entity, table)
    for (const entity of population.simulated()) if (!this.#isSame(entity)) structure.despawn(entity)
    for (const entity of this.#entities)
      if (population.exists(entity)) queries.rerank(entity, this.#rank[entity])
      else population.revive(entity, this.#born[entity]!, this.#rank[entity])
    population.supply = this.#supply

    for (const captured of this.#tables.values()) captured.restore()
    const regained: Holding[] = []
    for (const { table, holders } of this.#tables.values()) {
      forgetReferrers(table)
      if (simulatedHolders(this.#world, table).length === holders.length) continue
      for (const entity of holders) if (structure.join(entity, table)) regained.push([entity, table])
    }
    return regained
  }

  /** Whether the entity that has this id now is the one that had it then. */
  #isSame(entity: Entity): boolean {
    return this.#born[entity] === this.#world.structure.population.born[entity]
  }
}
