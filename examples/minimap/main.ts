// A second camera: minimap.ts draws the world from above into a texture, and then that onto the screen.
import { createApp } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { flyCamera, generateIsland, sea, sky, terrain, woods } from 'skerry/systems'
import { minimap } from './minimap.ts'

const canvas = document.querySelector('canvas')!
const source = await generateIsland({ seed: 3, samples: 513, size: 1024 })

export const app = createApp([
  terrain({ source }),
  sea(),
  sky(),
  woods(),
  flyCamera({ position: [0, 70, 400], pitch: -0.1 }),
  renderer({ canvas }),
  minimap,
])
startLoop(app)
document.querySelector('output')!.textContent = 'Fly with W, A, S and D, and drag to look. The map turns with you.'
