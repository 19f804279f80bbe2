export interface Clip {
  readonly name: string
  /** Seconds. */
  readonly duration: number
}

/** Numbers for each node in a pose: its translation, its rotation as a quaternion, and its scale. */
export const NODE_SIZE = 10
export const TRANSLATION = 0
export const ROTATION = 3
export const SCALE = 7

/** A model's tree of nodes, and how its clips move them. */
export interface Rig {
  /** For each node. A parent comes before its children, and a root's is -1. */
  names: string[]
  parents: Int32Array
  /** A pose: ten numbers for each node, and then the weight of each morph target. */
  rest: Float32Array
  /** The node that each of those weights belongs to. */
  morphNodes: Int32Array
  /** What vertices hang on: a node, and the matrix from the vertices' axes to that node's. */
  bones: { node: number; inverseBind: Float32Array }[]
  /** For each clip. */
  tracks: Track[][]
}

/** The keys for a few numbers of a pose. */
export interface Track {
  /** Where those numbers are in a pose, and how many. */
  offset: number
  size: number
  isRotation: boolean
  interpolation: 'STEP' | 'LINEAR' | 'CUBICSPLINE'
  times: Float32Array
  /** A cubic key is its tangent in, its value and its tangent out. */
  values: Float32Array
}

/** A part's vertices before any bone has moved them. A rigid part hangs on one bone. */
export interface Binding {
  positions: Float32Array
  normals: Float32Array
  tangents?: Float32Array
  /** Four for each vertex. The weights add up to 1. */
  bones: Uint16Array
  weights: Float32Array
  /** What each morph target adds, and the index among the rig's morph weights of the first. */
  morphs: { positions: Float32Array; normals: Float32Array }[]
  firstMorph: number
}
