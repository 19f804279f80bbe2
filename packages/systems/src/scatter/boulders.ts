import { createNoise3D } from 'simplex-noise'
import { createRandom, type Vector2, type Vector3 } from 'skerry/core'
import { modelOf, mapVectors, modelFromFaces, type Model } from '../meshes/model.ts'
import { latheModel } from '../meshes/primitives.ts'

const STONE = [0.2, 0.185, 0.16]

/** A boulder about 2 m across, half sunk in the ground, for near and far. */
export function boulderModels(seed = 1): Model[] {
  const noise = createNoise3D(createRandom(seed).next)
  return [9, 3].map((rings) => {
    const profile = Array.from({ length: rings + 1 }, (_, ring): Vector2 => [
      Math.sin((ring * Math.PI) / rings),
      -Math.cos((ring * Math.PI) / rings),
    ])
    const [{ positions, indices }] = latheModel(profile, rings + 3).parts
    const lumpy = mapVectors(positions, ([x, y, z]) => {
      const swell = 1 + 0.26 * noise(0.8 * x, 0.8 * y, 0.8 * z) + 0.07 * noise(2.6 * x, 2.6 * y, 2.6 * z)
      return [1.2 * x * swell, 0.75 * y * swell + 0.1, 0.9 * z * swell]
    })
    const corner = (at: number): Vector3 => [...lumpy.subarray(3 * indices[at], 3 * indices[at] + 3)] as Vector3
    const [part] = modelFromFaces(
      Array.from({ length: indices.length / 3 }, (_, face) => [0, 1, 2].map((at) => corner(3 * face + at))),
    ).parts
    const colours = mapVectors(part.positions, ([x, y, z]) =>
      STONE.map((value) => value * (0.85 + 0.35 * y + 0.25 * noise(3 * x, 3 * y, 3 * z))),
    )
    return modelOf([{ ...part, colours }])
  })
}
