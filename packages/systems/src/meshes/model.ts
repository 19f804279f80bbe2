import { vec3 } from 'gl-matrix'
import { shared, type Vector3 } from 'skerry/core'
import type { Picture } from '../picture.ts'
import { TriangleTree } from '../spatial/triangle-tree.ts'
import type { MapName, Material } from './material.ts'
import type { Binding, Clip, Rig } from './rig.ts'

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
  /** Without one, it is matt. With one, that says what the texture's alpha does. */
  material?: Material
  /** For each of the material's other maps, as `uvs` is for the texture. */
  mapUvs?: Partial<Record<MapName, Float32Array>>
  /** For a normal map: x, y, z and handedness for each vertex. Without them they are worked out for each pixel. */
  tangents?: Float32Array
  /** For each vertex. It multiplies the material's opacity. */
  alphas?: Float32Array
  /** For each vertex, from 0 for wood to 1 for the tip of a leaf, which lets the sun through and flutters as Scatter. */
  leafiness?: Float32Array
  /** Fewer triangles on the same vertices, for a distance. They are off by 1/150, 1/50 and 1/16 of the model's radius. */
  simpler?: Uint32Array[]
  /** How the model's rig moves it. */
  binding?: Binding
  /** The node that it belongs to. Without one, that is the bone which it hangs on. */
  node?: number
}

/** Something to draw, with its parts in the rest pose. All that share one Model object are drawn together. Do not change one that has been drawn. */
export interface Model {
  parts: ModelPart[]
  /** In the file's order. */
  clips?: Clip[]
  rig?: Rig
}

/** A model that snapshots share, wherever it is kept. */
export function modelOf(parts: ModelPart[]): Model {
  return shared({ parts })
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

const extents = new WeakMap<Model, Vector3>()

/** Metres from a model's origin that hold it, along each of its axes. */
export function extentOf(model: Model): Readonly<Vector3> {
  if (!extents.has(model)) {
    const extent: Vector3 = [0, 0, 0]
    for (const { positions } of model.parts)
      for (let at = 0; at < positions.length; at++) extent[at % 3] = Math.max(extent[at % 3], Math.abs(positions[at]))
    extents.set(model, extent)
  }
  return extents.get(model)!
}

const trees = new WeakMap<ModelPart, TriangleTree>()

/** A part's triangles at rest, ready to search. */
export function treeOf(part: ModelPart): TriangleTree {
  if (!trees.has(part)) trees.set(part, new TriangleTree(part.positions, part.indices))
  return trees.get(part)!
}
