import { Sea, sea, seaHeight } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { Tide, TideSystem } from './tide.ts'

test('the tide is high after a quarter of its period, and low after three', () => {
  const { world, step } = testApp(sea({ waves: false }), TideSystem)
  world.add(world.single(Sea), Tide.with({ reach: 2, period: 4 }))
  step(60)
  expect(seaHeight(world, 0, 0)).toBeCloseTo(2)
  step(120)
  expect(seaHeight(world, 0, 0)).toBeCloseTo(-2)
})
