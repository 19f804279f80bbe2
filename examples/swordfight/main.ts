// Timed blows, knock-back and health bars. In fight.test.js a bot wins the same fight.
import { createApp } from 'skerry/core'
import { Controls, labels, renderer, startLoop } from 'skerry/render'
import { createHeightSource, sky, terrain, thirdPersonCamera } from 'skerry/systems'
import { fight, Hero } from './fight.ts'
import { look } from './looks.ts'

const field = terrain({ source: createHeightSource({ height: () => 20, range: [20, 20] }) })
const game = fight(look([0.05, 0.15, 0.5], [0.75, 0.45, 0.3]), look([0.25, 0.08, 0.04], [0.15, 0.4, 0.08]), 20)
export const app = createApp([field, sky(), game, renderer({ canvas: document.querySelector('canvas')! }), labels()])
app.add(thirdPersonCamera(app.world.single(Hero), { pitch: -0.6, distance: 7 }))
app.world.set(app.world.single(Controls), Controls, { keys: { ...Controls.defaults.keys, KeyE: 'use' } })

const button = Object.assign(document.createElement('button'), { textContent: 'Strike (E)' })
button.dataset.skerryAction = 'use'
document.querySelector('output')!.append(button)
startLoop(app)
