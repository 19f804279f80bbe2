// What a game holds must come back whole from a save, a snapshot and a recording, or not be touched.
import { readFileSync } from 'node:fs'
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib'
import { checksum, createApp, defineComponent, defineEvent, defineResource, defineSystem } from 'skerry/core'
import { recordInput, replay, restore, snapshot, Time, Transform, Transient } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { Attached, AttachmentSystem, beginStroke, boxModel, Collider, Gait, groundHeight, Mesh } from 'skerry/systems'
import { Saved, savedComponents, savedResources, Trigger, TriggerEntered, TriggerSystem } from 'skerry/systems'
import { Velocity, VelocitySystem, Walker } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

const Carrier = defineComponent('Carrier', { bag: [], points: 0 }, { saved: true })
const Stock = defineResource('Stock', () => [])

afterEach(() => vi.restoreAllMocks())
const hearWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {}).mock.calls

async function reloaded(world, ...parts) {
  const game = testApp(...parts)
  await loadWorld(game.world, await saveWorld(world))
  return game
}

/** Changes a file's JSON, and gives it the CRC that goes with that. */
function forged(file, change) {
  const bytes = Buffer.from(file)
  const content = inflateRawSync(bytes.subarray(24))
  const json = JSON.parse(content.subarray(0, bytes.readUInt32LE(16)))
  change(json)
  const text = Buffer.from(JSON.stringify(json))
  const changed = Buffer.concat([text, content.subarray(bytes.readUInt32LE(16))])
  const result = Buffer.concat([bytes.subarray(0, 24), deflateRawSync(changed)])
  result.writeUInt32LE(text.length, 16)
  result.writeUInt32LE(changed.length, 20)
  result.writeUInt32LE((crc32(result.subarray(16)) ^ result.readUInt32LE(8)) >>> 0, 12)
  return result
}

function sharers() {
  const game = testApp(savedResources(Stock))
  const bag = game.world.resource(Stock)
  bag.push('rope')
  game.world.spawn(Saved, Carrier.with({ bag }))
  game.world.spawn(Saved, Carrier.with({ bag }))
  return game
}

function expectOneBag(world, stock) {
  const [first, second] = world.query(Carrier).map((entity) => world.get(entity, Carrier).bag)
  expect(first).toEqual(['rope'])
  expect(second).toBe(first)
  expect(stock).toBe(first)
}

describe('a list that two characters and a resource share', () => {
  test('is shared after a load, in the object that the app held before', async () => {
    const { world } = testApp(savedResources(Stock))
    const stock = world.resource(Stock)
    await loadWorld(world, await saveWorld(sharers().world))
    expectOneBag(world, stock)
  })

  test('is shared in a replay', () => {
    const { app } = sharers()
    app.step()
    const fresh = createApp()
    const stock = fresh.world.resource(Stock)
    replay(fresh, recordInput(app).stop())
    expectOneBag(fresh.world, stock)
  })

  /** version-3.skerry was saved from `sharers`. Never write that file again: it stands for the ones that users have. */
  test('is shared in a file of format version 3', async () => {
    const { world } = testApp(savedResources(Stock))
    await loadWorld(world, readFileSync(new URL('version-3.skerry', import.meta.url)))
    expectOneBag(world, world.resource(Stock))
  })
})

