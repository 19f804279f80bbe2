import { vec3 } from 'gl-matrix'
import { defineSystem, heading, Transform, type Plugin, type Vector3 } from 'skerry/core'
import { Attached, AttachmentSystem, boxModel, Buoyancy, coneModel, cylinderModel } from 'skerry/systems'
import { joinModels, Mesh, modelFromFaces, sphereModel, type Model } from 'skerry/systems'
import { Boat, Gate, nextGate } from './rules.ts'

function boatModel(): Model {
  const deck: Vector3[] = [
    [0, 0.9, -4.6],
    [-1.2, 0.8, -1.8],
    [-1.4, 0.7, 1],
    [-1.1, 0.7, 3.6],
    [1.1, 0.7, 3.6],
    [1.4, 0.7, 1],
    [1.2, 0.8, -1.8],
  ]
  const keel = deck.map(([x, , z]): Vector3 => [0.55 * x, -0.6, 0.82 * z])
  const sides = deck.map((point, at) => [point, keel[at], keel[(at + 1) % deck.length], deck[(at + 1) % deck.length]])
  const sails: Vector3[][] = [
    [
      [0, 10.6, -0.8],
      [0, 1.9, -0.8],
      [1.9, 1.9, 3.2],
    ],
    [
      [0, 9, -0.9],
      [0, 1.1, -4.4],
      [-1.3, 1.5, -0.6],
    ],
  ]
  return joinModels(
    [modelFromFaces(sides), { colour: [0.5, 0.04, 0.03] }],
    [modelFromFaces([deck]), { colour: [0.42, 0.27, 0.13] }],
    [boxModel(1.4, 0.6, 2), { position: [0, 1, 0.4], colour: [0.7, 0.7, 0.66] }],
    [cylinderModel(0.08, 10), { position: [0, 5.8, -0.8], colour: [0.2, 0.13, 0.07] }],
    [modelFromFaces([...sails, ...sails.map((sail) => sail.toReversed())]), { colour: [0.85, 0.82, 0.74] }],
  )
}

/** Gives the boat and the gates their meshes, and hangs a marker over the next gate. */
export const looks: Plugin = (app) => {
  const { world } = app
  const buoy = joinModels([coneModel(1.5, 5), { position: [0, 2, 0] }], [sphereModel(0.7), { position: [0, 4.8, 0] }])
  world.add(world.single(Boat), Mesh.with({ model: boatModel() }))
  for (const gate of world.query(Gate))
    for (const side of [1, -1]) {
      const { position, yaw } = world.get(gate, Transform)
      const toLeft = heading(yaw + Math.PI / 2)
      const place = vec3.scaleAndAdd([0, 0, 0], position, toLeft, (side * world.get(gate, Gate).width) / 2)
      world.spawn(
        Transform.with({ position: place as Vector3 }),
        Buoyancy,
        Mesh.with({ model: buoy, colour: side > 0 ? [0.8, 0.04, 0.02] : [0.03, 0.5, 0.1] }),
      )
    }

  const marker = world.spawn(
    Attached.with({ position: [0, 26, 0], pitch: Math.PI }),
    Mesh.with({ model: coneModel(5, 12), colour: [2, 1.4, 0.1] }),
  )
  const run = (): void => {
    const next = nextGate(world)
    if (next === undefined) world.set(marker, Mesh, { visible: false })
    else world.set(marker, Attached, { parent: world.ref(next) })
  }
  app.add(defineSystem({ name: 'MarkerSystem', run }), AttachmentSystem)
}
