import * as bitecs from 'bitecs'
import type { Entity } from './component.ts'

/** An entity to keep across ticks. `world.resolve` gives it back only while that very entity lives. */
export interface EntityRef {
  readonly entity: Entity
  readonly born: number
}

export function isRef(value: unknown): value is EntityRef {
  if (typeof value !== 'object' || value === null) return false
  return 'born' in value && 'entity' in value && Object.keys(value).length === 2
}

/** What decides the ids and births of the entities that are yet to be spawned. */
export interface Supply {
  readonly births: number
  readonly highest: Entity
  readonly free: readonly Entity[]
}

/**
 * Which entities live, and in what order.
 *
 * Transient entities count their births downward and keep their ids among themselves, so that a rollback never needs
 * an id that one of them holds, and so that the others have the same births with a screen and without.
 */
export class Population {
  readonly #index = bitecs.createEntityIndex()
  readonly ecs: bitecs.World = bitecs.createWorld(this.#index)
  /** Tells an entity from others that have had its id. */
  readonly born: number[] = [0]
  /** Its place in queries. That is its birth, unless it came from a saved world. */
  readonly rank: number[] = [0]
  /** The value of `arrivals` when it last came to life. Unlike births, these are never rolled back. */
  readonly arrived: number[] = [0]
  arrivals = 0
  births = 0
  #transientBirths = 0
  #free: Entity[] = []
  readonly #freeTransient: Entity[] = []

  /** Query order. */
  readonly compare = (a: Entity, b: Entity): number => this.rank[a] - this.rank[b] || a - b

  spawn(transient: boolean): Entity {
    const entity = (transient ? this.#freeTransient : this.#free).pop() ?? this.#index.maxId + 1
    const born = transient ? --this.#transientBirths : ++this.births
    this.revive(entity, born, this.births)
    return entity
  }

  /** Brings a given id to life. bitecs hands out the first dead id in its index, so this one is put there. */
  revive(entity: Entity, born: number, rank: number): void {
    const index = this.#index
    const { dense, sparse, aliveCount } = index
    if (entity > index.maxId) {
      index.maxId = entity
      sparse[entity] = dense.length
      dense.push(entity)
    }
    const displaced = dense[aliveCount]
    sparse[displaced] = sparse[entity]
    dense[sparse[entity]] = displaced
    dense[aliveCount] = entity
    bitecs.addEntity(this.ecs)
    this.born[entity] = born
    this.rank[entity] = rank
    this.arrived[entity] = ++this.arrivals
  }

  despawn(entity: Entity): void {
    bitecs.removeEntity(this.ecs, entity)
    const pool = this.isTransient(entity) ? this.#freeTransient : this.#free
    pool.push(entity)
  }

  exists(entity: Entity): boolean {
    return bitecs.entityExists(this.ecs, entity)
  }

  /** Whether this very entity lives, and not another with its id. */
  lives(entity: Entity, born: number): boolean {
    return this.born[entity] === born && this.exists(entity)
  }

  isTransient(entity: Entity): boolean {
    return this.born[entity] < 0
  }

  all(): Entity[] {
    return this.#index.dense.slice(0, this.#index.aliveCount).sort(this.compare)
  }

  /** All but the transient. */
  simulated(): Entity[] {
    return this.all().filter((entity) => !this.isTransient(entity))
  }

  get supply(): Supply {
    return { births: this.births, highest: this.#index.maxId, free: this.#free.slice() }
  }

  /** Ids that have come into use since are handed out again as they were then: last, and from the lowest up. */
  set supply({ births, highest, free }: Supply) {
    const since: Entity[] = []
    for (let entity = this.#index.maxId; entity > highest; entity--) if (!this.isTransient(entity)) since.push(entity)
    this.#free = since.concat(free)
    this.births = births
  }
}
