import type { Vector2, Vector3 } from 'skerry/core'
import { modelFromFaces, modelOf, type Model } from './model.ts'

// Each is white and centred on its origin, with y as its axis.

export function boxModel(width = 1, height = width, depth = width): Model {
  const half = [width / 2, height / 2, depth / 2]
  const faces = [0, 1, 2].flatMap((axis) =>
    [1, -1].map((side) =>
      [
        [1, 1],
        [-1, 1],
        [-1, -1],
        [1, -1],
      ].map(([u, v]) => half.map((reach, other) => reach * [side, u * side, v][(other - axis + 3) % 3]) as Vector3),
    ),
  )
  return modelFromFaces(faces)
}

export function sphereModel(radius = 0.5): Model {
  const profile = Array.from({ length: 13 }, (_, ring): Vector2 => [
    radius * Math.sin((ring * Math.PI) / 12),
    -radius * Math.cos((ring * Math.PI) / 12),
  ])
  return latheModel(profile, 24)
}

export function cylinderModel(radius = 0.5, height = 1, topRadius = radius): Model {
  const foot: Vector2 = [radius, -height / 2]
  const top: Vector2 = [topRadius, height / 2]
  return latheModel([[0, foot[1]], foot, foot, top, top, [0, top[1]]])
}

export function coneModel(radius = 0.5, height = 1): Model {
  return cylinderModel(radius, height, 0)
}

/** Spins a line of [radius, y], from the bottom up, round the y axis. A point that is given twice makes a crease. */
export function latheModel(profile: Vector2[], sides = 20): Model {
  const positions: number[] = []
  const normals: number[] = []
  const indices: number[] = []
  for (const [ring, [radius, y]] of profile.entries()) {
    const below = profile[ring - 1] ?? profile[ring]
    const above = profile[ring + 1] ?? profile[ring]
    const slant = Math.atan2(below[0] - above[0], above[1] - below[1])
    for (let side = 0; side < sides; side++) {
      const x = Math.cos((2 * Math.PI * side) / sides)
      const z = -Math.sin((2 * Math.PI * side) / sides)
      positions.push(radius * x, y, radius * z)
      normals.push(Math.cos(slant) * x, Math.sin(slant), Math.cos(slant) * z)
      if (above[0] === radius && above[1] === y) continue
      const here = ring * sides + side
      const next = ring * sides + ((side + 1) % sides)
      if (radius > 1e-9) indices.push(here, next, next + sides)
      if (above[0] > 1e-9) indices.push(here, next + sides, here + sides)
    }
  }
  const colours = new Float32Array(positions.length).fill(1)
  return modelOf([
    {
      positions: Float32Array.from(positions),
      normals: Float32Array.from(normals),
      colours,
      indices: Uint32Array.from(indices),
    },
  ])
}
