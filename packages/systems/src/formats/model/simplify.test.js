import { Document, WebIO } from '@gltf-transform/core'
import { readModel, writePicture, addSimplerLevels } from 'skerry/formats'
import { latheModel } from 'skerry/systems'
import { expect, test } from 'vitest'

const SIDE = 16
const CORNERS = [0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 1, 0]

/** A document, and a way to add a sheet of squares to it whose `attribute` is `valueAt(column)`. */
function workshop() {
  const gltf = new Document()
  const buffer = gltf.createBuffer()
  const scene = gltf.createScene()
  const accessor = (values, type) =>
    gltf.createAccessor().setArray(Float32Array.from(values)).setType(type).setBuffer(buffer)
  function addSheet({ heightAt = () => 0, attribute, valueAt, material = null } = {}) {
    const positions = []
    const values = []
    for (let square = 0; square < SIDE * SIDE; square++)
      for (let corner = 0; corner < CORNERS.length; corner += 2) {
        const x = (square % SIDE) + CORNERS[corner]
        const z = Math.floor(square / SIDE) + CORNERS[corner + 1]
        positions.push(x, heightAt(x, z), z)
        if (attribute) values.push(valueAt(square % SIDE))
      }
    const primitive = gltf.createPrimitive().setAttribute('POSITION', accessor(positions.flat(), 'VEC3'))
    if (attribute) primitive.setAttribute(attribute, accessor(values.flat(), `VEC${values[0].length}`))
    const node = gltf.createNode().setMesh(gltf.createMesh().addPrimitive(primitive.setMaterial(material)))
    scene.addChild(node)
    return node
  }
  return { gltf, accessor, addSheet, read: async () => readModel(await new WebIO().writeBinary(gltf)) }
}

/** The area of a flat level's triangles whose corners all pass a test. */
function areaWhere({ positions }, indices, passes) {
  let area = 0
  for (let at = 0; at < indices.length; at += 3) {
    const corners = [...indices.subarray(at, at + 3)]
    const [a, b, c] = corners.map((vertex) => positions.subarray(3 * vertex))
    if (corners.every(passes)) area += Math.abs((b[0] - a[0]) * (c[2] - a[2]) - (c[0] - a[0]) * (b[2] - a[2])) / 2
  }
  return area
}

const isStripe = (column) => column >= 4 && column < 8

test('a stripe of vertex colour is still there in the simplest level', async () => {
  const { addSheet, read } = workshop()
  addSheet({ attribute: 'COLOR_0', valueAt: (column) => (isStripe(column) ? [1, 0, 0] : [0, 0, 1]) })
  const [part] = (await read()).parts
  expect(areaWhere(part, part.simpler[2], (vertex) => part.colours[3 * vertex] === 1)).toBeCloseTo(4 * SIDE)
  expect(part.simpler[2].length).toBeLessThan(part.indices.length / 4)
})

test("a stripe from a palette's next texel is still there in the simplest level", async () => {
  const { gltf, addSheet, read } = workshop()
  const image = await writePicture({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3) })
  const material = gltf
    .createMaterial()
    .setBaseColorTexture(gltf.createTexture().setImage(image).setMimeType('image/png'))
  addSheet({ attribute: 'TEXCOORD_0', valueAt: (column) => [isStripe(column) ? 0.51 : 0.49, 0.5], material })
  const [part] = (await read()).parts
  expect(areaWhere(part, part.simpler[2], (vertex) => part.uvs[2 * vertex] > 0.5)).toBeCloseTo(4 * SIDE)
  expect(part.simpler[2].length).toBeLessThan(part.indices.length / 4)
})

test.each([0.001, 0])('a part that a clip enlarges from a scale of %d keeps its shape', async (scale) => {
  const { gltf, accessor, addSheet, read } = workshop()
  const heightAt = (x, z) => 2 * Math.sin(x) * Math.cos(z)
  addSheet({ heightAt })
  const node = addSheet({ heightAt }).setScale([scale, scale, scale])
  const sampler = gltf
    .createAnimationSampler()
    .setInput(accessor([0], 'SCALAR'))
    .setOutput(accessor([1, 1, 1], 'VEC3'))
  const channel = gltf.createAnimationChannel().setTargetNode(node).setTargetPath('scale').setSampler(sampler)
  gltf.createAnimation().addSampler(sampler).addChannel(channel)
  const [steady, growing] = (await read()).parts.map(({ simpler, indices }) => (simpler?.[0] ?? indices).length)
  expect(growing).toBeGreaterThan(0.9 * steady)
})

test('a model that is made in code gets three levels, each with fewer triangles than the last', async () => {
  const profile = Array.from({ length: 33 }, (_, step) => [
    Math.sin((Math.PI * step) / 32),
    -Math.cos((Math.PI * step) / 32),
  ])
  const model = latheModel(profile, 64)
  await addSimplerLevels(model)
  const [{ indices, simpler }] = model.parts
  const counts = [indices, ...simpler].map(({ length }) => length)
  expect(new Set(counts).size).toBe(4)
  expect(counts).toEqual(counts.toSorted((a, b) => b - a))
  expect(counts[3]).toBeGreaterThan(0)
})
