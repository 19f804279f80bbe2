// A first system: tide.ts moves the sea, and tide.test.js tests that without a screen.
import { createApp } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { flyCamera, generateIsland, Sea, sea, sky, terrain } from 'skerry/systems'
import { Tide, TideSystem } from './tide.ts'

const canvas = document.querySelector('canvas')!
const source = await generateIsland({ samples: 257, size: 1024 })

export const app = createApp([
  terrain({ source }),
  sea(),
  sky(),
  flyCamera({ position: [0, 70, 480], pitch: -0.12 }),
  renderer({ canvas }),
  TideSystem,
])
app.world.add(app.world.single(Sea), Tide)
startLoop(app)
document.querySelector('output')!.textContent = 'The tide comes in and goes out every 20 seconds.'
