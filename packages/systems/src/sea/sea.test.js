import { DaySystem, first, Sea, sea, seaHeight, seaNormal, Sky, sky, sunDirection } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'
import { wavesOf } from './waves.ts'

const swing = (world, x) => {
  const heights = Array.from({ length: 100 }, (_, z) => seaHeight(world, x, z - 50))
  return Math.max(...heights) - Math.min(...heights)
}

test('the sine model is its formula, and its pattern drifts', () => {
  const { world, step } = testApp(
    sea({ model: 'sine', level: 3, amplitude: 2, frequency: 0.4, phaseSpeed: 1.5, driftSpeed: 4 }),
  )
  step(120)
  expect(seaHeight(world, 5, -7)).toBeCloseTo(3 + Math.sin(2 + 3) + Math.cos(-2.8 + 3), 9)
  expect(world.get(world.single(Sea), Sea).drift).toBeCloseTo(8)
})

test('seaHeight is the surface above a point, not above where that water came from', () => {
  const { world, step } = testApp(sea({ windSpeed: 12, choppiness: 1 }))
  step(77)
  const state = world.get(world.single(Sea), Sea)
  for (let rest = 0; rest < 200; rest += 7) {
    const moved = [rest, 0, 3]
    for (const { kx, kz, speed, phase, amplitude, sway } of wavesOf(state)) {
      const angle = kx * rest + kz * 3 + speed * state.time + phase
      const along = (sway * Math.cos(angle)) / Math.hypot(kx, kz)
      for (const [axis, by] of [kx * along, amplitude * Math.sin(angle), kz * along].entries()) moved[axis] += by
    }
    expect(seaHeight(world, moved[0], moved[2])).toBeCloseTo(moved[1], 5)
  }
})

test('the normal leans against the slope', () => {
  const { world } = testApp(sea({ model: 'sine', amplitude: 2, frequency: 1 }))
  expect(seaNormal(world, 0, 0)).toEqual([
    expect.closeTo(-Math.SQRT1_2),
    expect.closeTo(Math.SQRT1_2),
    expect.closeTo(0),
  ])
})

test('waves grow with the wind, and die down in the shallows', () => {
  expect(swing(testApp(sea({ windSpeed: 10 })).world, 0)).toBeGreaterThan(
    2 * swing(testApp(sea({ windSpeed: 4 })).world, 0),
  )
  const { world } = appOn(
    fieldOf(101, 101, (column) => (column < 50 ? -0.3 : -30), 4),
    sea(),
  )
  expect(swing(world, -100)).toBeLessThan(0.3 * swing(world, 100))
})

test('toggleWaves switches once for each press, however long it is held', () => {
  const { world, input, step } = testApp(sea({ level: 2 }))
  input.press('toggleWaves')
  step(10)
  expect([swing(world, 0), seaHeight(world, 1, 1)]).toEqual([0, 2])
  input.release('toggleWaves')
  input.press('toggleWaves')
  step(11)
  expect(swing(world, 0)).toBeGreaterThan(0.3)
})

test('with no sea, nothing is under water', () => {
  expect(seaHeight(testApp().world, 0, 0)).toBe(-Infinity)
})

test('a day runs from an eastern sunrise to a western sunset', () => {
  const { world, step } = testApp(sky({ timeOfDay: 6, dayLength: 2 }), DaySystem)
  const sun = () => sunDirection(world.get(world.single(Sky), Sky))
  expect(sun()[0]).toBeCloseTo(1)
  step(30)
  expect(sun()[1]).toBeCloseTo(Math.cos(Sky.defaults.latitude))
  step(30)
  expect(sun()[0]).toBeCloseTo(-1)
})

test.each([
  ['set', (world, entity) => world.set(entity, Sea, { windSpeed: 0 })],
  ['a column', (world, entity) => (world.store(Sea).windSpeed[entity] = 0)],
  [
    'the values of first',
    (world, entity) => world.set(entity, Sea, Object.assign(first(world, Sea), { windSpeed: 0 })),
  ],
])('the waves follow a change within a tick, made through %s', (_, calm) => {
  const { world } = testApp(sea({ windSpeed: 12 }))
  expect(swing(world, 0)).toBeGreaterThan(0.5)
  calm(world, world.single(Sea))
  expect(swing(world, 0)).toBe(swing(testApp(sea({ windSpeed: 0 })).world, 0))
})
