import { vec3 } from 'gl-matrix'
import { createRandom, heading, mix, type Vector3 } from 'skerry/core'
import { joinModels } from '../meshes/join.ts'
import { mapVectors, modelOf, type Model, type ModelPart } from '../meshes/model.ts'
import { latheModel } from '../meshes/primitives.ts'
import { BOUGH, foliagePicture, LEAVES, SOLID } from './foliage.ts'

const BARK: Vector3 = [0.11, 0.085, 0.06]
const NEEDLES: Vector3 = [0.075, 0.15, 0.06]
const GREEN: Vector3 = [0.17, 0.28, 0.06]
/** What the foliage texture leaves of a colour, on the whole. Far trees have no texture, and take this in its place. */
const MEAN_FOLIAGE = 0.5

/** A fir about 15 m tall, for near, middle and far. */
export function firModels(seed = 1): Model[] {
  const shaded = ([, y]: Vector3): Vector3 =>
    vec3.scale([0, 0, 0], NEEDLES, MEAN_FOLIAGE * mix(0.6, 1.25, y / 15)) as Vector3
  const fir = (tiers: number, round: number, breadth: number): Model => {
    const random = createRandom(seed)
    const boughs = Array.from({ length: tiers * round }, (_, index) => {
      const up = index / (tiers * round - 1)
      const [out, side] = [heading(index * 2.4), heading(index * 2.4 + Math.PI / 2)]
      const reach = mix(4.1, 0.9, up) * random.range(0.85, 1.1)
      const root: Vector3 = [0, mix(4.4, 15, up ** 0.9), 0]
      const along = vec3.scale([0, 0, 0], [out[0], -mix(0.55, 1.3, up ** 2) * breadth, out[2]], reach) as Vector3
      const across = vec3.scale(
        [0, 0, 0],
        [side[0], random.range(-0.3, 0.3), side[2]],
        0.5 * reach * breadth,
      ) as Vector3
      return card(BOUGH, root, along, across, NEEDLES, ([x, y, z]) => [
        x,
        1.3,
        z,
        mix(0.45, 1.2, Math.hypot(x, z) / reach) * mix(0.8, 1.15, y / 15),
      ])
    })
    return joinModels(
      textured(
        latheModel(
          [
            [0.3, -1],
            [0, 14],
          ],
          round,
        ),
        BARK,
      ),
      ...boughs,
    )
  }
  return [
    fir(12, 6, 1),
    fir(4, 4, 1.45),
    painted(
      latheModel(
        [
          [3.2, 1.2],
          [0, 15],
        ],
        4,
      ),
      shaded,
    ),
  ]
}

/** A broad-leaved tree about 12 m tall, for near, middle and far. */
export function broadleafModels(seed = 1): Model[] {
  const centre: Vector3 = [0, 7.4, 0]
  const shaded = ([, y]: Vector3): Vector3 =>
    vec3.scale([0, 0, 0], GREEN, MEAN_FOLIAGE * mix(0.5, 1.15, (y - 3) / 9)) as Vector3
  const tree = (sprays: number, size: number, limbs: number): Model => {
    const random = createRandom(seed)
    const leaves = Array.from({ length: sprays }, (_, index) => {
      const [yaw, pitch] = [index * 2.4, Math.asin(mix(-0.55, 1, (index + 0.5) / sprays))]
      const middle = vec3.scaleAndAdd([0, 0, 0], centre, heading(yaw, pitch), (5.1 - size) * random.range(0.65, 1.1))
      // Sprays face roughly outward, so the crown is full from every side.
      const [turn, tilt] = [yaw + random.range(-0.7, 0.7), pitch + random.range(-0.6, 0.6)]
      const along = vec3.scale([0, 0, 0], heading(turn, tilt + Math.PI / 2), 2 * size) as Vector3
      const across = vec3.scale([0, 0, 0], heading(turn + Math.PI / 2), size) as Vector3
      const tone = random.range(0.8, 1.15)
      const root = vec3.scaleAndAdd(middle, middle, along, -0.5) as Vector3
      return card(LEAVES, root, along, across, GREEN, ([x, y, z]) => [
        x,
        y - centre[1] + 1.6,
        z,
        tone * mix(0.5, 1.15, (y - 3) / 9),
      ])
    })
    const limb = textured(
      latheModel(
        [
          [0.2, 0],
          [0, 5.5],
        ],
        4,
      ),
      BARK,
    )
    const branches = Array.from({ length: limbs }, (_, index): [Model, object] => [
      limb,
      { position: [0, 2.8 + 0.4 * index, 0], yaw: index * 2.4, pitch: 0.75 },
    ])
    return joinModels(
      textured(
        latheModel(
          [
            [0.5, -1],
            [0.3, 1],
            [0, 10],
          ],
          limbs + 3,
        ),
        BARK,
      ),
      ...branches,
      ...leaves,
    )
  }
  return [
    tree(70, 1.7, 4),
    tree(14, 2.9, 0),
    painted(
      latheModel(
        [
          [0, 1.6],
          [4.9, 6.8],
          [0, 12],
        ],
        5,
      ),
      shaded,
    ),
  ]
}

/** A quad of foliage. `light` gives a corner's normal and brightness: those of the whole crown, which hides the quads. */
function card(
  left: number,
  root: Vector3,
  along: Vector3,
  across: Vector3,
  colour: Vector3,
  light: (corner: Vector3) => number[],
): Model {
  const spots = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ]
  const corners = spots.map(
    ([u, v]) => root.map((start, axis) => start + (2 * u - 1) * across[axis] + v * along[axis]) as Vector3,
  )
  const part: ModelPart = {
    positions: Float32Array.from(corners.flat()),
    normals: Float32Array.from(corners.flatMap((corner) => [...vec3.normalize([0, 0, 0], light(corner))])),
    colours: Float32Array.from(corners.flatMap((corner) => colour.map((value) => value * light(corner)[3]))),
    // Inset, to stay clear of the solid corner.
    uvs: Float32Array.from(
      spots.flatMap(([u, v]) => [left + mix(0.03, 0.47, u), mix(left === LEAVES ? 0.06 : 0.02, 0.97, v)]),
    ),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    texture: foliagePicture(),
    doubleSided: true,
  }
  return modelOf([part])
}

function painted({ parts: [part] }: Model, colour: (position: Vector3) => Vector3): Model {
  return modelOf([{ ...part, colours: mapVectors(part.positions, colour) }])
}

/** Gives a solid the foliage texture too, so that a whole tree is one draw. */
function textured(model: Model, colour: Vector3): Model {
  const [part] = painted(model, () => colour).parts
  const uvs = Float32Array.from({ length: (part.positions.length / 3) * 2 }, (_, index) => SOLID[index % 2])
  return modelOf([{ ...part, uvs, texture: foliagePicture() }])
}
