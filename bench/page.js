// Draws one side of the benchmark, and times whole frames by reading a pixel back.
import { HEIGHT, islandHeights, VIEWS, WIDTH } from './scene.js'

const ENGINES = {
  skerry: () => import('./sides/skerry.js'),
  three: () => import('./sides/three.js'),
  babylon: () => import('./sides/babylon.js'),
}

const canvas = document.body.appendChild(
  Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT }),
)
let side

function frame() {
  const start = performance.now()
  const gl = canvas.getContext('webgl2')
  side.draw()
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
  return performance.now() - start
}

async function settle() {
  for (frame(); !side.settled(); frame()) await new Promise((resume) => setTimeout(resume))
}

window.bench = {
  /** Gives the milliseconds from heights in memory to the first whole frame. */
  async open({ engine, samples, option }) {
    const { create } = await ENGINES[engine]()
    const heights = islandHeights(samples)
    const start = performance.now()
    side = create(canvas, samples, heights, option)
    side.look(VIEWS.afar)
    await settle()
    return performance.now() - start
  },
  async look(view) {
    side.look(VIEWS[view])
    await settle()
    return { picture: canvas.toDataURL(), triangles: side.triangles() }
  },
  frame,
}
