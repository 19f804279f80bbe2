import * as bitecs from 'bitecs'
import { isComponent, type Component, type Entity } from './component.ts'
import { describe, kindOfDefinition } from './definitions.ts'
import { Population } from './population.ts'
import { Table, type Hook } from './table.ts'

/** Which entity has which component, and the hooks that hear of a change in that. It trusts its caller. */
export class Structure {
  readonly population = new Population()
  readonly tables = new Map<Component, Table>()
  /** Told of every removal, while set. */
  onAnyRemoval: ((table: Table, entity: Entity) => void) | undefined
  #muted = false

  table(component: Component): Table {
    return this.tables.get(component) ?? this.#createTable(component)
  }

  has(entity: Entity, table: Table): boolean {
    return bitecs.hasComponent(this.population.ecs, entity, table)
  }

  /** Gives an entity a component with these values, and those that it requires. `gained` collects the new ones. */
  attach(
    entity: Entity,
    component: Component,
    values: object | undefined,
    gained: Table[],
    unwanted?: readonly Component[],
  ): void {
    const table = this.table(component)
    table.fill(entity, values)
    if (this.join(entity, table)) gained.push(table)
    for (const needed of component.requires)
      if (!this.has(entity, this.table(needed)) && !unwanted?.includes(needed))
        this.attach(entity, needed, undefined, gained, unwanted)
  }

  /** Counts an entity, whose values are in place, among a table's. Returns whether it is new there. */
  join(entity: Entity, table: Table): boolean {
    const isNew = bitecs.addComponent(this.population.ecs, entity, table)
    table.notify(isNew ? 'added' : 'changed', entity)
    return isNew
  }

  detach(entity: Entity, table: Table): void {
    const born = this.population.born[entity]
    if (!this.#muted) this.announceRemoval(entity, table)
    if (!this.#holds(entity, born, table)) return
    bitecs.removeComponent(this.population.ecs, entity, table)
    this.#release(entity, table)
  }

  /** Every hook is called before anything is taken away, so each can read the whole entity. */
  despawn(entity: Entity): void {
    const { population } = this
    const born = population.born[entity]
    let tables = this.#tablesOf(entity)
    const isOwedHooks = (table: Table): boolean => table.onRemove.length > 0 && !told.includes(table)
    const told: Table[] = []
    while (!this.#muted) {
      const table = tables.find(isOwedHooks)
      if (!table) break
      told.push(table)
      this.announceRemoval(entity, table)
      if (!population.lives(entity, born)) return
      // A hook may have added components, or removed some.
      tables = this.#tablesOf(entity)
    }
    population.despawn(entity)
    for (const table of tables) this.#release(entity, table)
  }

  announceAdditions(entity: Entity, gained: readonly Table[]): void {
    if (!this.#muted) for (const table of gained) if (table.onAdd.length > 0) this.callHooks(table.onAdd, entity, table)
  }

  /** A hook may remove the component itself. That removal calls the hooks that are left, so each is called once. */
  announceRemoval(entity: Entity, table: Table): void {
    if (table.onRemove.length === 0) return
    if (!table.leaving.has(entity)) table.leaving.set(entity, table.onRemove.values())
    this.callHooks(table.leaving.get(entity)!, entity, table)
  }

  /** Calls each, for as long as the entity has the component. */
  callHooks(hooks: Iterable<Hook>, entity: Entity, table: Table): void {
    const born = this.population.born[entity]
    for (const hook of hooks) if (this.#holds(entity, born, table)) hook(entity)
  }

  /** Changes made by `work` call no hooks. */
  quietly(work: () => void): void {
    const wasMuted = this.#muted
    this.#muted = true
    try {
      work()
    } finally {
      this.#muted = wasMuted
    }
  }

  get muted(): boolean {
    return this.#muted
  }

  #holds(entity: Entity, born: number, table: Table): boolean {
    return this.population.born[entity] === born && this.has(entity, table)
  }

  #tablesOf(entity: Entity): Table[] {
    return bitecs.getEntityComponents(this.population.ecs, entity)
  }

  #release(entity: Entity, table: Table): void {
    table.notify('removed', entity)
    this.onAnyRemoval?.(table, entity)
    table.release(entity)
  }

  #createTable(component: Component): Table {
    expectComponent(component)
    const table = new Table(component)
    this.tables.set(component, table)
    return table
  }
}

const ADVICE = {
  resource: ' Resources go to world.resource and world.setResource.',
  event: ' Events go to world.emit and world.read.',
  component: '',
}

export function expectComponent(value: unknown): asserts value is Component {
  if (isComponent(value)) return
  const advice = ADVICE[kindOfDefinition(value) ?? 'component']
  throw new Error(`Expected a component, but got ${describe(value)}.${advice}`)
}
