import { changed, checksum, createApp, createRandom, defineComponent, defineEvent, defineResource } from 'skerry/core'
import { defineSystem, Input, Random, restore, shared, snapshot, Time, Transform, Transient } from 'skerry/core'
import { describe, expect, test } from 'vitest'

const Bag = defineComponent('Bag', { coins: 0, things: undefined })
const Score = defineResource('Score', () => ({ points: 0 }))

describe('restore', () => {
  test('puts plain data back inside the objects that held it, any number of times', () => {
    const { world } = createApp()
    class Purse {
      coins = [1]
    }
    const make = () => {
      const things = {
        a: 1,
        map: new Map([[1, { b: 2 }]]),
        set: new Set([1]),
        grid: Uint8Array.of(1),
        purse: new Purse(),
      }
      return Object.assign(things, { self: things, when: new Date(5), fixed: Object.freeze([1]) })
    }
    const things = make()
    const entity = world.spawn(Bag.with({ things }))
    const moment = snapshot(world)
    for (const turn of [1, 2]) {
      delete things.a
      things.extra = things.map.get(1).b = things.grid[0] = 7 * turn
      things.set.clear()
      things.purse.coins.push(turn)
      things.when.setTime(9)
      world.despawn(entity)
      restore(world, moment)
      expect(world.get(entity, Bag).things).toBe(things)
      expect(things).toStrictEqual(make())
      expect(Object.keys(things)).toEqual(Object.keys(make()))
    }
  })

  test('takes back resources, random numbers, input, the clock and events in flight', () => {
    const Bell = defineEvent('Bell')
    const Log = defineResource('Log', () => [])
    const run = (world) => {
      const log = world.resource(Log)
      log.push([world.resource(Time).tick, world.read(Bell), world.resource(Input).wasPressed('jump')])
      world.emit(Bell, world.resource(Random).next())
    }
    const app = createApp([defineSystem({ name: 'BellSystem', run })])
    const { world } = app
    app.update(2.5 / 60)
    world.resource(Input).press('jump')
    const moment = snapshot(world)
    const future = () => (app.update(2.6 / 60), structuredClone(world.resource(Log)))
    const first = future()
    world.setResource(Random, createRandom(9))
    world.resource(Score).points = 4
    restore(world, moment)
    expect([moment.tick, world.resource(Score).points]).toEqual([2, 0])
    expect(future()).toEqual(first)
    expect(first.map(([, bells, jumped]) => [bells.length, jumped])).toEqual(
      [0, 1, 1, 1, 1].map((count, at) => [count, at === 2]),
    )
  })

  test('leaves alone what is shared or belongs to the screen, and asks a class for its hidden state', () => {
    class Counter {
      #count = 0
      next = () => ++this.#count
      captureState = () => this.#count
      restoreState = (count) => (this.#count = count)
    }
    const { world } = createApp()
    const Cursor = defineResource('Cursor', () => ({ x: 0 }), { transient: true })
    const picture = shared({ data: Uint8Array.of(1) })
    const counter = new Counter()
    const bag = world.spawn(Bag.with({ things: [picture, counter] }))
    const moment = snapshot(world)
    world.despawn(bag)
    const spark = world.spawn(Transient, Transform)
    picture.data[0] = world.resource(Cursor).x = counter.next() + 1
    restore(world, moment)
    expect([world.has(spark, Transform), world.has(bag, Bag), spark === bag]).toEqual([true, true, false])
    expect([picture.data[0], world.resource(Cursor).x, counter.next()]).toEqual([2, 2, 1])
  })

  test('is a change to the systems that draw', () => {
    const drawn = []
    const run = (world) => world.query(changed(Bag)).forEach((entity) => drawn.push(world.get(entity, Bag).coins))
    const app = createApp([defineSystem({ name: 'DrawSystem', phase: 'render', run })])
    const bag = app.world.spawn(Bag)
    app.step()
    const moment = snapshot(app.world)
    app.world.set(bag, Bag, { coins: 5 })
    app.step()
    restore(app.world, moment)
    app.step(2)
    expect(drawn).toEqual([0, 5, 0])
  })

  test('refuses another app, and anything but a snapshot', () => {
    const one = createApp()
    const two = createApp()
    expect(() => restore(two.world, snapshot(one.world))).toThrow(/different app.*saveWorld/)
    expect(() => restore(one.world, { tick: 1 })).toThrow(/what snapshot\(world\) returned/)
    expect(() => snapshot(one)).toThrow(/snapshot\(app.world\)/)
  })
})

describe('checksum', () => {
  const build = (prepare = () => {}) => {
    const app = createApp()
    prepare(app.world)
    const owner = app.world.spawn(Transform)
    return { app, owner, bag: app.world.spawn(Bag.with({ things: { owner: app.world.ref(owner) } })) }
  }

  test('is blind to ids, the screen, the frame rate and what has only been read', () => {
    const one = build()
    const two = build((world) => {
      world.spawn(Transient, Bag)
      world.despawn(world.spawn(Bag))
      world.resource(Score)
    })
    one.app.step(3)
    two.app.update(3.5 / 60)
    expect(checksum(two.app.world)).toBe(checksum(one.app.world))
  })

  test('tells each small difference apart', () => {
    const changes = [
      () => {},
      (world, { owner }) => world.set(owner, Transform, { yaw: Number.MIN_VALUE }),
      (world, { owner }) => world.set(owner, Transform, { position: [1, 0, 0] }),
      (world, { owner }) => world.set(owner, Transform, { position: [0, 1, 0] }),
      (world, { bag }) => world.set(bag, Bag, { things: { owner: world.ref(bag) } }),
      (world, { owner }) => world.add(owner, defineComponent('Tag')),
      (world, { bag }) => world.add(bag, defineComponent('Tag')),
      (world) => world.spawn(),
      (world) => world.resource(Score).points++,
      (world) => world.resource(Random).next(),
      (world) => world.resource(Input).press('jump'),
      (world) => world.emit(defineEvent('Bell'), 1),
      (_, { app }) => app.step(),
    ]
    const sums = changes.map((change) => {
      const made = build()
      change(made.app.world, made)
      return checksum(made.app.world)
    })
    expect(new Set(sums).size).toBe(changes.length)
  })
})
