// What scatter does to the ground: near by a map of its crowns and feet, and far off the rules of its woods.
import { vec3 } from 'gl-matrix'
import { clamp, defineResource, defineSystem, wrap, type Vector3, type World } from 'skerry/core'
import { first, Scatter, Sea } from 'skerry/systems'
import { Inputs } from '../gpu/inputs.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture, fillTexture } from '../gpu/textures.ts'
import type { FarWoods } from '../scene/environment.ts'
import { CurrentFrame } from '../scene/frame.ts'
import { CanopyMap, TEXELS, WIDTH } from './canopy-map.ts'
import { outlineOf } from './outline.ts'
import { ScatterLayers, ScatterStreamingSystem, type ScatterLayer } from './scatter-streaming.ts'

/** Its twin is in far-woods.glsl. */
const MOST_WOODS = 3
/** Seen at a slant, crowns hide this many times the ground that they stand over, up to this share. */
const SLANT = 3
const THICKEST = 0.9
/** Repeats by which a seed shifts the noise that makes clumps, in x and z. Its twin is in systems' scatter.ts. */
const SEED_SHIFTS = [0.37, 0.61]
/** Metres, beyond any ground. */
const NO_LIMIT = 1e6
/** Steps in a metre of the sea's level, at each of which woods follow it. */
const TIDE_STEPS = 4

interface CanopyState {
  readonly map: CanopyMap
  readonly rules: Inputs
  woods?: FarWoods
}

const CanopyState = defineResource('CanopyState', (): CanopyState => ({ map: new CanopyMap(), rules: new Inputs() }), {
  transient: true,
})

/** Sets the frame's canopy. */
export const CanopySystem = defineSystem({
  name: 'CanopySystem',
  phase: 'preRender',
  after: [ScatterStreamingSystem],
  run(world) {
    const frame = world.resource(CurrentFrame)
    const layers = world.resource(ScatterLayers)
    if (!frame || layers.all.length === 0) return
    const { gl, keep } = frame
    const state = world.resource(CanopyState)
    const { map } = state
    const [x, , z] = frame.screen.origin
    map.follow(layers, world.store(Scatter).canopy, x, z)
    const kept = keep(createCanopyTexture)
    if (kept.version !== map.version) {
      gl.bindTexture(gl.TEXTURE_2D, kept.texture)
      fillTexture(gl, TEXELS, TEXELS, new Uint8Array(map.rgba.buffer))
      kept.version = map.version
    }
    frame.canopy = {
      texture: kept.texture,
      map: [(x - map.west) / WIDTH, (z - map.north) / WIDTH, 1 / WIDTH, 1 / WIDTH],
      version: map.version,
      overhead: map.overhead,
      woods: currentWoods(world, state, layers.all),
    }
  },
})

function createCanopyTexture(gl: Gl): { texture: WebGLTexture; version?: number } {
  return { texture: createTexture(gl, { width: TEXELS, height: TEXELS }) }
}

function currentWoods(world: World, state: CanopyState, layers: ScatterLayer[]): FarWoods {
  const { models, variants, seed, cover, spacing, canopy, altitude, slope } = world.store(Scatter)
  const woods = layers.filter(({ entity }) => canopy[entity] > 0).slice(0, MOST_WOODS)
  const seaLevel = Math.round((first(world, Sea)?.level ?? 0) * TIDE_STEPS) / TIDE_STEPS
  const rules: unknown[] = [seaLevel]
  for (const { entity } of woods) {
    rules.push(models[entity], variants[entity], seed[entity], cover[entity], spacing[entity], canopy[entity])
    rules.push(altitude[entity][0], altitude[entity][1], slope[entity][1])
  }
  if (state.rules.changed(...rules)) state.woods = describeWoods(world, woods, seaLevel)
  return state.woods!
}

function describeWoods(world: World, woods: ScatterLayer[], seaLevel: number): FarWoods {
  const clumps: number[] = []
  const limits: number[] = []
  const colours: number[] = []
  for (const { entity, shapes } of woods) {
    const { seed, cover, spacing, canopy, altitude, slope } = world.get(entity, Scatter)
    const outlines = shapes.map(([model]) => outlineOf(model))
    const colour: Vector3 = [0, 0, 0]
    for (const outline of outlines) vec3.scaleAndAdd(colour, colour, outline.colour, 1 / outlines.length)
    const crowns = (SLANT * Math.PI * outlines[0].crown ** 2) / spacing ** 2
    clumps.push(...SEED_SHIFTS.map((shift) => wrap(shift * seed, 1)), cover, canopy * Math.min(THICKEST, crowns))
    limits.push(...altitude.map((metres) => clamp(metres + seaLevel, -NO_LIMIT, NO_LIMIT)), Math.cos(slope[1]))
    colours.push(...colour)
  }
  return { count: woods.length, clumps, limits, colours }
}