describe('deep values', () => {
  const SIDE = 40
  const Board = defineResource('Board', () => ({ cells: [], nest: [] }))
  function withBoard() {
    const game = testApp(savedResources(Board))
    const board = game.world.resource(Board)
    board.cells = Array.from({ length: SIDE * SIDE }, (_, index) => ({ index, neighbours: [] }))
    for (const { index, neighbours } of board.cells)
      for (const step of [-1, 1, -SIDE, SIDE]) if (board.cells[index + step]) neighbours.push(board.cells[index + step])
    for (let depth = 0; depth < 20_000; depth++) board.nest = [board.nest]
    return { ...game, board }
  }

  test('save and load, to an equal checksum', async () => {
    const { world } = withBoard()
    const loaded = (await reloaded(world, savedResources(Board))).world
    const { cells } = loaded.resource(Board)
    expect(cells[SIDE].neighbours.indexOf(cells[0])).toBe(2)
    expect(checksum(loaded)).toBe(checksum(world))
  })

  test('hash by all their contents, and roll back', () => {
    const { world, board } = withBoard()
    const before = checksum(world)
    const moment = snapshot(world)
    board.cells[777].neighbours.pop()
    expect(checksum(world)).not.toBe(before)
    restore(world, moment)
    expect(checksum(world)).toBe(before)
  })

  test('start a recording', () => {
    const { app, world } = withBoard()
    app.step()
    const fresh = createApp()
    replay(fresh, JSON.parse(JSON.stringify(recordInput(app).stop())))
    expect(checksum(fresh.world)).toBe(checksum(world))
  })

  test('a chain of 10,000 attachments saves and moves, with children before their parents', async () => {
    const { world } = createApp()
    const links = Array.from({ length: 10_001 }, () => world.spawn(Saved, Transform))
    for (const [index, link] of links.slice(0, -1).entries())
      world.add(link, Attached.with({ parent: world.ref(links[index + 1]), position: [1, 0, 0] }))
    const loaded = createApp([AttachmentSystem])
    await loadWorld(loaded.world, await saveWorld(world))
    const chain = loaded.world.query(Transform)
    loaded.world.set(chain.at(-1), Transform, { position: [0, 5, 0] })
    loaded.step()
    expect(loaded.world.get(chain[0], Transform).position).toEqual([10_000, 5, 0])
  })
})

describe('a load that fails leaves the world as it was', () => {
  function village() {
    const game = appOn(fieldOf(9, 9, () => 1))
    for (let count = 0; count < 5; count++) game.world.spawn(Saved, Carrier.with({ points: count }))
    return game
  }
  async function expectRefused(game, file, message) {
    const { world } = game
    beginStroke(world, { tool: 'raise', radius: 3 }).apply(0, 0, 2)
    const before = { checksum: checksum(world), entities: world.entities(), height: groundHeight(world, 0, 0) }
    await expect(loadWorld(world, file)).rejects.toThrow(message)
    expect({ checksum: checksum(world), entities: world.entities(), height: groundHeight(world, 0, 0) }).toEqual(before)
  }

  test.each(['onAdd', 'onRemove'])('when an %s hook throws, and throws again', async (hook) => {
    const game = village()
    game.world[hook](Carrier, (entity) => {
      if (game.world.get(entity, Carrier).points === 1) throw new Error('no room')
    })
    await expectRefused(game, await saveWorld(village().world), 'Cannot load the world: no room')
  })

  test.each([
    ['order', (json) => (json.order.ranks = 'abc')],
    ['order', (json) => json.order.ranks.pop()],
    ['order', (json) => (json.order.births = 1e300)],
    ['order', (json) => (json.order = null)],
    ['clock', (json) => (json.clock = { tick: 'noon' })],
    ['clock', (json) => (json.clock.elapsed = null)],
    ['entities', (json) => (json.entities[1] = 7)],
    ['random numbers', (json) => (json.random = json.edits)],
    ['edits', (json) => (json.edits = 3)],
    ['object', (json) => (json.edits = { $: 999 })],
  ])('when its %s is nonsense under a good CRC (%#)', async (part, change) => {
    await expectRefused(village(), forged(await saveWorld(village().world), change), part)
  })
})

test('a component of a Saved entity that is not saved gets one warning, unless it says so itself', async () => {
  const warnings = hearWarnings()
  const Hunger = defineComponent('Hunger', { level: 0 })
  const Highlight = defineComponent('Highlight', {}, { saved: false })
  const { world } = testApp()
  world.spawn(Saved, Hunger, Highlight, Carrier)
  world.spawn(Saved, Hunger)
  await saveWorld(world)
  await saveWorld(world)
  expect(warnings).toEqual([[expect.stringContaining('has Hunger, which is not saved')]])
})

test("a NaN in a game's own component is saved with a warning", async () => {
  const warnings = hearWarnings()
  const { world } = createApp()
  const entity = world.spawn(Saved, Carrier.with({ points: NaN }))
  await saveWorld(world)
  expect(warnings).toEqual([[expect.stringContaining(`Carrier.points of entity ${entity} holds a NaN`)]])
})

test('a bad value in an older file takes its default, with a warning', async () => {
  const warnings = hearWarnings()
  const { world } = createApp()
  world.spawn(Saved, Velocity, Transform.with({ position: [1, 2, 3] }))
  const spoil = (json) => (json.entities[0].Velocity.linear[0] = { number: 'NaN' })
  await loadWorld(world, forged(await saveWorld(world), spoil))
  expect(world.get(world.single(Saved), Velocity).linear).toEqual([0, 0, 0])
  expect(world.get(world.single(Saved), Transform).position).toEqual([1, 2, 3])
  expect(warnings).toEqual([[expect.stringContaining('Velocity.linear')]])
})

