// A height source of your own: atolls.ts is endless ground from a function, and atolls.worker.ts makes its tiles.
import { createApp } from 'skerry/core'
import { renderer, startLoop } from 'skerry/render'
import { flyCamera, sea, sky, terrain } from 'skerry/systems'
import { createAtolls } from './atolls.ts'

const canvas = document.querySelector('canvas')!
const source = createAtolls(() => new Worker(new URL('./atolls.worker.ts', import.meta.url), { type: 'module' }))
const camera = flyCamera({ position: [500, 420, 1150], yaw: 0.4, pitch: -0.3, speed: 200 })

export const app = createApp([terrain({ source }), sea(), sky(), camera, renderer({ canvas })])
startLoop(app)
document.querySelector('output')!.textContent = 'W, A, S and D fly. The atolls never end.'
