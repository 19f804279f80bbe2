// What browser tests have in the page: the public API as globals, and a stage to draw tiny scenes on.
import * as core from 'skerry/core'
import * as devtools from 'skerry/devtools'
import * as formats from 'skerry/formats'
import * as geo from 'skerry/geo'
import * as physics from 'skerry/physics'
import * as render from 'skerry/render'
import * as systems from 'skerry/systems'
import { patchGl } from './patch-gl.js'
import { walkGame } from './walk-game.js'

/** A heightfield `size` metres across, from a function of x and z. */
function field(samples, size, height) {
  const at = (index) => (index / (samples - 1) - 0.5) * size
  const heights = Float32Array.from({ length: samples ** 2 }, (_, index) =>
    height(at(index % samples), at(Math.floor(index / samples))),
  )
  return systems.createHeightfield({ columns: samples, rows: samples, heights, spacing: size / (samples - 1) })
}

function plain(...channels) {
  return { width: 1, height: 1, data: Uint8Array.from(channels) }
}

let current

/** Replaces the last stage. Its clock is paused, so two pictures differ only by what a test changes. */
function stage(
  parts,
  { width = 192, height = 128, position = [0, 80, 400], yaw, pitch, fieldOfView, ...options } = {},
) {
  current?.app.dispose()
  current?.gl.getExtension('WEBGL_lose_context')?.loseContext()
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  document.body.replaceChildren(canvas)
  const app = core.createApp([...parts, render.renderer({ canvas, quality: 'medium', ...options })])
  const { world } = app
  if (world.query(systems.Camera).length === 0)
    world.spawn(core.Transform.with({ position, yaw, pitch }), systems.Camera.with({ fieldOfView }))
  world.resource(core.Time).paused = true
  const gl = canvas.getContext('webgl2')

  /** Draws one frame, and gives its RGBA with the top row first. */
  function frame(seconds = 0.25) {
    app.update(seconds)
    const rows = new Uint8Array(width * height * 4)
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rows)
    const data = rows.map(
      (_, index) => rows[(height - 1 - Math.floor(index / (width * 4))) * width * 4 + (index % (width * 4))],
    )
    const at = (x, y) => [...data.subarray((Math.floor(y) * width + Math.floor(x)) * 4).subarray(0, 3)]
    return { width, height, data, at }
  }

  async function settle() {
    for (let picture = frame(); ; picture = frame()) {
      if (world.resource(render.RenderStats).settled) return picture
      await new Promise((resume) => setTimeout(resume, 5))
    }
  }

  const set = (component, values) => world.set(world.single(component), component, values)
  const look = (pose) => world.set(world.single(systems.Camera), core.Transform, pose)
  return (current = { app, world, canvas, gl, frame, settle, set, look })
}

/** The pixels of a part of a picture, which is given as shares of its size: [left, top, right, bottom]. */
function pixels({ width, height, at }, [left, top, right, bottom] = [0, 0, 1, 1]) {
  const found = []
  for (let y = Math.round(top * height); y < bottom * height; y++)
    for (let x = Math.round(left * width); x < right * width; x++) found.push(at(x, y))
  return found
}

function mean(picture, part) {
  const found = pixels(picture, part)
  return [0, 1, 2].map((channel) => found.reduce((sum, pixel) => sum + pixel[channel], 0) / found.length)
}

function brightness(picture, part) {
  return mean(picture, part).reduce((sum, value) => sum + value) / 3
}

/** The mean difference between two pictures, in steps of a byte. */
function difference(a, b, part) {
  const first = pixels(a, part).flat()
  const second = pixels(b, part).flat()
  return first.reduce((sum, value, index) => sum + Math.abs(value - second[index]), 0) / first.length
}

/** The mean difference between neighbouring pixels: how much fine detail there is. */
function grain(picture, part) {
  const greens = pixels(picture, part).map(([, green]) => green)
  return greens.slice(1).reduce((sum, value, index) => sum + Math.abs(value - greens[index]), 0) / greens.length
}

const isRed = ([red, green, blue]) => red > 1.5 * green + 10 && red > 1.5 * blue + 10

/** A terrain material that is red all over. */
const RED = { colourMap: plain(255, 0, 0), specular: 0 }

function redBox(world, size, position) {
  const mesh = systems.Mesh.with({ model: systems.boxModel(...size), colour: [1, 0, 0] })
  return world.spawn(mesh, core.Transform.with({ position }))
}

const load = (path) => import(/* @vite-ignore */ `/${path}`)

const scenery = { field, plain, redBox, RED, stage, load, patchGl }
const measures = { pixels, mean, brightness, difference, grain, isRed }
window.sk = {
  ...core,
  ...systems,
  ...formats,
  ...geo,
  ...physics,
  ...render,
  ...devtools,
  walkGame,
  ...scenery,
  ...measures,
}