test('a required component that was removed stays removed, and no hook hears of it', async () => {
  const { world } = createApp()
  world.remove(world.spawn(Saved, Gait), Walker)
  const loaded = createApp().world
  const heard = []
  loaded.onAdd(Walker, (entity) => heard.push(entity))
  await loadWorld(loaded, await saveWorld(world))
  expect(checksum(loaded)).toBe(checksum(world))
  expect(heard).toEqual([])
})

test("a game's own saved component may have the name of a built-in one that it does not use", async () => {
  const OwnGait = defineComponent('Gait', { limp: 0 })
  const { world } = testApp(savedComponents(OwnGait))
  world.spawn(Saved, OwnGait.with({ limp: 2 }))
  const loaded = (await reloaded(world, savedComponents(OwnGait))).world
  expect(loaded.get(loaded.single(Saved), OwnGait).limp).toBe(2)
  world.spawn(Saved, Gait)
  await expect(saveWorld(world)).rejects.toThrow('both named Gait')
})

describe('while an event is in flight', () => {
  const Pickups = defineResource('Pickups', () => [])
  /** One reads before the event is sent, and so in the next tick. The other reads after. */
  const reader = (name, phase) => {
    const run = (world) => {
      for (const { entity } of world.read(TriggerEntered))
        world.resource(Pickups).push([name, world.get(entity, Carrier).points])
    }
    return defineSystem({ name, phase, run })
  }
  const rules = [VelocitySystem, TriggerSystem, reader('Early', 'tick'), reader('Late', 'postTick')]
  function entering(...first) {
    const game = testApp(...first, ...rules, savedResources(Pickups))
    game.world.spawn(Saved, Trigger, Collider)
    game.world.spawn(Saved, Velocity, Carrier.with({ points: 7 }))
    game.step()
    return game
  }
  const aScreen = ({ world }) => void world.spawn(Transient)
  const BOTH = [
    ['Late', 7],
    ['Early', 7],
  ]

  test('a Transient entity more makes no difference to the checksum', () => {
    expect(checksum(entering(aScreen).world)).toBe(checksum(entering().world))
  })

  test('a world that is loaded elsewhere is equal, and each system reads the event once', async () => {
    const { world } = entering()
    const loaded = await reloaded(world, aScreen, ...rules, savedResources(Pickups))
    expect(checksum(loaded.world)).toBe(checksum(world))
    loaded.step(3)
    expect(loaded.world.resource(Pickups)).toEqual(BOTH)
  })

  test('a recording that begins then replays with other ids', () => {
    const { app } = entering(aScreen)
    const recorder = recordInput(app)
    app.step(3)
    const fresh = createApp(rules)
    replay(fresh, recorder.stop())
    expect(fresh.world.resource(Pickups)).toEqual(BOTH)
  })

  test("a game's own event is saved if it says so", async () => {
    const Gift = defineEvent('Gift', { entities: ['to'], saved: true })
    const { world } = createApp()
    world.emit(Gift, { to: world.spawn(Saved), coins: 3 })
    const loaded = (await reloaded(world, aScreen)).world
    expect(loaded.read(Gift)).toEqual([{ to: loaded.single(Saved), coins: 3 }])
  })
})

test("a model of a game's own is read once, and then shared like any other", () => {
  const { world } = createApp()
  const { parts } = boxModel()
  let reads = 0
  const model = {
    get parts() {
      reads++
      return parts
    },
  }
  world.spawn(Mesh.with({ model }))
  for (let round = 0; round < 3; round++) {
    snapshot(world)
    checksum(world)
  }
  expect(reads).toBe(1)
})

test('in a game that opens paused, what is attached is in its place', () => {
  const { app, world } = testApp(AttachmentSystem)
  const mast = world.spawn(Transform.with({ position: [5, 0, 0] }))
  const yard = world.spawn(Attached.with({ parent: world.ref(mast), position: [0, 2, 0] }))
  const flag = world.spawn(Attached.with({ parent: world.ref(yard), position: [0, 0, 1] }))
  world.resource(Time).paused = true
  app.update(1 / 60)
  expect(world.get(flag, Transform).position).toEqual([5, 2, 1])
  expect(world.resource(Time).tick).toBe(0)
})
