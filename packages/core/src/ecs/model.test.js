import fc from 'fast-check'
import { added, any, changed, checksum, createApp, defineComponent, defineSystem, not } from 'skerry/core'
import { removed, restore, snapshot } from 'skerry/core'
import { expect, test } from 'vitest'

const KINDS = ['A', 'B', 'C'].map((name) => defineComponent(name, { value: 0, place: [0, 0], notes: [] }))
const [A, B, C] = KINDS

/** Each query beside what it should mean. */
const QUERIES = [
  [[A], ({ A }) => A],
  [[A, B], ({ A, B }) => A && B],
  [[A, not(B)], ({ A, B }) => A && !B],
  [[not(A, C)], ({ A, C }) => !A && !C],
  [[any(A, B), not(C)], ({ A, B, C }) => (A || B) && !C],
  [[any(A, B), any(B, C)], ({ A, B, C }) => (A || B) && (B || C)],
]

/** The ECS as a list of plain objects in spawn order, with what a system has yet to hear about A. */
const emptyModel = () => ({ entities: [], free: [], highest: 0, added: [], changed: [], removed: [] })

function createRig() {
  let heard
  const run = (world) => (heard = [added, changed, removed].map((operator) => [...world.query(operator(A))]))
  const app = createApp([defineSystem({ name: 'WatchSystem', run })])
  const { world } = app
  const hooked = new Set()
  world.onAdd(B, (entity) => expect(hooked.size + 1).toBe(hooked.add(entity).size))
  world.onRemove(B, (entity) => expect(hooked.delete(entity)).toBe(true))
  app.step()
  let model = emptyModel()
  const moments = []
  const pick = (index) => model.entities[index % model.entities.length]
  const note = (list, entity) => list.includes(entity) || list.push(entity)
  const ids = (entities) => entities.map(({ id }) => id)
  const lose = (entity, name) => {
    if (name === 'A' && entity.has.A) note(model.removed, entity)
    if (name === 'A')
      for (const list of ['added', 'changed']) model[list] = model[list].filter((other) => other !== entity)
    delete entity.has[name]
  }

  const operations = {
    spawn(_, kind, value) {
      const id = model.free.pop() ?? ++model.highest
      expect(world.spawn()).toBe(id)
      model.entities.push({ id, has: {} })
      operations.add(model.entities.length - 1, kind, value)
    },
    crowd(_, kind, value) {
      for (let count = 0; count < 40; count++) operations.spawn(0, kind, value)
    },
    despawn(index) {
      const entity = pick(index)
      world.despawn(entity.id)
      lose(entity, 'A')
      model.entities = model.entities.filter((other) => other !== entity)
      model.free.push(entity.id)
    },
    add(index, kind, value) {
      const entity = pick(index)
      world.add(entity.id, kind.with({ value }))
      if (kind === A && !entity.has.A) note(model.added, entity)
      if (kind === A) note(model.changed, entity)
      entity.has[kind.name] = { value, place: [0, 0], notes: [] }
    },
    remove(index, kind) {
      world.remove(pick(index).id, kind)
      lose(pick(index), kind.name)
    },
    set(index, kind, value) {
      const entity = pick(index)
      if (!entity.has[kind.name]) return
      world.set(entity.id, kind, { value })
      entity.has[kind.name].value = value
      if (kind === A) note(model.changed, entity)
    },
    write(index, kind, value) {
      const { id, has } = pick(index)
      if (!has[kind.name]) return
      const { place, notes } = world.store(kind)
      place[id][1] = has[kind.name].place[1] = value
      for (const list of [notes[id], has[kind.name].notes]) list.push({ value })
    },
    step() {
      app.step()
      const inOrder = (list) => ids(model.entities.filter((entity) => list.includes(entity)))
      expect([heard[0], heard[1], heard[2].sort()]).toEqual([
        inOrder(model.added),
        inOrder(model.changed),
        ids(model.removed).sort(),
      ])
      Object.assign(model, { added: [], changed: [], removed: [] })
    },
    snapshot: () => moments.push([snapshot(world), structuredClone(model), checksum(world)]),
    restore(index) {
      if (moments.length === 0) return
      const [moment, then, sum] = moments[index % moments.length]
      restore(world, moment)
      model = structuredClone(then)
      expect(checksum(world)).toBe(sum)
    },
    query(index) {
      const [terms, means] = QUERIES[index % QUERIES.length]
      expect(world.query(...terms)).toEqual(ids(model.entities.filter(({ has }) => means(has))))
    },
  }

  function expectSame() {
    const valuesOf = (id) => Object.fromEntries(world.componentsOf(id).map((kind) => [kind.name, world.get(id, kind)]))
    expect(world.entities().map((id) => ({ id, has: valuesOf(id) }))).toEqual(model.entities)
    expect(hooked).toEqual(new Set(ids(model.entities.filter(({ has }) => has.B))))
    QUERIES.forEach((_, index) => operations.query(index))
    operations.step()
  }

  const apply = (name, ...given) => operations[model.entities.length > 0 ? name : 'spawn'](...given)
  return { names: Object.keys(operations), apply, expectSame }
}

test('random operations and rollbacks agree with a plain model', () => {
  const common = createRig().names.filter((name) => name !== 'crowd')
  const name = fc.constantFrom(...common, ...common, 'crowd')
  const operation = fc.tuple(name, fc.nat(11), fc.constantFrom(...KINDS), fc.nat(99))
  fc.assert(
    fc.property(fc.array(operation, { minLength: 30, maxLength: 90 }), (operations) => {
      const { apply, expectSame } = createRig()
      for (const operation of operations) apply(...operation)
      expectSame()
    }),
    { seed: 1, numRuns: 250 },
  )
})
