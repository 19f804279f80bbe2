// A vehicle, a body of several parts, and joints. game.test.js drives the same game headless.
import { createApp } from 'skerry/core'
import { devtools } from 'skerry/devtools'
import { physics } from 'skerry/physics'
import { Controls, renderer, startLoop } from 'skerry/render'
import { sky } from 'skerry/systems'
import { game } from './game.ts'

const canvas = document.querySelector('canvas')!
export const app = createApp([await physics(), game, sky(), renderer({ canvas }), devtools({ statistics: false })])

const { keys, buttons } = Controls.defaults
app.world.set(app.world.single(Controls), Controls, {
  keys: { ...keys, KeyE: 'use' },
  buttons: { ...buttons, 2: 'use' },
})

const button = Object.assign(document.createElement('button'), { textContent: 'Get in or out (E)' })
button.dataset.skerryAction = 'use'
document.querySelector('output')!.append(button, ' W A S D drive, and Space brakes.')
startLoop(app)
