import { createApp, createRandom, defineComponent, defineEvent, defineResource, defineSystem } from 'skerry/core'
import { drawnTransform, Input, Interpolated, teleport, Time, Transform } from 'skerry/core'
import { testApp } from 'skerry/testing'
import { describe, expect, test } from 'vitest'

const logger = (log) => (name, options) => defineSystem({ name, run: () => log.push(name), ...options })

describe('the schedule', () => {
  test('runs phases in order, then before and after, then as added', () => {
    const log = []
    const system = logger(log)
    const b = system('b')
    const parts = [system('draw', { phase: 'render' }), system('c', { after: [b] }), b, b, system('d')]
    createApp([...parts, system('a', { before: [b] }), system('keys', { phase: 'input' })]).update(2 / 60)
    expect(log.join(' ')).toBe('keys a b c d a b c d draw')
  })

  test('names the systems of an ordering loop, and of phases that contradict', () => {
    const wind = logger([])('WindSystem')
    const foam = logger([])('FoamSystem', { after: [wind], before: [wind] })
    expect(() => createApp([wind, foam])).toThrow('Ordering loop: WindSystem after FoamSystem after WindSystem.')
    const early = logger([])('EarlySystem', { phase: 'input', after: [wind] })
    expect(() => createApp([wind, early])).toThrow(/EarlySystem \(input\) cannot run after WindSystem/)
  })

  test('names a system that lacks a resource, throws or writes NaN', () => {
    const Wind = defineResource('Wind')
    const Load = defineComponent('Load', { force: [0, 0] })
    const run = (body) => {
      const { world, step } = testApp(defineSystem({ name: 'SailSystem', run: body }))
      world.spawn(Load)
      return step
    }
    expect(run((world) => world.resource(Wind))).toThrow(/SailSystem failed: The resource Wind is missing/)
    expect(run(() => JSON.parse('{'))).toThrow(/SailSystem failed/)
    expect(run((world) => (world.store(Load).force[1][1] = NaN))).toThrow(/SailSystem.*NaN in Load.force of entity 1/)
  })

  test('skips a system that is switched off', () => {
    const log = []
    const system = logger(log)('a')
    const app = createApp([system])
    app.schedule.setEnabled(system, false)
    app.step()
    app.schedule.setEnabled(system, true)
    app.step()
    expect(log).toEqual(['a'])
  })

  test('runs a system only while its condition holds', () => {
    const log = []
    createApp([logger(log)('a', { when: (world) => world.resource(Time).tick % 3 === 0 })]).step(7)
    expect(log).toEqual(['a', 'a'])
    expect(() => logger(log)('b', { when: true })).toThrow(/when must be a function/)
  })

  test('takes a system out at once, even in mid-frame, and takes it back', () => {
    const log = []
    const b = logger(log)('b')
    const a = defineSystem({ name: 'a', run: () => (log.push('a'), app.remove(a, b)) })
    const app = createApp([a, b, logger(log)('c', { after: [b] })])
    app.step(2)
    app.add(b).step()
    expect(log.join(' ')).toBe('a c c b c')
    expect(() => app.remove(() => {})).toThrow(/takes systems/)
  })

  test('gives a replacement the old one’s place, constraints and unread events', () => {
    const Bell = defineEvent('Bell')
    const log = []
    const edit = (name) => defineSystem({ name, run: (world) => log.push(name + world.read(Bell)) })
    const first = edit('first')
    const app = createApp([logger(log)('late', { after: [first] }), first])
    for (const next of [first, edit('second'), edit('third')]) {
      app.world.emit(Bell, log.length)
      app.replace(first, next).step()
    }
    expect(log.join(' ')).toBe('first0 late second2 late third4 late')
  })
})

describe('the clock', () => {
  test.each([30, 60, 144, 240])('ticks 60 times a second at %i frames a second', (rate) => {
    const app = createApp()
    for (let frame = 0; frame < rate * 10; frame++) app.update(1 / rate)
    expect(app.world.resource(Time).tick).toBe(600)
  })

  test('caps catch-up, scales, pauses and steps', () => {
    const app = createApp()
    const time = app.world.resource(Time)
    app.update(10)
    expect(time.tick).toBe(15)
    time.scale = 0.5
    app.update(0.2)
    expect(time.tick).toBe(21)
    time.paused = true
    app.update(0.2)
    app.step()
    expect(time.tick).toBe(22)
  })

  test('draws between the last two ticks, but shows a teleport at once', () => {
    const run = (world) => (world.store(Transform).position[1][0] += 1)
    const app = createApp([defineSystem({ name: 'DriftSystem', run })])
    const entity = app.world.spawn(Interpolated)
    app.update(2.25 / 60)
    expect(drawnTransform(app.world, entity).position[0]).toBeCloseTo(1.25)
    teleport(app.world, entity, [50, 0, 0])
    expect(drawnTransform(app.world, entity).position[0]).toBe(50)
  })
})

