import * as bitecs from 'bitecs'
import type { Entity } from '../component.ts'
import type { Population } from '../population.ts'
import type { Filter } from './filter.ts'
import { lazyMatches, matchesFrom, type Guard } from './matches.ts'
import { Roster } from './roster.ts'

/** A result shorter than this is simply copied. */
const LONG = 8192
/** With more changes than this, one pass over the whole list beats moving its tail for each. */
const FEW = 32

/** The entities that pass a filter, in spawn order. bitecs says who may have come or gone, and a read settles it. */
export class LiveQuery {
  readonly #population: Population
  readonly #filter: Filter
  readonly #roster = new Roster()
  /** The rank under which each entity stands in the roster. */
  readonly #listedAt: (number | undefined)[] = []
  readonly #unsettled = new Set<Entity>()
  #result: readonly Entity[] | undefined
  #guard: Guard | undefined
  #prefersCopies = false

  constructor(population: Population, filter: Filter) {
    this.#population = population
    this.#filter = filter
    for (const clause of filter.clauses()) {
      bitecs.observe(population.ecs, bitecs.onAdd(...clause), (entity: Entity) => void this.#unsettled.add(entity))
      bitecs.observe(population.ecs, bitecs.onRemove(...clause), (entity: Entity) => this.unsettle(entity))
    }
    for (const entity of population.all()) if (filter.accepts(entity)) this.#unsettled.add(entity)
    bitecs.commitRemovals(population.ecs)
  }

  /** To be read at once and not kept. */
  get entities(): readonly Entity[] {
    if (this.#unsettled.size > 0) this.#settle()
    return this.#roster.entities
  }

  run(): readonly Entity[] {
    if (this.#unsettled.size > 0) this.#settle()
    return (this.#result ??= this.#publish())
  }

  /** Has the next read look again at whether, and where, an entity belongs. */
  unsettle(entity: Entity): void {
    this.#unsettled.add(entity)
    if (this.#guard) this.#guard.isDisturbed = true
  }

  #publish(): readonly Entity[] {
    const { arrived, arrivals } = this.#population
    const stillMatches = (entity: Entity): boolean => arrived[entity] <= arrivals && this.#filter.accepts(entity)
    const guard = (this.#guard = { isDisturbed: false, stillMatches })
    const { entities } = this.#roster
    if (entities.length < LONG || this.#prefersCopies) return matchesFrom(entities.slice(), guard)
    return lazyMatches(this.#roster.edition(), guard, () => (this.#prefersCopies = true))
  }

  #settle(): void {
    const { ecs, rank } = this.#population
    // Until this is done, bitecs does not report an entity that returns to a query with a Not in it.
    bitecs.commitRemovals(ecs)
    const leavers: Entity[] = []
    const joiners: Entity[] = []
    for (const entity of this.#unsettled) {
      const listedAt = this.#listedAt[entity]
      const belongsAt = this.#filter.accepts(entity) ? rank[entity] : undefined
      if (listedAt !== undefined && listedAt !== belongsAt) leavers.push(entity)
      if (belongsAt !== undefined && listedAt !== belongsAt) joiners.push(entity)
    }
    this.#unsettled.clear()
    this.#result = undefined
    if (this.#guard) this.#guard.isDisturbed = true
    if (leavers.length + joiners.length <= FEW) this.#edit(leavers, joiners)
    else this.#rebuild(leavers, joiners)
  }

  #edit(leavers: Entity[], joiners: Entity[]): void {
    for (const entity of leavers) {
      this.#roster.removeAt(this.#placeOf(entity))
      this.#listedAt[entity] = undefined
    }
    for (const entity of joiners) {
      this.#listedAt[entity] = this.#population.rank[entity]
      this.#roster.insert(this.#placeOf(entity), entity)
    }
  }

  #rebuild(leavers: Entity[], joiners: Entity[]): void {
    const { rank, compare } = this.#population
    for (const entity of leavers) this.#listedAt[entity] = undefined
    const stayers = this.#roster.entities.filter((entity) => this.#listedAt[entity] !== undefined)
    for (const entity of joiners) this.#listedAt[entity] = rank[entity]
    // The sort finds the two runs that are in order already, and merges them.
    this.#roster.replace(joiners.length > 0 ? stayers.concat(joiners.sort(compare)).sort(compare) : stayers)
  }

  /** The index in the roster where an entity stands, or should. */
  #placeOf(entity: Entity): number {
    const { entities } = this.#roster
    const listedAt = this.#listedAt as number[]
    let low = 0
    let high = entities.length
    while (low < high) {
      const middle = (low + high) >>> 1
      const other = entities[middle]
      if ((listedAt[other] - listedAt[entity] || other - entity) < 0) low = middle + 1
      else high = middle
    }
    return low
  }
}
