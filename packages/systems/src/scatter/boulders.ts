import { vec3 } from 'gl-matrix'
import { clamp, createRandom, heading, mix, smoothstep, type Vector3 } from 'skerry/core'
import type { Material } from '../meshes/material.ts'
import { modelOf, type Model, type ModelPart } from '../meshes/model.ts'
import type { Picture } from '../picture.ts'
import { tableNoise } from '../surfaces/noise-table.ts'

/** Metres from its middle along each axis, before it is cut. */
const RADII: Vector3 = [1.3, 0.95, 1.05]
/** Planes that cut it. */
const CUTS = 16
/** How sharp weather has left their edges. */
const SHARPNESS = 22
/** Cells along each side of the cube that is rounded into it, for near and far. */
const DIVISIONS = [8, 3]

/** A boulder about 2 m across, half sunk in the ground, for near and far. Each seed gives another shape. */
export function boulderModels(seed = 1): Model[] {
  const random = createRandom(seed)
  const cuts = Array.from({ length: CUTS }, (_, index) => {
    const way = heading(2.4 * index + random.range(-0.5, 0.5), Math.asin(mix(-0.7, 1, (index + random.next()) / CUTS)))
    return vec3.scale(way, way, 1 / random.range(0.68, 0.95))
  })
  const surface = (toward: Vector3): Vector3 => {
    const way = vec3.normalize([0, 0, 0], toward)
    // A smooth maximum over the cuts, and the ball that they cut.
    const nearness = cuts.reduce((sum, cut) => sum + Math.max(0, vec3.dot(way, cut)) ** SHARPNESS, 1) ** (1 / SHARPNESS)
    return RADII.map((radius, axis) => (radius * way[axis]) / nearness) as Vector3
  }
  return DIVISIONS.map((divisions) => modelOf([{ ...roundedCube(surface, divisions), ...stone() }]))
}

/** Each face of the cube has its own patch of the texture, so none is stretched. */
function roundedCube(surface: (toward: Vector3) => Vector3, divisions: number): ModelPart {
  const positions: number[] = []
  const normals: number[] = []
  const colours: number[] = []
  const uvs: number[] = []
  const indices: number[] = []
  for (let face = 0; face < 6; face++) {
    const axis = face >> 1
    const side = face & 1 ? -1 : 1
    const at = (u: number, v: number): Vector3 =>
      surface([0, 1, 2].map((other) => [side, side * (2 * u - 1), 2 * v - 1][(other - axis + 3) % 3]) as Vector3)
    for (let row = 0; row <= divisions; row++)
      for (let column = 0; column <= divisions; column++) {
        const u = column / divisions
        const v = row / divisions
        const here = positions.length / 3
        const point = at(u, v)
        const [right, down] = [at(u + 0.01, v), at(u, v + 0.01)].map((next) => vec3.subtract(next, next, point))
        const normal = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], right, down))
        // It is pale on top, and damp and green where it meets the ground.
        const light = 1 + 0.2 * normal[1]
        const damp = smoothstep(0.4, -0.05, point[1])
        positions.push(...point)
        normals.push(...normal)
        colours.push(light * (1 - 0.5 * damp), light * (1 - 0.42 * damp), light * (1 - 0.6 * damp))
        uvs.push(0.8 * u + 0.37 * face, 0.8 * v + 0.61 * face)
        const below = here + divisions + 1
        if (row < divisions && column < divisions) indices.push(here, here + 1, below + 1, here, below + 1, below)
      }
  }
  const floats = (values: number[]) => Float32Array.from(values)
  const whole = Uint32Array.from(indices)
  return {
    positions: floats(positions),
    normals: floats(normals),
    colours: floats(colours),
    uvs: floats(uvs),
    indices: whole,
  }
}

const TEXELS = 256
const GRANITE = [0.25, 0.235, 0.21]
const LICHEN = [0.4, 0.41, 0.27]

let look: { texture: Picture; material: Material } | undefined

/** Speckled and cracked granite, with lichen. */
function stone(): NonNullable<typeof look> {
  if (look) return look
  const [colours, slopes] = [0, 1].map(() => new Uint8ClampedArray(3 * TEXELS ** 2))
  const heights = new Float32Array(TEXELS ** 2)
  const random = createRandom(5)
  for (let texel = 0; texel < heights.length; texel++) {
    const u = (texel % TEXELS) / TEXELS
    const v = Math.floor(texel / TEXELS) / TEXELS
    const lumps = tableNoise(0, u, v)
    const grain = tableNoise(1, 3 * u, 3 * v)
    const seam = tableNoise(2, u, v)
    const crack = smoothstep(0.014, 0, Math.abs(seam)) * clamp(0.3 + 6 * lumps)
    const lichen = smoothstep(0.14, 0.17, tableNoise(3, 2 * u, 2 * v) + 0.3 * grain)
    const tone = (1 + 0.9 * lumps + 0.7 * grain + random.range(-0.16, 0.16)) * (1 - 0.6 * crack)
    heights[texel] = 16 * lumps + 3 * grain - 0.8 * crack
    for (let channel = 0; channel < 3; channel++)
      colours[3 * texel + channel] = 255 * Math.sqrt(tone * mix(GRANITE[channel], LICHEN[channel], lichen))
  }
  for (const [texel, height] of heights.entries()) {
    const [right, below] = [1, TEXELS].map((step) => heights[(texel + step) % heights.length] - height)
    slopes.set([128 - 100 * right, 128 + 100 * below, 255], 3 * texel)
  }
  const [texture, picture] = [colours, slopes].map((data) => ({ width: TEXELS, height: TEXELS, data }))
  return (look = { texture, material: { roughness: 0.9, maps: { normal: { picture } } } })
}
