// Editing at run time: crater.ts reshapes the ground, and shadows, trees and collision all follow.
import { createApp } from 'skerry/core'
import { rayThrough, renderer, startLoop } from 'skerry/render'
import { generateIsland, orbitCamera, raycastGround, sea, sky, terrain, woods } from 'skerry/systems'
import { blastCrater } from './crater.ts'

const canvas = document.querySelector('canvas')!
const source = await generateIsland({ seed: 3, samples: 513, size: 1024 })

export const app = createApp([
  terrain({ source }),
  sea(),
  sky(),
  woods(),
  orbitCamera({ distance: 520, pitch: -0.6 }),
  renderer({ canvas }),
])
startLoop(app)

let pressed = { x: 0, y: 0 }
canvas.addEventListener('pointerdown', (event) => (pressed = event))
canvas.addEventListener('click', (event) => {
  const { origin, direction } = rayThrough(app.world, canvas, event)
  const hit = raycastGround(app.world, origin, direction)
  const dragged = Math.hypot(event.x - pressed.x, event.y - pressed.y) > 4
  if (hit && !dragged) blastCrater(app.world, hit.point[0], hit.point[2], 24)
})
document.querySelector('output')!.textContent = 'Click the island to blast a crater. Drag to go round it.'
