import { vec3 } from 'gl-matrix'
import { toWorldAxes, type Pose, type Vector3 } from 'skerry/core'
import { concatenate } from '../lists.ts'
import type { MapName } from './material.ts'
import { mapVectors, modelOf, type Model, type ModelPart } from './model.ts'

/** Where a model goes in a larger one, and what its colours are multiplied by. */
export type Placement = Partial<Pick<Pose, 'position' | 'yaw' | 'pitch' | 'roll'>> & { colour?: Vector3 }

/** A placement that may stretch the model along its own axes first, each by more than 0. */
export type StretchedPlacement = Placement & { stretch?: Vector3 }

/**
 * Joins models into one, such as a boat from a few primitives. Parts with the same texture and material become one
 * part. The result stands still: it has no clips.
 */
export function joinModels(...pieces: (Model | [Model, Placement])[]): Model
/** The same, with stretching. */
export function joinModels(...pieces: (Model | [Model, StretchedPlacement])[]): Model
export function joinModels(...pieces: (Model | [Model, StretchedPlacement])[]): Model {
  const placed = pieces.flatMap((piece) =>
    Array.isArray(piece) ? piece[0].parts.map((part) => place(part, piece[1])) : piece.parts,
  )
  const groups: ModelPart[][] = []
  for (const part of placed) {
    const group = groups.find(([other]) => other.texture === part.texture && other.material === part.material)
    if (group) group.push(part)
    else groups.push([part])
  }
  return modelOf(groups.map(mergeParts))
}

function place(
  part: ModelPart,
  { position = [0, 0, 0], yaw = 0, pitch = 0, roll = 0, colour = [1, 1, 1], stretch = [1, 1, 1] }: StretchedPlacement,
): ModelPart {
  const turn = (vector: Vector3): Vector3 => toWorldAxes({ yaw, pitch, roll }, vector)
  const move = (vector: Vector3): Vector3 => turn(vec3.multiply(vector, vector, stretch) as Vector3)
  return {
    ...part,
    positions: mapVectors(part.positions, (point) => vec3.add(point, move(point), position)),
    normals: mapVectors(part.normals, (normal) =>
      vec3.normalize(normal, turn(vec3.divide(normal, normal, stretch) as Vector3)),
    ),
    tangents: part.tangents && mapTangents(part.tangents, move),
    colours: mapVectors(part.colours, (old) => vec3.multiply(old, old, colour)),
  }
}

/** Changes the direction of each tangent, and keeps its handedness. */
function mapTangents(tangents: Float32Array, change: (tangent: Vector3) => ArrayLike<number>): Float32Array {
  const changed = tangents.slice()
  for (let at = 0; at < tangents.length; at += 4)
    changed.set(change([tangents[at], tangents[at + 1], tangents[at + 2]]), at)
  return changed
}

/** One part from several of the same material, without their bindings. */
export function mergeParts(parts: ModelPart[]): ModelPart {
  const [{ texture, material, mapUvs }] = parts
  const joined = (
    size: number,
    pick: (part: ModelPart) => Float32Array | undefined,
    fill = 0,
  ): Float32Array | undefined =>
    parts.some(pick)
      ? concatenate(
          Float32Array,
          parts.map((part) => pick(part) ?? new Float32Array((size * part.positions.length) / 3).fill(fill)),
        )
      : undefined
  const indicesOf = (pick: (part: ModelPart) => Uint32Array): Uint32Array => {
    let vertices = 0
    const shifted = parts.map((part) => {
      const first = vertices
      vertices += part.positions.length / 3
      return pick(part).map((index) => first + index)
    })
    return concatenate(Uint32Array, shifted)
  }
  const maps = Object.keys(mapUvs ?? {}) as MapName[]
  return {
    positions: joined(3, ({ positions }) => positions)!,
    normals: joined(3, ({ normals }) => normals)!,
    colours: joined(3, ({ colours }) => colours)!,
    indices: indicesOf(({ indices }) => indices),
    texture,
    uvs: joined(2, ({ uvs }) => uvs),
    doubleSided: parts.some(({ doubleSided }) => doubleSided),
    material,
    mapUvs: mapUvs && Object.fromEntries(maps.map((name) => [name, joined(2, (part) => part.mapUvs?.[name])])),
    tangents: joined(4, ({ tangents }) => tangents),
    alphas: joined(1, ({ alphas }) => alphas, 1),
    leafiness: joined(1, ({ leafiness }) => leafiness),
    simpler: parts
      .find(({ simpler }) => simpler)
      ?.simpler?.map((_, level) => indicesOf((part) => part.simpler?.[level] ?? part.indices)),
  }
}
