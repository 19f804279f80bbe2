import * as bitecs from 'bitecs'
import type { Component, ComponentInit, Entity, Given, Store } from './component.ts'
import { EventLog, type EventType } from './events.ts'
import { QueryCache, type Population } from './query.ts'
import type { Resource } from './resource.ts'
import { Table } from './table.ts'
import { checkValues } from './values.ts'

/** An entity to keep across ticks. `world.resolve` gives it back only while that very entity lives. */
export interface EntityRef {
  readonly entity: Entity
  readonly born: number
}

/** The entities, resources and events of one app. */
export class World {
  /** @internal */
  readonly events = new EventLog()
  readonly #population: Population = { ecs: bitecs.createWorld(), removals: 0, births: 0, born: [] }
  readonly #tables = new Map<Component, Table>()
  readonly #queries = new QueryCache()
  readonly #resources = new Map<Resource<unknown>, unknown>()

  spawn(...parts: (Component | ComponentInit)[]): Entity {
    const inits = parts.map(checked)
    const entity = bitecs.addEntity(this.#population.ecs)
    this.#population.born[entity] = ++this.#population.births
    for (const init of inits) this.#attach(entity, init)
    return entity
  }

  /** Removes an entity. One that is already gone is left alone. */
  despawn(entity: Entity): void {
    if (!this.exists(entity)) return
    for (const component of this.componentsOf(entity)) this.remove(entity, component)
    bitecs.removeEntity(this.#population.ecs, entity)
  }

  exists(entity: Entity): boolean {
    return bitecs.entityExists(this.#population.ecs, entity)
  }

  ref(entity: Entity): EntityRef {
    this.#expect(entity)
    return { entity, born: this.#population.born[entity] }
  }

  resolve(ref: EntityRef | undefined): Entity | undefined {
    if (typeof ref === 'number')
      throw new Error(`Expected a reference, but got the entity ${ref}. Use world.ref(entity).`)
    return ref && this.exists(ref.entity) && this.#population.born[ref.entity] === ref.born ? ref.entity : undefined
  }

  /** Adds components. One that the entity already has starts again from its defaults. */
  add(entity: Entity, ...parts: (Component | ComponentInit)[]): void {
    this.#expect(entity)
    for (const init of parts.map(checked)) this.#attach(entity, init)
  }

  remove(entity: Entity, component: Component): void {
    if (!this.has(entity, component)) return
    const table = this.#table(component)
    bitecs.removeComponent(this.#population.ecs, entity, table)
    table.release(entity)
    table.revision++
    this.#population.removals++
  }

  has(entity: Entity, component: Component): boolean {
    return this.#holds(entity, this.#table(component))
  }

  /** A copy of the entity's values. To change them, use `set` or `store`. */
  get<Values extends object>(entity: Entity, component: Component<Values>): Readonly<Values> {
    this.#expect(entity, component)
    return this.#table(component).read(entity) as Values
  }

  set<Values extends object>(entity: Entity, component: Component<Values>, values: NoInfer<Given<Values>>): void {
    this.#expect(entity, component)
    checkValues(component, values)
    this.#table(component).write(entity, values)
  }

  /** The component's columns, to read and write in a loop. */
  store<Values extends object>(component: Component<Values>): Store<Values> {
    return this.#table(component).columns as Store<Values>
  }

  /** The entities that have all of these components. It is safe to spawn and despawn in a `for…of` over them. */
  query(first: Component, ...others: Component[]): readonly Entity[] {
    let cache = this.#queries.and(this.#table(first))
    for (const component of others) cache = cache.and(this.#table(component))
    return cache.run(this.#population, this.#holds)
  }

  /** The one entity that has this component. */
  single(component: Component): Entity {
    const found = this.query(component)
    if (found.length === 1) return found[0]
    const advice = found.length === 0 ? 'Spawn one, or add its plugin.' : 'Use world.query to go through them.'
    throw new Error(`Expected one entity with ${component.name}, but found ${found.length}. ${advice}`)
  }

  entities(): Entity[] {
    return [...bitecs.getAllEntities(this.#population.ecs)]
  }

  componentsOf(entity: Entity): Component[] {
    return [...this.#tables.keys()].filter((component) => this.has(entity, component))
  }

  /** Every component that this world has met. */
  components(): Component[] {
    return [...this.#tables.keys()]
  }

  resource<Value>(resource: Resource<Value>): Value {
    const value = this.#resources.get(resource)
    if (value !== undefined || this.#resources.has(resource)) return value as Value
    if (resource.create) return this.setResource(resource, resource.create())
    const { name } = resource
    throw new Error(`The resource ${name} is missing. Add its plugin, or call world.setResource(${name}, value).`)
  }

  setResource<Value>(resource: Resource<Value>, value: NoInfer<Value>): Value {
    this.#resources.set(resource, value)
    return value
  }

  hasResource(resource: Resource<unknown>): boolean {
    return this.#resources.has(resource)
  }

  emit<Payload>(type: EventType<Payload>, payload: NoInfer<Payload>): void {
    this.events.emit(type, payload)
  }

  /** The events that the calling system has not seen yet. They are kept until every system has had a turn. */
  read<Payload>(type: EventType<Payload>): Payload[] {
    return this.events.read(type)
  }

  /** @internal */
  clear(): void {
    for (const entity of this.entities()) this.despawn(entity)
    this.#resources.clear()
  }

  readonly #holds = (entity: Entity, table: Table): boolean => bitecs.hasComponent(this.#population.ecs, entity, table)

  #attach(entity: Entity, { component, values }: ComponentInit): void {
    const table = this.#table(component)
    table.fill(entity, values)
    if (bitecs.addComponent(this.#population.ecs, entity, table)) table.revision++
    for (const needed of component.requires) if (!this.has(entity, needed)) this.#attach(entity, needed.with({}))
  }

  #table(component: Component): Table {
    let table = this.#tables.get(component)
    if (!table) this.#tables.set(component, (table = new Table(component)))
    return table
  }

  #expect(entity: Entity, component?: Component): void {
    if (typeof entity === 'object')
      throw new Error('Expected an entity, but got an object. For a reference, use world.resolve.')
    if (!this.exists(entity)) throw new Error(`Entity ${entity} does not exist. It may have been despawned.`)
    if (component && !this.has(entity, component))
      throw new Error(`Entity ${entity} has no ${component.name}. Call world.add(entity, ${component.name}) first.`)
  }
}

function checked(part: Component | ComponentInit): ComponentInit {
  const init = 'component' in part ? part : part.with({})
  checkValues(init.component, init.values)
  return init
}
