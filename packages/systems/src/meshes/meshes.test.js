import { Document, WebIO } from '@gltf-transform/core'
import { Transform } from 'skerry/core'
import { readModel, writePicture } from 'skerry/formats'
import {
  Attached,
  AttachmentSystem,
  beginStroke,
  boxModel,
  coneModel,
  cylinderModel,
  joinModels,
  Scatter,
  scatteredIn,
  sphereModel,
} from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { describe, expect, test } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

/** Positive only if the triangles are closed and face outward. */
function volumeOf({ parts: [{ positions, indices }] }) {
  let volume = 0
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * indices[at + corner]))
    volume +=
      (a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0])) / 6
  }
  return volume
}

test.each([
  ['box', boxModel(1, 2, 3), 6],
  ['sphere', sphereModel(1), (4 / 3) * Math.PI],
  ['cylinder', cylinderModel(1, 2), 2 * Math.PI],
  ['cone', coneModel(1, 3), Math.PI],
  ['pair of boxes', joinModels(boxModel(), [boxModel(), { position: [5, 0, 0], yaw: 1 }]), 2],
])('a %s encloses its volume', (_, model, volume) => expect(volumeOf(model) / volume).toBeCloseTo(1, 1))

test('a glTF model comes with its node transforms, colours and texture', async () => {
  const gltf = new Document()
  const buffer = gltf.createBuffer()
  const [{ positions, indices }] = boxModel().parts
  const accessor = (array, type) => gltf.createAccessor().setArray(array).setType(type).setBuffer(buffer)
  const texture = gltf
    .createTexture()
    .setMimeType('image/png')
    .setImage(await writePicture({ width: 1, height: 1, data: Uint8Array.of(9, 8, 7, 0) }))
  const primitive = gltf.createPrimitive().setIndices(accessor(indices, 'SCALAR'))
  primitive
    .setAttribute('POSITION', accessor(positions, 'VEC3'))
    .setAttribute('TEXCOORD_0', accessor(new Float32Array(2 * indices.length), 'VEC2'))
  primitive.setAttribute('COLOR_0', accessor(new Uint8Array(4 * indices.length).fill(51), 'VEC4').setNormalized(true))
  primitive.setMaterial(gltf.createMaterial().setBaseColorFactor([1, 0.5, 0, 1]).setBaseColorTexture(texture))
  gltf.createScene().addChild(
    gltf
      .createNode()
      .setScale([-2, 1, 1])
      .addChild(gltf.createNode().setMesh(gltf.createMesh().addPrimitive(primitive))),
  )

  const model = await readModel(await new WebIO().writeBinary(gltf))
  const [part] = model.parts
  expect([volumeOf(model), ...part.colours.subarray(0, 3), ...part.texture.data]).toEqual(
    [2, 0.2, 0.1, 0, 9, 8, 7, 255].map((value) => expect.closeTo(value)),
  )
  const { json } = await new WebIO().writeJSON(gltf, { basename: 'crate' })
  await expect(readModel(new TextEncoder().encode(JSON.stringify(json)), { name: 'crate.gltf' })).rejects.toThrow(
    /crate.gltf: it refers to crate.bin/,
  )
})

describe('attachments', () => {
  test('ride on their parents in the same tick, and go when they do', () => {
    const { world, step } = testApp(AttachmentSystem)
    const flag = world.spawn()
    const mast = world.spawn()
    const boat = world.spawn(Transform.with({ position: [10, 0, 0], yaw: Math.PI / 2, scale: 2 }))
    world.add(flag, Attached.with({ parent: world.ref(mast), position: [0, 0, -1] }))
    world.add(mast, Attached.with({ parent: world.ref(boat), position: [0, 0, -3], pitch: Math.PI / 6 }))
    step()
    const { position, yaw, pitch } = world.get(flag, Transform)
    expect([...position, yaw, pitch]).toEqual(
      [4 - Math.sqrt(3), 1, 0, Math.PI / 2, Math.PI / 6].map((value) => expect.closeTo(value)),
    )
    world.despawn(boat)
    step()
    expect(world.entities()).toEqual([])
  })

  test('in a loop are an error', () => {
    const { world, step } = testApp(AttachmentSystem)
    const a = world.spawn()
    const b = world.spawn()
    world.add(a, Attached.with({ parent: world.ref(b) }))
    world.add(b, Attached.with({ parent: world.ref(a) }))
    expect(step).toThrow(/AttachmentSystem.*loop/)
  })
})

describe('scatter', () => {
  // From west to east: beach, meadow, cliff.
  const source = fieldOf(151, 51, (column) => (column < 50 ? 0 : 50 + 4 * Math.max(0, column - 100)), 2)
  const WHOLE = [
    [-150, -50],
    [150, 50],
  ]
  const strew = (options) => {
    const { world } = appOn(source)
    const entity = world.spawn(Scatter.with({ spacing: 4, cover: 1, altitude: [-9, 999], slope: [0, 2], ...options }))
    return { world, within: (...corners) => scatteredIn(world, entity, ...corners) }
  }

  test.each([
    [{ on: 'sand' }, -150, -50],
    [{ on: 'grass' }, -52, 52],
    [{ on: 'anything', altitude: [60, 999] }, 50, 150],
    [{ on: 'anything', slope: [0, 0.1] }, -150, 50],
  ])('with %o stands between x = %i and %i', (options, west, east) => {
    const places = strew(options)
      .within(...WHOLE)
      .map(({ position }) => position[0])
    expect([Math.min(...places) - west, east - Math.max(...places)].map((gap) => gap >= 0 && gap < 9)).toEqual([
      true,
      true,
    ])
  })

  test('is the same however the ground is divided, and differs by seed', () => {
    const { within } = strew({})
    const keys = (things) => things.map(({ position }) => position.join()).sort()
    expect(keys([...within([-150, -50], [7.3, 50]), ...within([7.3, -50], [150, 50])])).toEqual(keys(within(...WHOLE)))
    expect(keys(strew({ seed: 2 }).within(...WHOLE))).not.toEqual(keys(within(...WHOLE)))
  })

  test('follows sculpting and painting', () => {
    const { world, within } = strew({})
    beginStroke(world, { tool: 'raise', radius: 30, falloff: 0 }).apply(0, 0, 5)
    expect(new Set(within([-9, -9], [9, 9]).map(({ position }) => position[1]))).toEqual(new Set([55]))
    beginStroke(world, { tool: 'paint', radius: 30, falloff: 0 }).apply(0, 0, 5)
    expect(within([-9, -9], [9, 9])).toEqual([])
  })
})
