// Materials and nodes that extensions change.
import { WebIO } from '@gltf-transform/core'
import * as extensions from '@gltf-transform/extensions'
import { readModel, writePicture } from 'skerry/formats'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { armDocument } from '../../../../../test/arm-model.js'

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
afterEach(() => vi.restoreAllMocks())

async function armWith(change) {
  const gltf = armDocument()
  await change(gltf, gltf.getRoot().listMaterials()[0])
  return readModel(await new WebIO().registerExtensions(extensions.ALL_EXTENSIONS).writeBinary(gltf))
}

async function textureOf(gltf, ...texels) {
  const image = await writePicture({ width: texels.length, height: 1, data: Uint8Array.from(texels.flat()) })
  return gltf.createTexture().setMimeType('image/png').setImage(image)
}

function addSpecularGlossiness(gltf, material) {
  const older = gltf.createExtension(extensions.KHRMaterialsPBRSpecularGlossiness).createPBRSpecularGlossiness()
  material.setExtension('KHR_materials_pbrSpecularGlossiness', older)
  return older
}

function addGlass(gltf, material) {
  const glass = gltf.createExtension(extensions.KHRMaterialsTransmission).createTransmission()
  material.setExtension('KHR_materials_transmission', glass)
  return glass.setTransmissionFactor(1)
}

const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 2))

test.each([
  ['gold', [0, 0, 0], [1, 0.77, 0.34], 1, [1, 0.77, 0.34]],
  ['plastic', [0.8, 0.1, 0.1], [0.04, 0.04, 0.04], 0, [0.8, 0.1, 0.1]],
])('specular-glossiness %s keeps its colour and its gloss', async (_, diffuse, specular, metallic, colour) => {
  const { parts } = await armWith((...given) =>
    addSpecularGlossiness(...given)
      .setDiffuseFactor([...diffuse, 1])
      .setSpecularFactor(specular)
      .setGlossinessFactor(0.8),
  )
  expect([...parts[0].colours.subarray(0, 3)]).toEqual(closeTo(colour))
  expect(parts[0].material).toMatchObject({ metallic: expect.closeTo(metallic), roughness: expect.closeTo(0.2) })
})

test('specular-glossiness maps are converted texel by texel', async () => {
  const { parts } = await armWith(async (gltf, material) =>
    addSpecularGlossiness(gltf, material)
      .setDiffuseTexture(await textureOf(gltf, [0, 0, 0, 255], [200, 30, 30, 255]))
      .setSpecularGlossinessTexture(await textureOf(gltf, [255, 220, 150, 255], [56, 56, 56, 55])),
  )
  expect([...parts[0].texture.data]).toEqual([255, 220, 150, 255, 200, 30, 30, 255])
  expect([...parts[0].material.maps.metalRough.picture.data]).toEqual([255, 0, 255, 255, 255, 200, 0, 255])
})

test('glass is seen through', async () => {
  const { parts } = await armWith(addGlass)
  expect(parts[0].material).toMatchObject({ alphaMode: 'blend', opacity: 0.25 })
})

test('a map of where it is glass gives a warning', async () => {
  const { warnings } = await armWith(async (gltf, material) =>
    addGlass(gltf, material).setTransmissionTexture(await textureOf(gltf, [255, 0, 0])),
  )
  expect(warnings).toEqual([expect.stringMatching(/map of where it is glass/)])
})

test('an extension that would change its look is named', async () => {
  const { warnings } = await armWith((gltf, material) => {
    const coat = gltf.createExtension(extensions.KHRMaterialsClearcoat).createClearcoat()
    material.setExtension('KHR_materials_clearcoat', coat)
  })
  expect(warnings).toEqual([expect.stringContaining('KHR_materials_clearcoat')])
})

test('a hidden node is not drawn, nor what is under it, but things can still be attached there', async () => {
  const { parts, rig } = await armWith((gltf) => {
    const [mesh] = gltf.getRoot().listMeshes()
    const hidden = gltf.createExtension(extensions.KHRNodeVisibility).createVisibility().setVisible(false)
    const node = gltf.createNode('spare').setMesh(mesh).setExtension('KHR_node_visibility', hidden)
    gltf
      .getRoot()
      .listScenes()[0]
      .addChild(node.addChild(gltf.createNode().setMesh(mesh)))
  })
  expect(parts).toHaveLength(1)
  expect(rig.names).toContain('spare')
})
