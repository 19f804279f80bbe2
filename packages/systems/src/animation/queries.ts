import { anglesOf } from '@skerry/core/internal'
import { mat4, vec3 } from 'gl-matrix'
import { Transform, type Entity, type Pose, type Vector3, type World } from 'skerry/core'
import { meshMatrix, modelOn } from '../meshes/mesh.ts'
import { nodeIndex } from '../meshes/nodes.ts'
import { activeClips } from './active-clips.ts'
import { posedPositions } from './deform.ts'
import { offsetsOf } from './node-offsets.ts'
import { poseNodes } from './pose.ts'

/** The least and greatest corners of the box round every vertex of a Mesh, in the world, as it is posed now. */
export function meshBounds(world: World, entity: Entity): [min: Vector3, max: Vector3] {
  const model = modelOn(world, entity, 'meshBounds')
  const matrix = meshMatrix(world, entity)
  const min: Vector3 = [Infinity, Infinity, Infinity]
  const max: Vector3 = [-Infinity, -Infinity, -Infinity]
  const point: Vector3 = [0, 0, 0]
  for (const positions of posedPositions(model, activeClips(world, entity), offsetsOf(world, entity)))
    for (let at = 0; at < positions.length; at += 3) {
      vec3.transformMat4(point, vec3.set(point, positions[at], positions[at + 1], positions[at + 2]), matrix)
      vec3.min(min, min, point)
      vec3.max(max, max, point)
    }
  if (min[0] <= max[0]) return [min, max]
  // All of it is hidden.
  return [world.get(entity, Transform).position, world.get(entity, Transform).position]
}

/** Where a node of a Mesh's model is in the world, as it is posed now. Undefined if no node has that name in the file. */
export function nodePosition(world: World, entity: Entity, name: string): Vector3 | undefined {
  const hasNode = modelOn(world, entity, 'nodePosition').rig?.names.includes(name)
  return hasNode ? nodePose(world, entity, name).position : undefined
}

/** A node's place and angles in the world. The scale is the entity's, since an armature's own is often 100 or 0.01. */
export function nodePose(world: World, entity: Entity, name: string, pose: Pose = world.get(entity, Transform)): Pose {
  const model = modelOn(world, entity, 'Attached.node')
  const node = nodeIndex(model, name)
  const matrix = meshMatrix(world, entity, pose)
  const { nodes } = poseNodes(model, activeClips(world, entity), offsetsOf(world, entity))
  mat4.multiply(matrix, matrix, nodes[node].matrix)
  // Squared up about its y axis, along which a bone runs, since stretching skews the axes and mirroring flips them.
  const up = vec3.normalize([0, 0, 0], [matrix[4], matrix[5], matrix[6]])
  const right = vec3.cross([0, 0, 0], up, [matrix[8], matrix[9], matrix[10]])
  const back = vec3.cross([0, 0, 0], vec3.normalize(right, right), up)
  return {
    position: [matrix[12], matrix[13], matrix[14]],
    ...anglesOf((axis) => vec3.transformMat3(axis, axis, [...right, ...up, ...back]) as Vector3),
    scale: pose.scale,
  }
}
