// KTX2 textures, by Binomial's Basis Universal transcoder (Apache-2.0), which is bundled from the copy that three.js ships.
import script from 'three/examples/jsm/libs/basis/basis_transcoder.js?raw'
import wasm from 'three/examples/jsm/libs/basis/basis_transcoder.wasm?url&inline'
import type { CompressedPicture, Picture } from '../../picture.ts'
import { expectSize } from '../decoded.ts'
import { inlineWasm } from '../wasm.ts'

interface Ktx2File {
  isValid(): boolean
  isHDR(): boolean
  getWidth(): number
  getHeight(): number
  getLevels(): number
  startTranscoding(): number
  getImageTranscodedSizeInBytes(level: number, layer: number, face: number, format: number): number
  transcodeImage(out: Uint8Array, level: number, layer: number, face: number, format: number, ...rest: number[]): number
  close(): void
  delete(): void
}

interface Basis {
  initializeBasis(): void
  KTX2File: new (bytes: Uint8Array) => Ktx2File
}

declare class OffscreenCanvas {
  constructor(width: number, height: number)
  getContext(kind: 'webgl2'): { getExtension(name: string): { loseContext?(): void } | null } | null
}

/** The best first: WebGL's extension and format, and the transcoder's number for that. */
const TARGETS = [
  { extension: 'EXT_texture_compression_bptc', format: 0x8e8c, basis: 7 },
  { extension: 'WEBGL_compressed_texture_astc', format: 0x93b0, basis: 10 },
  { extension: 'WEBGL_compressed_texture_etc', format: 0x9278, basis: 1 },
  { extension: 'WEBGL_compressed_texture_s3tc', format: 0x83f3, basis: 3 },
]
const RGBA = 13
/** Texels along the side of a block. */
const BLOCK = 4

let loading: Promise<Basis> | undefined
let targets: typeof TARGETS | undefined

async function loadBasis(): Promise<Basis> {
  // It is a classic script, which would take Node's `process` as leave to use `require`.
  const start = new Function('process', `${script}; return BASIS`)() as (options: object) => Promise<Basis>
  const basis = await start(await inlineWasm(wasm))
  basis.initializeBasis()
  return basis
}

function supportedTargets(): typeof TARGETS {
  const gl = 'OffscreenCanvas' in globalThis ? new OffscreenCanvas(1, 1).getContext('webgl2') : null
  const supported = TARGETS.filter(({ extension }) => gl?.getExtension(extension))
  gl?.getExtension('WEBGL_lose_context')?.loseContext?.()
  return supported
}

/** Its pixels, which rays and saves need, and its blocks in a format of this GPU's if that has one. */
export async function decodeKtx2(bytes: Uint8Array): Promise<Picture> {
  const file = new (await (loading ??= loadBasis())).KTX2File(bytes)
  try {
    if (!file.isValid() || file.isHDR()) throw new Error('it is damaged, or is a KTX2 file of neither ETC1S nor UASTC.')
    const width = file.getWidth()
    const height = file.getHeight()
    expectSize(width, height)
    if (!file.startTranscoding()) throw new Error('it is damaged.')
    const data = transcode(file, 0, RGBA)
    return { width, height, data, compressed: width % BLOCK || height % BLOCK ? undefined : compress(file) }
  } finally {
    file.close()
    file.delete()
  }
}

function compress(file: Ktx2File): CompressedPicture | undefined {
  const target = (targets ??= supportedTargets()).at(0)
  if (!target) return undefined
  const levels = Array.from({ length: file.getLevels() }, (_, level) => transcode(file, level, target.basis))
  return { extension: target.extension, format: target.format, levels }
}

function transcode(file: Ktx2File, level: number, format: number): Uint8Array {
  const out = new Uint8Array(file.getImageTranscodedSizeInBytes(level, 0, 0, format))
  if (!file.transcodeImage(out, level, 0, 0, format, 0, -1, -1)) throw new Error('it is damaged.')
  return out
}
