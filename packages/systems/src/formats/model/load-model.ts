import { expectOptions, messageOf } from '@skerry/core/internal'
import { download, resolveAddress, type Signal } from '../download.ts'
import { reading } from '../read/read.ts'
import type { LoadedModel } from './loaded-model.ts'
import { readModel } from './read-model.ts'
import { decodePath, parseSource, referencesOf } from './source.ts'

export interface LoadModelOptions {
  /** An AbortSignal. */
  signal?: Signal
  /** Called with the share that is done, from 0 to 1. */
  onProgress?(done: number): void
}

/** The share of the progress that is fetching. The rest is decoding. */
const FETCHING = 0.9

/** Fetches a glTF model with the files that it refers to. In Node, an address without a scheme is a path on the disk. */
export async function loadModel(
  address: string | { href: string },
  options: LoadModelOptions = {},
): Promise<LoadedModel> {
  expectOptions('loadModel', options, ['signal', 'onProgress'])
  const { signal, onProgress } = options
  const home = resolveAddress(typeof address === 'string' ? address : address.href)
  const name = /^(data|blob):/.test(home) ? 'the model' : decodePath(home.split(/[?#]/)[0].split('/').at(-1)!)
  const fetchFile = (address: () => string, report: (done: number) => void): Promise<Uint8Array> =>
    download(address, signal, report).catch((cause) => {
      signal?.throwIfAborted()
      throw new Error(`Cannot load ${name}: ${messageOf(cause)}`, { cause })
    })

  // A .glb is nearly always whole, and a .gltf is mostly its other files.
  const ownShare = /\.gltf$/i.test(name) ? FETCHING / 4 : 0.9 * FETCHING
  const bytes = await fetchFile(
    () => home,
    (done) => onProgress?.(ownShare * done),
  )
  const references = await reading(bytes, name, async () => {
    const source = parseSource(bytes)
    const { checkSource } = await import('./gltf.ts')
    checkSource(source)
    return referencesOf(source)
  })
  const shares = references.map(() => 0)
  const files = references.map(async (uri, index) => {
    const report = (done: number): void => {
      shares[index] = done / shares.length
      onProgress?.(ownShare + (FETCHING - ownShare) * shares.reduce((sum, share) => sum + share))
    }
    return [uri, await fetchFile(() => resolveAddress(uri, home), report)]
  })
  const model = await readModel(bytes, { name, resources: Object.fromEntries(await Promise.all(files)) })
  signal?.throwIfAborted()
  onProgress?.(1)
  return model
}
