import { Transform } from 'skerry/core'
import { generateIsland, sea, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { Boat, Gate, Race, race } from './rules.ts'

const source = await generateIsland({ seed: 4, samples: 257, size: 720 })

/** Sails by the keys alone, toward wherever `aim` says, until the race is over. */
function sail(aim, timeLimit = 240) {
  const { world, input, step } = testApp(terrain({ source }), sea(), race(350))
  const state = Object.assign(world.resource(Race), { timeLimit })
  input.press('forward')
  do {
    const { position, yaw } = world.get(world.single(Boat), Transform)
    const gate = world.query(Gate).find((entity) => world.get(entity, Gate).number === state.nextGate)
    const [x, , z] = aim(world.get(gate, Transform).position)
    const off = Math.sin(Math.atan2(position[0] - x, position[2] - z) - yaw)
    input[off > 0.04 ? 'press' : 'release']('left')
    input[off < -0.04 ? 'press' : 'release']('right')
    step(6)
  } while (state.state === 'sailing')
  return state
}

test('steering for each gate in turn wins the race', () => {
  expect(sail((gate) => gate)).toMatchObject({ state: 'finished', nextGate: 8 })
})

test('steering for the island runs aground', () => {
  expect(sail(() => [0, 0, 0])).toMatchObject({ state: 'aground', nextGate: 0 })
})

test('passing outside a gate does not count, and the clock runs out', () => {
  expect(sail(([x, y, z]) => [1.3 * x, y, 1.3 * z], 45)).toMatchObject({ state: 'late', nextGate: 0 })
})
