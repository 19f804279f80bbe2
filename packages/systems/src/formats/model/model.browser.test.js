import { readModel, writePicture } from 'skerry/formats'
import { sphereModel } from 'skerry/systems'
import { expect, test } from 'vitest'
import { armBytes, armDocument } from '../../../../../test/arm-model.js'
import {
  armWithKtx2,
  armWithTexture,
  ktx2Halves,
  packedArm,
  photo,
  speckles,
} from '../../../../../test/packed-models.js'
import { useStage } from '../../../../../test/page.js'

const stage = useStage()

/** What a page makes of a model, or its error. */
function readIn(page, bytes) {
  return page.evaluate(
    async (bytes) => {
      try {
        const { parts, warnings } = await window.sk.readModel(Uint8Array.from(bytes))
        const { texture, simpler } = parts[0]
        return { warnings, width: texture?.width, pixels: [...(texture?.data ?? [])], levels: simpler?.length ?? 0 }
      } catch (error) {
        return { error: error.message }
      }
    },
    [...bytes],
  )
}

test('a PNG is decoded in a worker, and keeps the colours of what is clear', async () => {
  const picture = speckles()
  const worker = stage.page.waitForEvent('worker')
  const { pixels } = await readIn(stage.page, await armWithTexture(await writePicture(picture), 'image/png'))
  expect(await worker).toBeDefined()
  expect(pixels).toEqual([...picture.data])
})

test("a JPEG has nearly Node's pixels, and is not turned by its EXIF", async () => {
  const quarterTurn = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex')
  const jpeg = photo()
  const bytes = await armWithTexture(Buffer.concat([jpeg.subarray(0, 2), quarterTurn, jpeg.subarray(2)]), 'image/jpeg')
  const { width, pixels } = await readIn(stage.page, bytes)
  const { texture } = (await readModel(bytes)).parts[0]
  const difference = pixels.reduce((sum, value, at) => sum + Math.abs(value - texture.data[at]), 0) / pixels.length
  expect(width).toBe(texture.width)
  expect(difference).toBeLessThan(2)
})

test('a KTX2 texture goes to the GPU as blocks, with its mipmaps, and is drawn the right way round', async () => {
  const found = await stage.run(
    async (sk, bytes) => {
      const texture = await sk.readPicture(Uint8Array.from(bytes))
      const { world, gl, settle } = sk.stage([sk.sky({ timeOfDay: 12 })], {
        width: 96,
        height: 64,
        position: [0, 0, 2],
      })
      const widths = []
      const upload = gl.compressedTexSubImage2D
      gl.compressedTexSubImage2D = (...values) => {
        widths.push(values[4])
        upload.apply(gl, values)
      }
      const [face] = sk.modelFromFaces([
        [
          [-1, -1, 0],
          [1, -1, 0],
          [1, 1, 0],
          [-1, 1, 0],
        ],
      ]).parts
      const uvs = Float32Array.of(0, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0)
      world.spawn(sk.Mesh.with({ model: { parts: [{ ...face, uvs, texture }] } }), sk.Transform)
      const picture = await settle()
      return { widths, isLeftRed: sk.isRed(picture.at(36, 32)), isRightBlue: sk.isRed(picture.at(60, 32).reverse()) }
    },
    [...(await ktx2Halves(true))],
  )
  expect(found.widths).toEqual([32, 16, 8, 4, 2, 1])
  expect(found.isLeftRed).toBe(true)
  expect(found.isRightBlue).toBe(true)
})

async function texturedSphere() {
  const gltf = armDocument()
  const [{ positions, indices }] = sphereModel(1).parts
  const accessor = (array, type) => gltf.createAccessor().setArray(array).setType(type)
  const primitive = gltf.createPrimitive().setIndices(accessor(indices, 'SCALAR'))
  gltf
    .getRoot()
    .listMeshes()[0]
    .addPrimitive(primitive.setAttribute('POSITION', accessor(positions, 'VEC3')))
  for (const each of gltf.getRoot().listAccessors()) each.setBuffer(gltf.getRoot().listBuffers()[0])
  const texture = gltf.createTexture().setImage(photo()).setMimeType('image/jpeg')
  gltf.getRoot().listMaterials()[0].setBaseColorTexture(texture)
  return armBytes(gltf)
}

test("under default-src 'self' a model loads without its levels, and one that needs wasm names the policy", async () => {
  const page = await stage.open('test/stage.html')
  await page.waitForFunction(() => window.sk)
  await page.evaluate(() => {
    const policy = { httpEquiv: 'Content-Security-Policy', content: "default-src 'self'" }
    document.head.append(Object.assign(document.createElement('meta'), policy))
  })
  const plain = await readIn(page, await texturedSphere())
  expect(plain.warnings).toEqual([expect.stringMatching(/no simpler levels.*wasm-unsafe-eval/)])
  expect(plain.levels).toBe(0)
  expect(plain.width).toBe(speckles().width)
  const transcoded = await readIn(page, await armWithKtx2(await ktx2Halves(true)))
  expect(transcoded.warnings).toEqual([expect.stringMatching(/halves.*needs 'unsafe-eval'/)])
  expect((await readIn(page, await packedArm('KHRDracoMeshCompression'))).error).toMatch(/wasm-unsafe-eval/)
})
