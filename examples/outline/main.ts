// A pass of your own: outline.ts reads the scene's depth, and draws over its colours.
import { createApp } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { generateIsland, orbitCamera, sea, sky, terrain, woods } from 'skerry/systems'
import { OutlinePass } from './outline.ts'

const canvas = document.querySelector('canvas')!
const source = await generateIsland({ seed: 3, samples: 513, size: 1024 })

export const app = createApp([
  terrain({ source }),
  sea(),
  sky(),
  woods(),
  orbitCamera({ distance: 480, pitch: -0.3 }),
  renderer({ canvas }),
  OutlinePass,
])
startLoop(app)

addEventListener('keydown', ({ code }) => {
  if (code === 'KeyO') app.schedule.setEnabled(OutlinePass, !app.schedule.isEnabled(OutlinePass))
})
document.querySelector('output')!.textContent = 'Press O to switch the outlines. Drag to go round the island.'
