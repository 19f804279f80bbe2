// Uses the two entry points that need a page, after the six that do not.
import './headless.js'
import { createApp, defineSystem } from 'skerry/core'
import { devtools } from 'skerry/devtools'
import { renderer, startLoop } from 'skerry/render'
import { flyCamera, sea, sky } from 'skerry/systems'

const canvas = document.querySelector('canvas')!

function skyIsBlue(): boolean {
  const gl = canvas.getContext('webgl2')!
  const pixel = new Uint8Array(4)
  gl.readPixels(0, canvas.height - 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
  const [red, , blue] = pixel
  return blue > red + 20
}

/** A canvas can be read only in the frame that drew it. */
const CheckSystem = defineSystem({
  name: 'CheckSystem',
  phase: 'render',
  run() {
    const hasDevtools = [/ [1-9]\d* draws/, /Record/].every((text) => text.test(document.body.innerText))
    if (hasDevtools && skyIsBlue()) Object.assign(window, { isDone: true })
  },
})

const view = renderer({ canvas, quality: 'low' })
startLoop(createApp([sea(), sky({ cloudCover: 0 }), flyCamera(), view, devtools({ open: true }), CheckSystem]))
