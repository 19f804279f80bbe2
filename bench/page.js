// Draws one side of the benchmark, and times whole frames by reading a pixel back.
import { HEIGHT, islandHeights, VIEWS, WIDTH } from './scene.js'
import { WOOD_VIEWS, woodHeights } from './wood.js'

const ENGINES = {
  skerry: () => import('./sides/skerry.js'),
  'skerry wood': () => import('./sides/skerry-wood.js'),
  three: () => import('./sides/three/flat.js'),
  'three dressed': () => import('./sides/three/dressed.js'),
  'three wood': () => import('./sides/three/wood.js'),
  babylon: () => import('./sides/babylon.js'),
}
/** Metres that the eye moves between timed frames: a walker's pace at 60 Hz. What a side keeps must bear that. */
const PACE = 0.07
/** Seconds. Background work gets a share of each frame, so long ones settle sooner. */
const SETTLING_STEP = 1
const LATE_FRAMES = 8

const canvas = document.body.appendChild(
  Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT }),
)
let side, pose

function frame(seconds = 1 / 60) {
  const start = performance.now()
  const gl = canvas.getContext('webgl2')
  side.draw(seconds)
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
  return performance.now() - start
}

async function settle() {
  while (!side.settled()) {
    await new Promise((resume) => setTimeout(resume))
    frame(SETTLING_STEP)
  }
}

window.bench = {
  /** Gives the milliseconds from heights in memory to the first frame, which shows the ground, and to a settled one. */
  async open({ engine, samples, option }) {
    const { create } = await ENGINES[engine]()
    const isWood = engine.endsWith('wood')
    const heights = isWood ? woodHeights() : islandHeights(samples)
    const start = performance.now()
    side = window.side = await create(canvas, samples, heights, option)
    side.look(isWood ? WOOD_VIEWS.north : VIEWS.afar)
    frame()
    const first = performance.now() - start
    const picture = canvas.toDataURL()
    const resumed = performance.now()
    await settle()
    return { first, settled: first + performance.now() - resumed, picture }
  },
  async look(view) {
    pose = structuredClone({ ...VIEWS, ...WOOD_VIEWS }[view])
    side.look(pose)
    frame()
    await settle()
    return { picture: canvas.toDataURL(), triangles: side.triangles() }
  },
  /** Gives each pass's time by its name. The GPU's answers come some frames late. */
  async timePasses() {
    const times = side.timePasses()
    for (let count = 0; count < LATE_FRAMES; count++) {
      await new Promise(requestAnimationFrame)
      frame()
    }
    return Object.fromEntries(times)
  },
  /** Gives the mean milliseconds of some frames, each a step further on. */
  walk(frames) {
    let sum = 0
    for (let count = 0; count < frames; count++) {
      pose.position[0] -= PACE * Math.sin(pose.yaw)
      pose.position[2] -= PACE * Math.cos(pose.yaw)
      side.look(structuredClone(pose))
      sum += frame()
    }
    return sum / frames
  },
}
