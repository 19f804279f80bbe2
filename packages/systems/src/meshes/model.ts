import { vec3 } from 'gl-matrix'
import { shared, toWorldAxes, type Pose, type Vector3 } from 'skerry/core'
import type { Picture } from '../picture.ts'

/** Triangles of one material. It is plain data, so it can be made and saved headless. */
export interface ModelPart {
  /** x, y and z for each vertex, in metres. */
  positions: Float32Array
  normals: Float32Array
  /** Red, green and blue for each vertex, in linear light. */
  colours: Float32Array
  /** Anticlockwise, seen from outside. */
  indices: Uint32Array
  /** Multiplies the colours. Where its alpha is under a half there is a hole. */
  texture?: Picture
  /** For the texture: rightward and downward, for each vertex. */
  uvs?: Float32Array
  doubleSided?: boolean
}

/** Something to draw. All that share one Model object are drawn together. Do not change one that has been drawn. */
export interface Model {
  parts: ModelPart[]
}

/** A model that snapshots share, wherever it is kept. */
export function modelOf(parts: ModelPart[]): Model {
  return shared({ parts })
}

/** Where a model goes in a larger one, and what its colours are multiplied by. */
export type Placement = Partial<Pick<Pose, 'position' | 'yaw' | 'pitch' | 'roll'>> & { colour?: Vector3 }

/** Joins models into one, such as a boat from a few primitives. Parts with the same texture become one part. */
export function joinModels(...pieces: (Model | [Model, Placement])[]): Model {
  const placed = pieces.flatMap((piece) =>
    Array.isArray(piece) ? piece[0].parts.map((part) => place(part, piece[1])) : piece.parts,
  )
  const textures = new Set(placed.map(({ texture }) => texture))
  return modelOf([...textures].map((texture) => merge(placed.filter((part) => part.texture === texture))))
}

function place(
  part: ModelPart,
  { position = [0, 0, 0], yaw = 0, pitch = 0, roll = 0, colour = [1, 1, 1] }: Placement,
): ModelPart {
  const turn = (vector: Vector3): Vector3 => toWorldAxes({ yaw, pitch, roll }, vector)
  return {
    ...part,
    positions: mapVectors(part.positions, (point) => vec3.add(point, turn(point), position)),
    normals: mapVectors(part.normals, turn),
    colours: mapVectors(part.colours, (old) => vec3.multiply(old, old, colour)),
  }
}

export function mapVectors(
  values: Float32Array,
  change: (vector: Vector3, index: number) => ArrayLike<number>,
): Float32Array {
  const changed = new Float32Array(values.length)
  for (let at = 0; at < values.length; at += 3)
    changed.set(change([values[at], values[at + 1], values[at + 2]], at / 3), at)
  return changed
}

function merge(parts: ModelPart[]): ModelPart {
  const joined = (pick: (part: ModelPart) => Float32Array): Float32Array =>
    Float32Array.from(parts.flatMap((part) => [...pick(part)]))
  let vertices = 0
  const indices = parts.flatMap((part) => {
    const first = vertices
    vertices += part.positions.length / 3
    return [...part.indices].map((index) => first + index)
  })
  return {
    positions: joined(({ positions }) => positions),
    normals: joined(({ normals }) => normals),
    colours: joined(({ colours }) => colours),
    indices: Uint32Array.from(indices),
    texture: parts[0].texture,
    uvs: parts[0].texture && joined(({ uvs }) => uvs!),
    doubleSided: parts.some(({ doubleSided }) => doubleSided),
  }
}

/** A white model of flat faces. Each face is a convex polygon, anticlockwise from outside. */
export function modelFromFaces(faces: Vector3[][]): Model {
  const corners = faces.flatMap((face) => {
    const normal: Vector3 = [0, 0, 0]
    // Newell's method, which stands corners that coincide.
    for (const [index, point] of face.entries())
      vec3.add(normal, normal, vec3.cross([0, 0, 0], point, face[(index + 1) % face.length]))
    vec3.normalize(normal, normal)
    return face
      .slice(2)
      .flatMap((point, index) => [face[0], face[index + 1], point].map((position) => ({ position, normal })))
  })
  const positions = Float32Array.from(corners.flatMap(({ position }) => position))
  const normals = Float32Array.from(corners.flatMap(({ normal }) => normal))
  return modelOf([{ positions, normals, colours: positions.map(() => 1), indices: Uint32Array.from(corners.keys()) }])
}

const radii = new WeakMap<Model, number>()

/** Metres from a model's origin to its furthest vertex. */
export function radiusOf(model: Model): number {
  let radius = radii.get(model)
  if (radius !== undefined) return radius
  radius = 0
  for (const { positions } of model.parts)
    for (let at = 0; at < positions.length; at += 3)
      radius = Math.max(radius, Math.hypot(positions[at], positions[at + 1], positions[at + 2]))
  radii.set(model, radius)
  return radius
}
