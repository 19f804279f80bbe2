// A whole game: rules.ts runs without a screen, looks.ts dresses it, and rules.test.js sails a race by script.
import { createApp, defineSystem, Input } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { followCamera, generateIsland, sea, sky, terrain, woods } from 'skerry/systems'
import { looks } from './looks.ts'
import { Boat, Gate, Race, race } from './rules.ts'

const canvas = document.querySelector('canvas')!
const output = document.querySelector('output')!

const ScoreboardSystem = defineSystem({
  name: 'ScoreboardSystem',
  run(world) {
    const { state, nextGate, seconds, timeLimit } = world.resource(Race)
    const text = {
      ready: 'W sets sail, A and D steer, S slows. Pass between the buoys under the yellow marker.',
      sailing: `Gate ${nextGate + 1} of ${world.query(Gate).length} · ${Math.ceil(timeLimit - seconds)} s left`,
      finished: `Finished in ${seconds.toFixed(1)} s. Space to race again.`,
      aground: 'You ran aground. Space to try again.',
      late: 'Out of time. Space to try again.',
    }[state]
    if (output.textContent !== text) output.textContent = text
    if (state !== 'ready' && state !== 'sailing' && world.resource(Input).wasPressed('jump')) location.reload()
  },
})

const source = await generateIsland({ seed: 4, samples: 257, size: 720 })
export const app = createApp([
  terrain({ source }),
  sea(),
  sky(),
  woods({ cover: 0.35 }),
  race(350),
  looks,
  ScoreboardSystem,
  renderer({ canvas }),
])
app.add(followCamera(app.world.single(Boat), { distance: 24, height: 9, aim: 6 }))
startLoop(app)
