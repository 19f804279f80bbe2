// A render system of your own: beacon.ts draws with its own twgl program, and is lit, hazed and reflected like all else.
import { createApp, Transform } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { orbitCamera, sea, sky } from 'skerry/systems'
import { Beacon, BeaconRenderSystem } from './beacon.ts'

const canvas = document.querySelector('canvas')!
const camera = orbitCamera({ centre: [0, 10, 0], distance: 90, pitch: -0.04 })

export const app = createApp([
  sea({ windSpeed: 4 }),
  sky({ timeOfDay: 16.8 }),
  camera,
  renderer({ canvas }),
  BeaconRenderSystem,
])
for (const step of [0, 1, 2, 3])
  app.world.spawn(Beacon, Transform.with({ position: [60 * step ** 2, -4, -200 * step ** 2] }))
startLoop(app)
document.querySelector('output')!.textContent = 'Drag to go round the beacon, and turn the wheel to zoom.'
