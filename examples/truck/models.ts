import type { Vector3 } from 'skerry/core'
import { boxModel, cylinderModel, joinModels, riggedModel, sphereModel } from 'skerry/systems'
import type { BoneDesign, Model, Placement } from 'skerry/systems'

interface Block {
  size: Vector3
  position: Vector3
}

export const WOOD: Vector3 = [0.25, 0.15, 0.07]
const RED: Vector3 = [0.55, 0.05, 0.03]
const DARK: Vector3 = [0.02, 0.025, 0.03]
const ROPE: Vector3 = [0.5, 0.4, 0.22]

export const CHASSIS: Vector3 = [1.8, 0.5, 4.2]
export const CAB: Block = { size: [1.7, 1.1, 1.3], position: [0, 0.8, -0.75] }
export const BED_WALLS: Block[] = [
  { size: [0.1, 0.45, 2.2], position: [-0.85, 0.47, 1] },
  { size: [0.1, 0.45, 2.2], position: [0.85, 0.47, 1] },
  { size: [1.6, 0.45, 0.1], position: [0, 0.47, 2.05] },
]
export const GATE: Vector3 = [3.4, 1.1, 0.08]

function box(size: Vector3, position: Vector3, colour: Vector3, turn?: Placement): [Model, Placement] {
  return [boxModel(...size), { position, colour, ...turn }]
}

/** Each wheel is a node of its own, as in a glTF file, so that the Vehicle can turn it. */
export function truckModel(): Model {
  const body = joinModels(
    box(CHASSIS, [0, 0, 0], RED),
    box([1.7, 0.35, 0.7], [0, 0.42, -1.75], RED),
    ...[CAB, ...BED_WALLS].map(({ size, position }) => box(size, position, RED)),
    box([1.72, 0.45, 0.9], [0, 1, -0.75], DARK),
    box([1.4, 0.45, 1.32], [0, 1, -0.75], DARK),
    ...[-2.15, 2.15].map((z) => box([1.9, 0.16, 0.14], [0, -0.15, z], [0.5, 0.5, 0.5])),
  )
  const bones: Record<string, BoneDesign> = { body: { at: [0, 0, 0], model: body } }
  for (const x of [-0.95, 0.95])
    for (const z of [-1.4, 1.4]) {
      const at: Vector3 = [x, -0.3, z]
      const tyre: [Model, Placement] = [cylinderModel(0.45, 0.32), { position: at, roll: Math.PI / 2, colour: DARK }]
      const spokes = [0, Math.PI / 2].map((pitch) => box([0.34, 0.55, 0.1], at, [0.7, 0.7, 0.7], { pitch }))
      bones[`wheel ${x} ${z}`] = { parent: 'body', at, model: joinModels(tyre, ...spokes) }
    }
  return riggedModel(bones, {})
}

export function gateModel(): Model {
  const [width, height, depth] = GATE
  const white: Vector3 = [0.75, 0.73, 0.68]
  return joinModels(
    ...[-0.45, 0, 0.45].map((y) => box([width, 0.12, depth], [0, y, 0], white)),
    ...[-1.64, 1.64].map((x) => box([0.12, height, depth + 0.02], [x, 0, 0], white)),
    box([width - 0.1, 0.1, depth - 0.02], [0, 0, 0], white, { roll: 0.27 }),
  )
}

/** With its length of each rope: those that bear it, and the handrails. */
export function plankModel(): Model {
  const ropes = [-1.75, 1.75].flatMap((x) => [
    ...[0.08, 1.1].map((y) => box([0.07, 0.07, 1.06], [x, y, 0], ROPE)),
    box([0.03, 1.05, 0.03], [x, 0.58, 0], ROPE),
  ])
  return joinModels(box([3.6, 0.12, 0.92], [0, 0, 0], [0.36, 0.23, 0.11]), ...ropes)
}

export function driverModel(): Model {
  return joinModels(
    [cylinderModel(0.22, 1.2, 0.28), { position: [0, 0.6, 0], colour: [0.05, 0.15, 0.5] }],
    [sphereModel(0.2), { position: [0, 1.42, 0], colour: [0.75, 0.45, 0.3] }],
  )
}
