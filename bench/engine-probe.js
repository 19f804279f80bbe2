// Work whose results are compared between JavaScript engines. It runs in Node and in a page alike.
import { checksum, createApp, createRandom, Input, Transform } from 'skerry/core'
import { Camera, createNoiseSource, generateIsland } from 'skerry/systems'
import { walkGame } from '../test/walk-game.js'

const FUNCTIONS = ['sqrt', 'hypot', 'sin', 'cos', 'tan', 'atan2', 'acos', 'exp', 'log', 'pow', 'cbrt']
const SAMPLES = 100_000
export const MINUTES = 10

/** Walks and swims at random. Gives the checksum and the position after each second. */
function wander() {
  const app = createApp(walkGame())
  const random = createRandom(1)
  const input = app.world.resource(Input)
  return Array.from({ length: 60 * MINUTES }, () => {
    for (const action of ['forward', 'jump']) input[random.next() < 0.7 ? 'press' : 'release'](action)
    input.look[0] = random.range(-2, 2)
    app.step(60)
    return [checksum(app.world), app.world.get(app.world.single(Camera), Transform).position]
  })
}

export async function probe() {
  const random = createRandom(1)
  const sample = (work) => Array.from({ length: SAMPLES }, (_, index) => work(index))
  const argument = (name) => random.range(0, name === 'acos' ? 1 : 10)
  const noise = createNoiseSource()
  const values = {
    ...Object.fromEntries(FUNCTIONS.map((name) => [name, sample(() => Math[name](argument(name), argument(name)))])),
    createNoiseSource: sample((index) => noise.get(index % 317, index)),
    generateIsland: [...(await generateIsland({ samples: 257 })).heights],
  }
  return JSON.stringify({ values, walk: wander() })
}

globalThis.probe = probe
