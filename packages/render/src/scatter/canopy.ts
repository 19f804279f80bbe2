// What scatter does to the ground: near by a map of its crowns and feet, and far off the rules of its woods.
import { sameItems } from '@skerry/systems/internal'
import { vec3 } from 'gl-matrix'
import { clamp, defineResource, defineSystem, wrap, type Entity, type Vector3, type World } from 'skerry/core'
import { first, Scatter, scatterShapes, Sea } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture, fillTexture } from '../gpu/textures.ts'
import { Frame } from '../scene/frame.ts'
import type { Cell } from './cells.ts'
import { outlineOf } from './outline.ts'
import { AllStrewn, ScatterStreamingSystem } from './scatter-streaming.ts'
import { pastEdge, SCALE, SHAPE, THING_FLOATS, X, Z } from './things.ts'

/** Texels along the map's side, metres across one, and the metres by which it moves at a time. */
const [TEXELS, TEXEL, STEP] = [256, 0.75, 24]
const WIDTH = TEXELS * TEXEL
/** Their twins are in far-woods.glsl. */
const [MOST_WOODS, CLUMP_PERIOD] = [3, 1900]
/** Seen at a slant, crowns hide this many times the ground that they stand over. */
const SLANT = 3

class CanopyMap {
  /** Red is how much is overhead, and green how near a foot is. */
  readonly rgba = new Uint8ClampedArray(4 * TEXELS ** 2)
  west = 0
  north = 0
  /** What it was drawn from: a new list each time. */
  inputs: unknown[] = []

  /** From 0 to 1. */
  overhead(x: number, z: number): number {
    const [column, row] = [Math.floor((x - this.west) / TEXEL), Math.floor((z - this.north) / TEXEL)]
    return column < 0 || column >= TEXELS ? 0 : (this.rgba[4 * (row * TEXELS + column)] ?? 0) / 255
  }

  /** Adds a soft disc, at metres from the map's corner. */
  splat(channel: number, x: number, z: number, metres: number, strength: number): void {
    const [middleX, middleZ, radius] = [x / TEXEL - 0.5, z / TEXEL - 0.5, metres / TEXEL]
    for (let row = Math.max(0, Math.ceil(middleZ - radius)); row < Math.min(TEXELS, middleZ + radius); row++)
      for (
        let column = Math.max(0, Math.ceil(middleX - radius));
        column < Math.min(TEXELS, middleX + radius);
        column++
      ) {
        const inside = 1 - ((column - middleX) ** 2 + (row - middleZ) ** 2) / (radius * radius)
        if (inside > 0) this.rgba[4 * (row * TEXELS + column) + channel] += 255 * strength * inside
      }
  }
}

export const Canopy = defineResource('Canopy', () => new CanopyMap(), { transient: true })

export const CanopySystem = defineSystem({
  name: 'CanopySystem',
  phase: 'preRender',
  after: [ScatterStreamingSystem],
  run(world) {
    const [frame, map] = [world.resource(Frame), world.resource(Canopy)]
    if (!frame) return
    const { gl, keep, lens, uniforms } = frame
    const [x, , z] = lens.pose.position
    redraw(world, map, STEP * Math.round(x / STEP) - WIDTH / 2, STEP * Math.round(z / STEP) - WIDTH / 2)
    const kept = keep(createCanopyTexture)
    if (kept.shown !== (kept.shown = map.inputs)) {
      gl.bindTexture(gl.TEXTURE_2D, kept.texture)
      fillTexture(gl, TEXELS, TEXELS, new Uint8Array(map.rgba.buffer))
    }
    const place = [x - map.west, z - map.north, 1, 1].map((metres) => metres / WIDTH)
    Object.assign(uniforms, { u_canopy: kept.texture, u_canopyMap: place }, woodUniforms(world, x, z))
  },
})

function createCanopyTexture(gl: Gl): { texture: WebGLTexture; shown?: unknown } {
  return { texture: createTexture(gl, { width: TEXELS, height: TEXELS }) }
}

function redraw(world: World, map: CanopyMap, west: number, north: number): void {
  const near = [...world.resource(AllStrewn)].flatMap(([entity, { cells }]) => {
    const overlaps = ({ x, z }: Cell): boolean =>
      x < west + WIDTH && x + cells.size > west && z < north + WIDTH && z + cells.size > north
    // The nearest come first.
    const candidates = cells.occupied.slice(0, (Math.ceil(WIDTH / cells.size) + 4) ** 2 * 2)
    return candidates.filter(overlaps).map((cell) => ({ entity, cell }))
  })
  const { canopy } = world.store(Scatter)
  const inputs = [west, north, ...near.flatMap(({ entity, cell }) => [cell.floats, canopy[entity]])]
  if (sameItems(inputs, map.inputs)) return
  Object.assign(map, { west, north, inputs }).rgba.fill(0)
  for (const { entity, cell } of near) splatCell(world, map, entity, cell)
}

function splatCell(world: World, map: CanopyMap, entity: Entity, { x, z, floats }: Cell): void {
  const outlines = scatterShapes(world, entity).map(([model]) => outlineOf(model))
  const canopy = world.store(Scatter).canopy[entity]
  for (let at = 0; at < floats!.length; at += THING_FLOATS) {
    const [{ crown, foot }, scale] = [outlines[floats![at + SHAPE]] ?? outlines[0], floats![at + SCALE]]
    const east = x - map.west + pastEdge(floats![at + X], x)
    const south = z - map.north + pastEdge(floats![at + Z], z)
    if (canopy > 0) map.splat(0, east, south, 1.25 * crown * scale, 0.9 * canopy)
    map.splat(1, east, south, foot * scale + TEXEL, clamp(foot * scale))
  }
}

function woodUniforms(world: World, x: number, z: number): object {
  const { seed, cover, spacing, canopy, altitude, slope } = world.store(Scatter)
  const woods = [...world.resource(AllStrewn).keys()].filter((entity) => canopy[entity] > 0).slice(0, MOST_WOODS)
  const seaLevel = first(world, Sea)?.level ?? 0
  const [clumps, limits, colours]: number[][] = [[], [], []]
  for (const entity of woods) {
    const outlines = scatterShapes(world, entity).map(([model]) => outlineOf(model))
    const colour: Vector3 = [0, 0, 0]
    for (const outline of outlines) vec3.scaleAndAdd(colour, colour, outline.colour, 1 / outlines.length)
    const crowns = (SLANT * Math.PI * outlines[0].crown ** 2) / spacing[entity] ** 2
    const offset = [wrap(x / CLUMP_PERIOD + 0.37 * seed[entity], 1), wrap(z / CLUMP_PERIOD + 0.61 * seed[entity], 1)]
    clumps.push(...offset, cover[entity], canopy[entity] * Math.min(0.9, crowns))
    limits.push(...altitude[entity].map((metres) => clamp(metres + seaLevel, -1e6, 1e6)), Math.cos(slope[entity][1]))
    colours.push(...colour)
  }
  return {
    u_hasWoods: woods.length > 0,
    u_woods: woods.length,
    ...(woods.length > 0 && { u_woodClumps: clumps, u_woodLimits: limits, u_woodColours: colours }),
  }
}
