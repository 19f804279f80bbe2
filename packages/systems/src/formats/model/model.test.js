import { createServer } from 'node:http'
import { WebIO } from '@gltf-transform/core'
import { loadModel, readModel } from 'skerry/formats'
import { radiusOf } from 'skerry/systems'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { armBytes, armDocument } from '../../../../../test/arm-model.js'
import { packedArm, PACKINGS } from '../../../../../test/packed-models.js'

const { json, resources } = await new WebIO().writeJSON(armDocument(), { basename: 'arm data' })
const asFile = (changed) => new TextEncoder().encode(JSON.stringify(changed))
/** Changes what the accessor of the positions says. */
const claim = (gltf, values) => Object.assign(gltf.accessors[gltf.meshes[0].primitives[0].attributes.POSITION], values)

test.each(PACKINGS)('a model with %s is read, with its clips', async (extension) => {
  const model = await readModel(await packedArm(extension))
  expect(radiusOf(model)).toBeCloseTo(2.005, 2)
  expect(model.clips[1]).toEqual({ name: 'Slide', duration: 1 })
  if (extension === 'EXTTextureWebP') expect([...model.parts[0].texture.data]).toEqual([9, 8, 7, 255])
})

test.each([
  [/requires the extension ACME_fur/, (gltf) => (gltf.extensionsRequired = ['ACME_fur'])],
  [/loop/, (gltf) => (gltf.nodes.find(({ name }) => name === 'hand.R').children = [gltf.scenes[0].nodes[0]])],
  [/vertices, and the limit is 10000000/, (gltf) => gltf.accessors.forEach((accessor) => (accessor.count = 1e8))],
  [/accessor \d+ needs \d+ bytes, and the view that holds it has \d+/, (gltf) => claim(gltf, { count: 4e6 })],
  [/claims 4000000 elements, and has no data/, (gltf) => claim(gltf, { count: 4e6, bufferView: undefined })],
  [/accessor \d+ needs \d+ bytes/, (gltf) => claim(gltf, { byteOffset: 400 })],
  [/has a count of -3/, (gltf) => claim(gltf, { count: -3 })],
  [/view 0 needs \d+ bytes, and the buffer/, (gltf) => (gltf.bufferViews[0].byteLength = 1e8)],
  [/buffer 0 needs \d+ bytes/, (gltf) => (gltf.buffers[0].uri = 'data:application/octet-stream;base64,AAAA')],
  [/lost.bin, which is missing/, (gltf) => (gltf.buffers[0].uri = 'lost.bin')],
  [/glTF 1.0/, (gltf) => (gltf.asset.version = '1.0')],
])('a bad model is refused with %s', async (message, spoil) => {
  const gltf = structuredClone(json)
  spoil(gltf)
  await expect(readModel(asFile(gltf), { resources })).rejects.toThrow(message)
})

test('a texture that cannot be read gives a warning and a plain surface', async () => {
  const gltf = armDocument()
  const texture = gltf
    .createTexture('rust')
    .setMimeType('image/png')
    .setImage(Uint8Array.of(1, 2, 3))
  gltf.getRoot().listMaterials()[0].setBaseColorTexture(texture)
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { parts, warnings } = await readModel(await armBytes(gltf))
  expect([parts[0].texture, warnings]).toEqual([undefined, [expect.stringContaining('rust')]])
  expect(warn).toHaveBeenCalledOnce()
  warn.mockRestore()
})

describe('loadModel', () => {
  const files = {
    '/a/arm.gltf': asFile(json),
    '/b/arm.gltf': asFile(json),
    '/a/arm data.bin': Object.values(resources)[0],
  }
  const server = createServer(({ url }, response) => {
    const file = files[decodeURIComponent(url)]
    if (url !== '/slow.glb') response.writeHead(file ? 200 : 404).end(file)
  })
  const at = (path) => `http://127.0.0.1:${server.address().port}${path}`
  beforeAll(() => new Promise((resume) => server.listen(0, '127.0.0.1', resume)))
  afterAll(() => void (server.close(), server.closeAllConnections()))

  test('fetches what a model refers to, with progress that only rises', async () => {
    const shares = []
    const model = await loadModel(at('/a/arm.gltf'), { onProgress: (done) => shares.push(done) })
    expect(model.clips).toHaveLength(5)
    expect([shares.length > 2, shares.at(-1), shares]).toEqual([true, 1, shares.toSorted((a, b) => a - b)])
  })

  test('names a file that is missing', () => expect(loadModel(at('/b/arm.gltf'))).rejects.toThrow(/404.*arm data.bin/))

  test('stops at a signal', () =>
    expect(loadModel(at('/slow.glb'), { signal: AbortSignal.timeout(30) })).rejects.toThrow(/timeout/))
})
