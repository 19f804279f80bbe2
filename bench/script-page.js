// Measures what the main thread does in a frame. Draws are counted but not made, so that frames come at 60 Hz as on a GPU.
import { createApp, Input, Transform } from 'skerry/core'
import { audio, grass, renderer, RenderStats } from 'skerry/render'
import {
  Camera,
  createNoiseSource,
  flyCamera,
  generateIsland,
  groundHeight,
  sea,
  sky,
  terrain,
  woods,
} from 'skerry/systems'
import { createBot } from '../apps/demo/src/game/bot.test-helper.js'
import { hud } from '../apps/demo/src/game/page/hud.ts'
import { markers } from '../apps/demo/src/game/page/markers.ts'
import { threeBeacons } from '../apps/demo/src/game/rules/game.ts'
import { fieldOf, HEIGHT, VIEWS, WIDTH } from './scene.js'

const TEXEL_BYTES = { RGBA16F: 8, RGBA32F: 16 }
/** Frames over which the bot's mouse makes a turn. */
const TURN_FRAMES = 6
const totals = { gpuBytes: 0, glObjects: 0 }

function watchedCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT })
  const gl = canvas.getContext('webgl2', { antialias: false, depth: false })
  const texelBytes = (format) => Object.entries(TEXEL_BYTES).find(([name]) => gl[name] === format)?.[1] ?? 4
  const countTexture = (_target, levels, format, width, height, layers = 1) =>
    (totals.gpuBytes += width * height * layers * texelBytes(format) * (levels > 1 ? 4 / 3 : 1))
  const listen = (name, hear) => {
    const call = gl[name]
    gl[name] = (...given) => {
      hear(...given)
      return call.apply(gl, given)
    }
  }
  for (const name in gl) {
    if (typeof gl[name] !== 'function') continue
    if (/^(drawElements|drawArrays|blit|clear$|clearBuffer)/.test(name)) gl[name] = () => {}
    if (name.startsWith('texStorage')) listen(name, countTexture)
    if (name.startsWith('create')) listen(name, () => totals.glObjects++)
  }
  return canvas
}

function heapBytes() {
  window.gc()
  return performance.memory.usedJSHeapSize
}

function start(source, extras, pose) {
  return startApp([terrain({ source }), sea(), sky(), flyCamera(pose), ...extras], watchedCanvas())
}

async function startApp(plugins, canvas) {
  const app = createApp([renderer({ canvas, quality: 'medium' }), ...plugins])
  const stats = app.world.resource(RenderStats)
  /** Gives each frame's milliseconds. With `garbage`, that gets the bytes by which each frame grew the heap. */
  async function run(goesOn, move, garbage) {
    const times = []
    do {
      await new Promise((resume) => setTimeout(resume, 14))
      move?.(times.length / 60)
      const heap = garbage && performance.memory.usedJSHeapSize
      const start = performance.now()
      app.update(1 / 60)
      times.push(performance.now() - start)
      garbage?.push(performance.memory.usedJSHeapSize - heap)
    } while (goesOn(times.length))
    return times
  }
  await run(() => !stats.settled)
  return { world: app.world, stats, run }
}

window.bench = {
  async steady(wooded) {
    const { stats, run } = await start(fieldOf(2049), wooded ? [woods()] : [], VIEWS.shore)
    await run((frames) => frames < 600)
    const before = heapBytes()
    const times = await run((frames) => frames < 1200)
    return { times, drawCalls: stats.drawCalls, growth: heapBytes() - before }
  },
  async streaming(wooded) {
    const { world, run } = await start(createNoiseSource({ seed: 7 }), wooded ? [woods({ range: 2000 })] : [], {})
    const fly = (from) => (seconds) => {
      const z = -300 * (from + seconds)
      world.set(world.single(Camera), Transform, { position: [0, Math.max(0, groundHeight(world, 0, z)) + 150, z] })
    }
    await run((frames) => frames < 600, fly(0))
    return run((frames) => frames < 1800, fly(10))
  },
  /** The demo's game, as its tests' bot plays it. The bot's own thinking is not timed. */
  async openGame() {
    const canvas = watchedCanvas()
    const rules = await threeBeacons(await generateIsland())
    const { world, run } = await startApp([grass(), rules, audio(), hud, markers(canvas)], canvas)
    const input = world.resource(Input)
    const decide = createBot(world)
    function play() {
      const { turn, uses } = decide()
      input.look[0] = turn / TURN_FRAMES
      for (const action of ['forward', 'boost', ...(uses ? ['use'] : [])]) input.press(action)
      input.release('use')
    }
    const measure = async (frames, move) => {
      const garbage = []
      const before = totals.glObjects
      const times = await run((done) => done < frames, move, garbage)
      // A frame in which the collector ran tells nothing.
      return { times, garbage: garbage.filter((bytes) => bytes > 0), glObjects: totals.glObjects - before }
    }
    window.bench.playGame = () => measure(600, play)
    window.bench.stand = measure
    await measure(600)
    return measure(300)
  },
  async memory(samples) {
    const before = heapBytes()
    const { world, run } = await start(fieldOf(samples), [], VIEWS.afar)
    for (const pose of Object.values(VIEWS))
      await run(
        (frames) => frames < 3,
        () => world.set(world.single(Camera), Transform, pose),
      )
    // Reading the world afterwards keeps it from being collected before the heap is measured.
    return { cpu: heapBytes() - before, gpu: totals.gpuBytes, entities: world.entities().length }
  },
}
