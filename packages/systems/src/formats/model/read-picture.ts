import { shared } from 'skerry/core'
import type { Picture } from '../../picture.ts'
import { ascii } from '../decoded.ts'
import { OffThread } from '../off-thread.ts'
import { reading } from '../read/read.ts'
import { decodeTexture, type PictureJob } from './decode-texture.ts'

/** Bytes. A smaller file, such as a palette, is decoded in less time than a worker takes to start. */
const WORTH_A_WORKER = 16_384
const WARNING = 'The texture worker failed. Textures are now decoded on the main thread.'

const decoder = /* @__PURE__ */ new OffThread({
  load: () => import('./texture.worker.ts?worker&inline'),
  run: decodeTexture,
  warning: WARNING,
})

const transcoder = /* @__PURE__ */ new OffThread({
  load: () => import('./ktx2.worker.ts?worker&inline'),
  run: async ({ bytes }: PictureJob) => (await import('./ktx2.ts')).decodeKtx2(bytes),
  warning: WARNING,
})

/** Reads a PNG, JPEG, WebP, KTX2, BMP, TGA or PGM as it is stored: no colour profile, and alpha is not multiplied in. */
export function readPicture(bytes: Uint8Array | ArrayBuffer, { name }: { name?: string } = {}): Promise<Picture> {
  return reading(bytes, name, (file) => decodeOffThread({ ...file, isExact: true }))
}

export async function decodeOffThread(job: PictureJob): Promise<Picture> {
  const isKtx2 = ascii(job.bytes, 1, 7) === 'KTX 20'
  if (!isKtx2) return shared(await (job.bytes.length < WORTH_A_WORKER ? decodeTexture(job) : decoder.run(job)))
  // Its blocks depend on the GPU, so checksums and saves must not see them.
  return shared(Object.defineProperty(await transcoder.run(job), 'compressed', { enumerable: false }))
}
