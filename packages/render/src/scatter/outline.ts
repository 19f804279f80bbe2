import { vec3 } from 'gl-matrix'
import { wrap, type Vector3 } from 'skerry/core'
import { toRgba, type Model, type ModelPart } from 'skerry/systems'

/** What a model is from afar. */
export interface Outline {
  /** Metres out to most of it, and to most of what is near the ground. */
  crown: number
  foot: number
  /** Its mean, in linear light. */
  colour: Vector3
}

/** Metres under which a vertex is part of the foot, and the share of vertices that a radius takes in. */
const FOOT_HEIGHT = 1
const MOST = 0.9
/** Triangles of each part that are tried for their colour. */
const SAMPLES = 400

const outlines = new WeakMap<Model, Outline>()

export function outlineOf(model: Model): Outline {
  if (!outlines.has(model))
    outlines.set(model, {
      crown: radiusBelow(model, Infinity),
      foot: radiusBelow(model, FOOT_HEIGHT),
      colour: meanColour(model),
    })
  return outlines.get(model)!
}

function radiusBelow({ parts }: Model, height: number): number {
  const radii: number[] = []
  for (const { positions } of parts)
    for (let at = 0; at < positions.length; at += 3)
      if (positions[at + 1] < height) radii.push(Math.hypot(positions[at], positions[at + 2]))
  return Float32Array.from(radii).sort()[Math.floor(MOST * radii.length)] ?? 0
}

function meanColour({ parts }: Model): Vector3 {
  const sum: Vector3 = [0, 0, 0]
  let total = 1e-9
  for (const part of parts) {
    const { indices, positions, colours } = part
    const stride = Math.ceil(indices.length / 3 / SAMPLES)
    const texelOf = textureReader(part)
    for (let at = 0; at < indices.length; at += 3 * stride) {
      const corners = [...indices.subarray(at, at + 3)]
      const [a, b, c] = corners.map((vertex) => positions.subarray(3 * vertex, 3 * vertex + 3))
      const area = vec3.length(vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a)))
      const texel = texelOf(corners)
      const weight = stride * area * texel[3]
      for (let channel = 0; channel < 3; channel++)
        sum[channel] += weight * colours[3 * corners[0] + channel] * texel[channel] ** 2
      total += weight
    }
  }
  return vec3.scale(sum, sum, 1 / total) as Vector3
}

/** Gives the RGBA, from 0 to 1, at the middle of a triangle. */
function textureReader({ texture, uvs }: ModelPart): (corners: number[]) => number[] {
  if (!texture || !uvs) return () => [1, 1, 1, 1]
  const rgba = toRgba(texture)
  return (corners) => {
    const [x, y] = [texture.width, texture.height].map((texels, axis) =>
      Math.floor(
        texels *
          wrap(
            corners.reduce((sum, vertex) => sum + uvs[2 * vertex + axis] / 3, 0),
            1,
          ),
      ),
    )
    return Array.from(rgba.subarray(4 * (y * texture.width + x)).subarray(0, 4), (byte) => byte / 255)
  }
}