test('each system sees each event once, in any order and at any frame rate', () => {
  const Bell = defineEvent('Bell')
  const heard = { preTick: [], postTick: [], input: [], render: [] }
  const listeners = Object.keys(heard).map((phase) =>
    defineSystem({ name: phase, phase, run: (world) => heard[phase].push(...world.read(Bell)) }),
  )
  const ring = (world) => world.resource(Time).tick <= 5 && world.emit(Bell, world.resource(Time).tick)
  const app = createApp([defineSystem({ name: 'RingSystem', run: ring }), ...listeners])
  for (const ticks of [3, 0.25, 0.25, 0.25, 0.25, 1, 4, 1]) app.update(ticks / 60)
  for (const events of Object.values(heard)) expect(events).toEqual([1, 2, 3, 4, 5])
  expect(app.world.read(Bell)).toEqual([])
})

test('every press reaches exactly one tick, however short it was', () => {
  let presses = 0
  const run = (world) => (presses += world.resource(Input).wasPressed('fire'))
  const { app, input, step } = testApp(defineSystem({ name: 'FireSystem', run }))
  for (const act of ['press', 'release', 'press', 'press']) input[act]('fire')
  app.update(0.001)
  step(10)
  expect(presses).toBe(2)
})

describe('in a pause', () => {
  function paused(...systems) {
    const app = createApp(systems)
    app.step()
    const time = Object.assign(app.world.resource(Time), { paused: true })
    const frames = (count) => Array.from({ length: count }, () => app.update(1 / 60))
    return { app, time, frames, input: app.world.resource(Input) }
  }

  test('events that only frame systems read do not pile up, and those that ticks read wait', () => {
    const [Hover, Order] = ['Hover', 'Order'].map(defineEvent)
    const counts = { render: 0, tick: 0 }
    const reader = (phase, type) =>
      defineSystem({ name: phase, phase, run: (world) => (counts[phase] += world.read(type).length) })
    const run = (world) => world.resource(Time).paused && [Hover, Order].forEach((type) => world.emit(type))
    const { app, frames } = paused(
      defineSystem({ name: 'MenuSystem', phase: 'input', run }),
      reader('render', Hover),
      reader('tick', Order),
    )
    frames(3000)
    expect(app.world.read(Hover).length).toBeLessThan(20)
    app.step()
    expect(counts).toEqual({ render: 3001, tick: 3001 })
  })

  test.each([
    ['is forgotten on resuming', ({ time }) => (time.paused = false), 0],
    ['is seen by a single step', ({ app }) => app.step(), 1],
  ])('a tap %s, and a frame system sees it once', (_, goOn, jumps) => {
    const counts = { input: 0, tick: 0 }
    const game = paused(
      ...['input', 'tick'].map((phase) =>
        defineSystem({ name: phase, phase, run: (world) => (counts[phase] += world.resource(Input).isDown('jump')) }),
      ),
    )
    game.input.press('jump')
    game.input.release('jump')
    game.frames(120)
    goOn(game)
    game.frames(5)
    expect(counts).toEqual({ input: 1, tick: jumps })
  })
})

test('random numbers follow their seeds and fill their range', () => {
  const draw = (...seeds) => Array.from({ length: 1000 }, createRandom(...seeds).next)
  expect(draw(1, 2)).toEqual(draw(1, 2))
  expect(draw(1, 2)).not.toEqual(draw(2, 1))
  expect(draw(0.5)).not.toEqual(draw(0))
  expect(draw(3).reduce((sum, value) => sum + value) / 1000).toBeCloseTo(0.5, 1)
})

test('dispose cleans up in reverse, once, and ends the app', () => {
  const log = []
  const app = createApp(['a', 'b'].map((name) => (app) => app.onDispose(() => log.push(name))))
  app.dispose()
  app.dispose()
  expect(log).toEqual(['b', 'a'])
  expect(() => app.update(0)).toThrow(/disposed/)
})

test('a wrapper may take itself off in the middle of a turn', () => {
  let runs = 0
  const app = createApp([defineSystem({ name: 'CountSystem', run: () => runs++ })])
  const stop = app.schedule.wrap((_system, run) => {
    stop()
    run()
  })
  app.step(2)
  expect(runs).toBe(2)
})
