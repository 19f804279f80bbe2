import { Transient, type Component, type ComponentInit, type Entity, type Given, type Store } from './component.ts'
import { describe, kindOfDefinition } from './definitions.ts'
import { EventLog, type EventType } from './events.ts'
import type { EntityRef } from './population.ts'
import { Queries } from './query/queries.ts'
import type { QueryTerm } from './query/terms.ts'
import type { Reader } from './reader.ts'
import { referrersIn } from './referrers.ts'
import type { Resource } from './resource.ts'
import { expectComponent, Structure } from './structure.ts'
import type { Hook, Table } from './table.ts'
import { checkValues } from './values.ts'

/** The entities, resources and events of one app. */
export class World {
  /** @internal */
  readonly structure = new Structure()
  /** @internal */
  readonly queries = new Queries(this.structure)
  /** @internal */
  readonly events = new EventLog()
  /** @internal */
  readonly resources = new Map<Resource<unknown>, unknown>()
  /** @internal */
  readonly restoreHooks = new Set<() => void>()
  /** @internal The running system, or the code between frames. */
  reader: Reader = { name: '', stage: 'outside', turn: 0 }
  /** @internal Rises whenever code that need not call `touch` begins or ends, and with each restore. */
  unreportedWrites = 0
  /** @internal */
  disposed = false
  readonly #population = this.structure.population

  spawn(...parts: (Component | ComponentInit)[]): Entity {
    for (const part of parts) checkPart(part)
    const entity = this.#population.spawn(parts.some(isTransientTag))
    this.#attach(entity, parts)
    return entity
  }

  /** Removes an entity. One that is already gone is left alone. */
  despawn(entity: Entity): void {
    if (this.exists(entity)) this.structure.despawn(entity)
  }

  exists(entity: Entity): boolean {
    return this.#population.exists(entity)
  }

