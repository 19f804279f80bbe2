// What ties a vehicle's wheels to the nodes of its model.
import { anglesOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { setNode } from '../animation/node-offsets.ts'
import { poseNodes } from '../animation/pose.ts'
import { Mesh, modelOn } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { nodeIndex, nodesUnder } from '../meshes/nodes.ts'
import { boundsOf } from '../solids/bulk.ts'
import type { Solids } from '../solids/solid-index.ts'
import { sagOf, wheelContacts } from './suspension.ts'
import { Vehicle, type Wheel, type WheelState } from './vehicle.ts'

/** The share of its height that a wheel's length is, at least. */
const ROUND = 0.75

/** Puts a vehicle's wheels on the ground where its body has come to be. */
export function placeWheels(world: World, solids: Solids, entity: Entity): void {
  const vehicle = world.get(entity, Vehicle)
  const contacts = wheelContacts(world, solids, entity, vehicle)
  for (const [index, { node }] of vehicle.wheels.entries()) {
    const state = vehicle.wheelStates[index]
    if (!state) continue
    const contact = contacts[index]
    state.compression = contact?.compression ?? -sagOf(vehicle)
    state.on = contact && world.ref(contact.entity)
    if (node && world.has(entity, Mesh) && world.store(Mesh).model[entity]) poseWheel(world, entity, node, state)
  }
}

function poseWheel(world: World, entity: Entity, node: string, { compression, rotation, steering }: WheelState): void {
  const model = modelOn(world, entity, 'A wheel')
  const { stretch } = world.get(entity, Mesh)
  const { matrix } = poseNodes(model, []).nodes[nodeIndex(model, node)]
  // The node's own axes, in the vehicle's.
  const axes = [0, 4, 8].map((at) => vec3.normalize([0, 0, 0], vec3.multiply([0, 0, 0], matrix.subarray(at), stretch)))
  const angles = anglesOf((own) => {
    const turned = toWorldAxes({ yaw: steering, pitch: -rotation, roll: 0 }, axes[own.indexOf(1)] as Vector3)
    return axes.map((axis) => vec3.dot(axis, turned)) as Vector3
  })
  const rise = compression / (stretch[1] * world.get(entity, Transform).scale)
  setNode(world, entity, node, { ...angles, position: [0, rise, 0] })
}

/** A vehicle's wheels, from those nodes of its model whose names match. Give it what you give `Mesh.with`. */
export function wheelsOf(
  { model, stretch = [1, 1, 1] }: { model: Model; stretch?: Readonly<Vector3> },
  pattern = /^(?!.*(steer|spare)).*(wheel|t[iy]re)/i,
): Wheel[] {
  const names = model.rig?.names ?? []
  const matching = [...names.keys()].filter((node) => pattern.test(names[node]))
  const wheels = matching.flatMap((node) => {
    const isUnder = nodesUnder(model, [names[node]])
    const corners = cornersUnder(model, isUnder).map((corner) => vec3.multiply(corner, corner, stretch) as Vector3)
    // A group of wheels is no wheel.
    if (corners.length === 0 || matching.some((other) => other !== node && isUnder[other])) return []
    const [low, high] = boundsOf(corners)
    // Nor is a spare that hangs on the back.
    if (high[2] - low[2] < ROUND * (high[1] - low[1])) return []
    return {
      position: vec3.lerp([0, 0, 0], low, high, 0.5) as Vector3,
      radius: (high[1] - low[1]) / 2,
      node: names[node],
    }
  })
  if (wheels.length > 0) return wheels
  throw new Error(`No node of this model that has triangles matches ${pattern}. Its nodes are: ${names.join(', ')}.`)
}

/** The vertices at rest that hang on some nodes. */
function cornersUnder({ parts, rig }: Model, isUnder: boolean[]): Vector3[] {
  const corners: Vector3[] = []
  for (const { positions, binding } of parts)
    for (let vertex = 0; binding && 3 * vertex < positions.length; vertex++)
      if (isUnder[rig!.bones[binding.bones[4 * vertex]].node])
        corners.push([positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]])
  return corners
}
