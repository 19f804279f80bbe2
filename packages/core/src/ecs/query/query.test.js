import { added, any, changed, createApp, defineComponent, defineSystem, not, removed, Time } from 'skerry/core'
import { describe, expect, test } from 'vitest'

const [Fox, Wolf, Asleep, Tame, Wild] = ['Fox', 'Wolf', 'Asleep', 'Tame', 'Wild'].map((name) => defineComponent(name))
const Health = defineComponent('Health', { points: 10 })
const newWorld = () => createApp().world

test('not and any pick entities, in spawn order however they came to match', () => {
  const world = newWorld()
  const fox = world.spawn(Fox, Asleep, Tame)
  const wolf = world.spawn(Wolf, Wild)
  const bare = world.spawn()
  expect(world.query(any(Fox, Wolf), not(Asleep))).toEqual([wolf])
  expect(world.query(not(Fox, Wolf))).toEqual([bare])
  world.remove(fox, Asleep)
  world.add(bare, Fox)
  expect(world.query(any(Fox, Wolf), not(Asleep))).toEqual([fox, wolf, bare])
  expect(world.query(any(Fox, Wolf), any(Tame, Wild))).toEqual([fox, wolf])
})

test('a later system sees an entity in the very tick in which its tag came off', () => {
  const seen = []
  const wake = (world) => world.query(Asleep).forEach((entity) => world.remove(entity, Asleep))
  const roam = (world) => seen.push(...world.query(Fox, not(Asleep)))
  const app = createApp([wake, roam].map((run) => defineSystem({ name: run.name, run })))
  const fox = app.world.spawn(Fox, Asleep)
  app.step()
  expect(seen).toEqual([fox])
})

describe.each([5, 20_000])('over %i entities', (count) => {
  const crowd = () => {
    const world = newWorld()
    return { world, foxes: Array.from({ length: count }, () => world.spawn(Fox)) }
  }

  test.each(['forEach', 'map', 'filter', 'find', 'some', 'flatMap', 'for…of'])(
    '%s passes over the despawned',
    (way) => {
      const { world, foxes } = crowd()
      const visited = []
      const visit = (entity) => {
        visited.push(entity)
        if (entity !== foxes[0]) return
        for (const other of foxes.slice(1, -1)) world.despawn(other)
        world.spawn(Fox)
        expect(world.query(Fox)).toHaveLength(3)
      }
      if (way === 'for…of') for (const entity of world.query(Fox)) visit(entity)
      else world.query(Fox)[way](visit)
      expect(visited).toEqual([foxes[0], foxes.at(-1)])
    },
  )

  test('map and filter give plain lists without holes', () => {
    const { world, foxes } = crowd()
    const cull = (entity) => (foxes.slice(1).forEach((other) => entity === foxes[0] && world.despawn(other)), entity)
    expect(world.query(Fox).map(cull)).toStrictEqual([foxes[0]])
  })

  test('a result keeps what it held, whatever happens to the world or to other results', () => {
    const { world, foxes } = crowd()
    const results = []
    for (const turn of [0, 1, 2]) {
      results.push(world.query(Fox))
      world.remove(foxes[turn + 1], Fox)
    }
    world.query(Fox).reverse()
    world.add(foxes[2], Fox)
    expect(results.map(({ length }) => length)).toEqual([count, count - 1, count - 2])
    expect(results[0].slice(0, 4)).toEqual(foxes.slice(0, 4))
    expect([results[1][1], results[2].at(1), Array.isArray(results[2])]).toEqual([foxes[2], foxes[3], true])
    expect(world.query(Fox).slice(0, 3)).toEqual([foxes[0], foxes[2], foxes[4]])
  })
})

describe('changes', () => {
  const PHASES = ['input', 'preTick', 'postTick', 'render']

  test.each([20, 60, 144])('reach each system once, before or after their maker, at %i frames a second', (rate) => {
    const logs = PHASES.map(() => ({ added: 0, changed: 0, removed: 0 }))
    const readers = PHASES.map((phase, at) => {
      const run = (world) => {
        for (const operator of [added, changed, removed])
          logs[at][operator.name] += world.query(operator(Health)).length
      }
      return defineSystem({ name: phase, phase, run })
    })
    const run = (world) => {
      const { tick } = world.resource(Time)
      if (tick === 1) world.despawn(first)
      if (tick === 10) world.spawn(Health)
      if (tick === 20) world.set(world.single(Health), Health, { points: 3 })
      if (tick === 30) world.touch(world.single(Health), Health)
      if (tick === 40) world.remove(world.single(Health), Health)
      // Two that come and go in one frame, under one id.
      if (tick === 49 || tick === 50) world.despawn(world.spawn(Health))
    }
    const app = createApp([...readers, defineSystem({ name: 'LifeSystem', run })])
    const first = app.world.spawn(Health)
    for (let frame = 0; frame < rate; frame++) app.update(1 / rate)
    const sawFirst = [true, true, false, rate > 60]
    expect(logs).toEqual(sawFirst.map((saw) => ({ added: 1 + saw, changed: 3 + saw, removed: 4 })))
  })

  test('combine with other terms, stay the same within a turn, and wait for a system that is held back', () => {
    const seen = []
    let isOn = true
    const run = (world) =>
      seen.push([[...world.query(changed(Health), not(Wolf))], [...world.query(Wolf, changed(Health))]])
    const app = createApp([defineSystem({ name: 'BarSystem', when: () => isOn, run })])
    const fox = app.world.spawn(Fox, Health)
    const wolf = app.world.spawn(Wolf, Health)
    app.step(2)
    isOn = false
    app.world.store(Health).points[fox] = 1
    app.world.set(wolf, Health, { points: 1 })
    app.step(5)
    isOn = true
    app.step()
    expect(seen).toEqual([
      [[fox], [wolf]],
      [[], []],
      [[], [wolf]],
    ])
  })

  test('removed with another component names only the very entity that lost it', () => {
    const world = newWorld()
    const woken = world.spawn(Fox, Asleep)
    const gone = world.spawn(Fox, Asleep)
    world.query(removed(Asleep))
    world.remove(woken, Asleep)
    world.despawn(gone)
    expect(world.spawn(Fox)).toBe(gone)
    expect(world.query(Fox, removed(Asleep))).toEqual([woken])
  })
})

test.each([
  [(world) => world.query(Fox, { not: [Asleep] }), /got \{ not \}.*not\(Asleep\)/],
  [(world) => world.query([Fox, Wolf]), /one to an argument/],
  [(world) => world.query(Time), /the resource Time/],
  [(world) => world.query(Health.with({})), /with values/],
  [(world) => world.query(undefined), /got undefined/],
  [(world) => world.query(), /got nothing/],
  [() => not(any(Fox, Wolf)), /do not nest/],
  [(world) => world.spawn(Time), /resource Time.*world.setResource/],
  [(world) => world.resource(Health), /the component Health/],
])('%s says what to write', (mistake, advice) => {
  expect(() => mistake(newWorld())).toThrow(advice)
})