  ref(entity: Entity): EntityRef {
    this.#expect(entity)
    return { entity, born: this.#population.born[entity] }
  }

  resolve(ref: EntityRef | undefined): Entity | undefined {
    if (typeof ref === 'number')
      throw new Error(`Expected a reference, but got the entity ${ref}. Use world.ref(entity).`)
    return ref && this.#population.lives(ref.entity, ref.born) ? ref.entity : undefined
  }

  /** Adds components. One that the entity already has starts again from its defaults. */
  add(entity: Entity, ...parts: (Component | ComponentInit)[]): void {
    this.#expect(entity)
    for (const part of parts) checkPart(part, entity)
    if (parts.some(isTransientTag) && !this.#population.isTransient(entity))
      throw new Error('An entity is Transient from the start or never. Write world.spawn(Transient, …).')
    this.#attach(entity, parts)
  }

  /** @internal As `add`, for parts that are checked already, and without some components that they require. */
  addWithout(entity: Entity, parts: readonly ComponentInit[], unwanted: readonly Component[]): void {
    this.#attach(entity, parts, unwanted)
  }

  remove(entity: Entity, component: Component): void {
    if (this.has(entity, component)) this.structure.detach(entity, this.structure.table(component))
  }

  has(entity: Entity, component: Component): boolean {
    return this.structure.has(entity, this.structure.table(component))
  }

  /** A copy of the entity's values, though objects and lists in it are shared. To change them, use `set` or `store`. */
  get<Values extends object>(entity: Entity, component: Component<Values>): Readonly<Values> {
    return this.#tableOf(entity, component).read(entity) as Values
  }

  set<Values extends object>(entity: Entity, component: Component<Values>, values: NoInfer<Given<Values>>): void {
    const table = this.#tableOf(entity, component)
    checkValues(component, values, entity)
    table.write(entity, values)
    table.notify('changed', entity)
  }

  /** The component's columns, to read and write in a loop. */
  store<Values extends object>(component: Component<Values>): Store<Values> {
    const table = this.structure.table(component)
    table.loans++
    return table.columns as Store<Values>
  }

  /** Tells `changed` and `referrers` of a write that did not go through `set`. */
  touch(entity: Entity, component: Component): void {
    this.#tableOf(entity, component).notify('changed', entity)
  }

  /** The entities that have all of these components, in spawn order. It is safe to spawn and despawn in a loop over them. */
  query(first: Component, ...others: Component[]): readonly Entity[]
  /** The same, with `not`, `any`, `added`, `removed` or `changed` among the components. */
  query(first: QueryTerm, ...others: QueryTerm[]): readonly Entity[]
  query(...terms: QueryTerm[]): readonly Entity[] {
    return this.queries.run(terms, this.reader)
  }

  /** The one entity that has this component. */
  single(component: Component): Entity {
    const found = this.query(component)
    if (found.length === 1) return found[0]
    const advice = found.length === 0 ? 'Spawn one, or add its plugin.' : 'Use world.query to go through them.'
    throw new Error(`Expected one entity with ${component.name}, but found ${found.length}. ${advice}`)
  }

  /** The entities whose component holds a reference to `target`, in spawn order: in this field, or else in any. */
  referrers<Values extends object>(
    target: Entity | EntityRef,
    component: Component<Values>,
    field?: keyof Values & string,
  ): Entity[] {
    const { born } = typeof target === 'number' ? this.ref(target) : target
    const table = this.structure.table(component)
    if (field !== undefined) checkValues(component, { [field]: undefined })
    const found = table.fields
      .filter(({ name, kind }) => kind === 'other' && name === (field ?? name))
      .flatMap((field) => referrersIn(table, field, born, () => this.queries.holdersOf(table)))
    return [...new Set(found)].sort(this.#population.compare)
  }

  /** Calls `hook` whenever an entity has gained the component, with its values in place. Returns the way to stop. */
  onAdd(component: Component, hook: (entity: Entity) => void): () => void {
    return this.#hook('onAdd', component, hook)
  }

  /** Calls `hook` whenever an entity is about to lose the component, by despawn and dispose too. Returns the way to stop. */
  onRemove(component: Component, hook: (entity: Entity) => void): () => void {
    return this.#hook('onRemove', component, hook)
  }

  /** Calls `hook` after each `restore`, for what is kept outside the world to catch up. Returns the way to stop. */
  onRestore(hook: () => void): () => void {
    const own = (): void => hook()
    this.restoreHooks.add(own)
    return () => void this.restoreHooks.delete(own)
  }

  entities(): Entity[] {
    return this.#population.all()
  }

  componentsOf(entity: Entity): Component[] {
    return this.components().filter((component) => this.has(entity, component))
  }

  /** Every component that this world has met. */
  components(): Component[] {
    return [...this.structure.tables.keys()]
  }

  resource<Value>(resource: Resource<Value>): Value {
    const value = this.resources.get(resource)
    if (value !== undefined || this.resources.has(resource)) return value as Value
    expectResource(resource)
    if (resource.create) return this.setResource(resource, resource.create())
    const { name } = resource
    throw new Error(`The resource ${name} is missing. Add its plugin, or call world.setResource(${name}, value).`)
  }

  setResource<Value>(resource: Resource<Value>, value: NoInfer<Value>): Value {
    this.resources.set(resource, value)
    return value
  }

  hasResource(resource: Resource<unknown>): boolean {
    return this.resources.has(resource)
  }

  emit<Payload>(type: EventType<Payload>, payload: NoInfer<Payload>): void {
    this.events.emit(type, payload, this.reader)
  }

  /** The events that the calling system has not seen yet. They are kept until every system has had a turn. */
  read<Payload>(type: EventType<Payload>): Payload[] {
    return this.events.read(type, this.reader)
  }

  /** @internal */
  clear(): void {
    this.disposed = true
    for (const entity of this.entities()) this.despawn(entity)
    this.resources.clear()
  }

  #attach(entity: Entity, parts: readonly (Component | ComponentInit)[], unwanted?: readonly Component[]): void {
    const gained: Table[] = []
    for (const part of parts)
      if ('component' in part) this.structure.attach(entity, part.component, part.values, gained, unwanted)
      else this.structure.attach(entity, part, undefined, gained, unwanted)
    this.structure.announceAdditions(entity, gained)
  }

  #hook(list: 'onAdd' | 'onRemove', component: Component, hook: Hook): () => void {
    const table = this.structure.table(component)
    if (typeof hook !== 'function')
      throw new Error(`world.${list} needs a function, as in world.${list}(${component.name}, (entity) => {}).`)
    const own: Hook = (entity) => void (table[list].includes(own) && hook(entity))
    table[list] = [...table[list], own]
    return () => void (table[list] = table[list].filter((other) => other !== own))
  }

  #tableOf(entity: Entity, component: Component): Table {
    const table = this.structure.table(component)
    if (typeof entity === 'number' && this.structure.has(entity, table)) return table
    this.#expect(entity)
    throw new Error(`Entity ${entity} has no ${component.name}. Call world.add(entity, ${component.name}) first.`)
  }

  #expect(entity: Entity): void {
    if (typeof entity === 'object')
      throw new Error('Expected an entity, but got an object. For a reference, use world.resolve.')
    if (!this.exists(entity)) throw new Error(`Entity ${entity} does not exist. It may have been despawned.`)
  }
}

function checkPart(part: Component | ComponentInit, entity?: Entity): void {
  if (typeof part === 'object' && part !== null && 'component' in part) checkValues(part.component, part.values, entity)
  else expectComponent(part)
}

function isTransientTag(part: Component | ComponentInit): boolean {
  return ('component' in part ? part.component : part) === Transient
}

function expectResource(value: unknown): void {
  if (typeof value !== 'object' || (kindOfDefinition(value) ?? 'resource') !== 'resource')
    throw new Error(`Expected a resource, but got ${describe(value)}. Make one with defineResource.`)
}
