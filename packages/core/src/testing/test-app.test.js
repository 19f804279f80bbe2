import { defineComponent, defineEvent, defineResource, defineSystem, Random, Time } from 'skerry/core'
import { testApp } from 'skerry/testing'
import { expect, test, vi } from 'vitest'

const Goat = defineComponent('Goat', { hunger: 0, place: [0, 0] }, { actedOnBy: ['GrazeSystem'] })
const Herd = defineResource('Herd', () => ({ size: 0 }))
const Bleat = defineEvent('Bleat')

function herd(options) {
  const graze = defineSystem({
    name: 'GrazeSystem',
    run: (world) => (world.store(Goat).hunger[1] += world.resource(Random).next()),
  })
  const game = testApp(graze, defineSystem({ name: 'WanderSystem', ...options }), { ...graze, name: 'LaterSystem' })
  game.world.spawn(Goat)
  return game
}

test('checkDeterminism passes honest systems, and leaves the world as after one run', () => {
  const { world, record, checkDeterminism } = herd({ run: (world) => world.emit(Bleat, world.resource(Herd).size++) })
  const bleats = record(Bleat)
  checkDeterminism(3)
  expect([bleats, world.resource(Time).tick]).toEqual([[0, 1, 2], 3])
})

let calls = 0
test.each([
  [
    { run: (world) => (world.store(Goat).place[1][0] = Math.random()) },
    /^WanderSystem .* tick 1, Goat.place .*Math.random/,
  ],
  [{ run: (world) => (world.resource(Herd).size = ++calls) }, /^WanderSystem .* the resource Herd/],
  [{ run: (world) => world.resource(Time).tick > 4 && world.emit(Bleat, ++calls) }, /tick 5, the Bleat events/],
  [{ run: () => {}, when: vi.fn().mockReturnValueOnce(true) }, /^WanderSystem .* only one of two runs/],
])('checkDeterminism names the first system and field that differ: %#', (options, message) => {
  expect(() => herd(options).checkDeterminism()).toThrow(message)
})

test('a component without its system gets one warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  herd({ run: () => {} }).step()
  const { world, step } = testApp()
  world.spawn(Goat)
  step(3)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/has Goat.*Add GrazeSystem/)]])
  warn.mockRestore()
})
