// The arm of arm-model.js, in the forms that need a decoder. Node only, as the encoders are.
import { readFileSync } from 'node:fs'
import { NodeIO } from '@gltf-transform/core'
import * as extensions from '@gltf-transform/extensions'
import encodeWebp, { init } from '@jsquash/webp/encode.js'
import draco from 'draco3dgltf'
import jpeg from 'jpeg-js'
import { encodeToKTX2 } from 'ktx2-encoder'
import { MeshoptEncoder } from 'meshoptimizer/encoder'
import { armBytes, armDocument } from './arm-model.js'

async function addWebp(gltf) {
  const wasm = new URL('../node_modules/@jsquash/webp/codec/enc/webp_enc_simd.wasm', import.meta.url)
  await init(await WebAssembly.compile(readFileSync(wasm)))
  const image = await encodeWebp({ width: 1, height: 1, data: Uint8Array.of(9, 8, 7, 255) }, { lossless: 1 })
  const texture = gltf.createTexture().setMimeType('image/webp').setImage(new Uint8Array(image))
  gltf.getRoot().listMaterials()[0].setBaseColorTexture(texture)
}

/** `extension` is EXTMeshoptCompression, KHRDracoMeshCompression or EXTTextureWebP. */
export async function packedArm(extension, clipNames = {}) {
  const gltf = armDocument()
  for (const clip of gltf.getRoot().listAnimations()) clip.setName(clipNames[clip.getName()] ?? clip.getName())
  gltf.createExtension(extensions[extension]).setRequired(true)
  if (extension === 'EXTTextureWebP') await addWebp(gltf)
  await MeshoptEncoder.ready
  return new NodeIO()
    .registerExtensions(extensions.ALL_EXTENSIONS)
    .registerDependencies({ 'meshopt.encoder': MeshoptEncoder, 'draco3d.encoder': await draco.createEncoderModule() })
    .writeBinary(gltf)
}

/** A picture that packs so badly that a worker decodes it. Some of its texels are clear. */
export function speckles() {
  const width = 160
  const height = 80
  return { width, height, data: Uint8Array.from({ length: 4 * width * height }, (_, at) => 1e6 * Math.sin(at)) }
}

export const photo = () => new Uint8Array(jpeg.encode(speckles(), 95).data)

export function armWithTexture(image, mimeType) {
  const gltf = armDocument()
  const texture = gltf.createTexture().setMimeType(mimeType).setImage(new Uint8Array(image))
  gltf.getRoot().listMaterials()[0].setBaseColorTexture(texture).setAlphaMode('MASK')
  return armBytes(gltf)
}

/** 32 texels square: red on the left, and blue on the right. It is UASTC, or else ETC1S. */
export function ktx2Halves(isUASTC) {
  const side = 32
  const texels = Array.from({ length: side * side }, (_, at) =>
    at % side < side / 2 ? [255, 0, 0, 255] : [0, 0, 255, 255],
  )
  const imageDecoder = async () => ({ width: side, height: side, data: Uint8Array.from(texels.flat()) })
  return encodeToKTX2(new Uint8Array(1), { isUASTC, generateMipmap: true, imageDecoder })
}

export async function armWithKtx2(image) {
  const gltf = armDocument()
  gltf.createExtension(extensions.KHRTextureBasisu).setRequired(true)
  const texture = gltf.createTexture('halves').setMimeType('image/ktx2').setImage(image)
  gltf.getRoot().listMaterials()[0].setBaseColorTexture(texture)
  return new NodeIO().registerExtensions(extensions.ALL_EXTENSIONS).writeBinary(gltf)
}

export const PACKINGS = ['EXTMeshoptCompression', 'KHRDracoMeshCompression', 'EXTTextureWebP']
