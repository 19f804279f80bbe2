import type { GLTF } from '@gltf-transform/core'
import { ascii, expectBytes, viewOf } from '../decoded.ts'
import { asUtf8 } from '../read/text.ts'

/** A glTF file, taken apart. */
export interface Source {
  json: GLTF.IGLTF
  /** A .glb's own buffer. */
  binary?: Uint8Array
}

const JSON_CHUNK = 0x4e4f534a
const BINARY_CHUNK = 0x004e4942
/** Bytes. */
const FILE_HEADER = 12
const CHUNK_HEADER = 8

export function parseSource(bytes: Uint8Array): Source {
  const source = ascii(bytes, 0, 4) === 'glTF' ? parseGlb(bytes) : { json: parseJson(bytes) }
  const version = source.json?.asset?.version
  if (version === undefined) throw new Error('it is not a glTF model.')
  if (!/^2(\.|$)/.test(version)) throw new Error(`it is glTF ${version}, and only glTF 2.0 is read. Export it again.`)
  source.json.asset.version = '2.0'
  return source
}

function parseGlb(bytes: Uint8Array): Source {
  expectBytes(bytes, FILE_HEADER + CHUNK_HEADER)
  const view = viewOf(bytes)
  if (view.getUint32(4, true) !== 2)
    throw new Error(`it is glTF ${view.getUint32(4, true)}, and only glTF 2.0 is read.`)
  const length = view.getUint32(8, true)
  expectBytes(bytes, length)
  const chunks = new Map<number, Uint8Array>()
  let at = FILE_HEADER
  while (at + CHUNK_HEADER <= length) {
    const end = at + CHUNK_HEADER + view.getUint32(at, true)
    expectBytes(bytes, end)
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(at + CHUNK_HEADER, end))
    at = end
  }
  return { json: parseJson(chunks.get(JSON_CHUNK) ?? new Uint8Array()), binary: chunks.get(BINARY_CHUNK) }
}

function parseJson(bytes: Uint8Array): GLTF.IGLTF {
  // Some exporters pad with zeros where they should with spaces.
  const text = new TextDecoder().decode(asUtf8(bytes)).replaceAll('\0', ' ')
  if (!/^\s*\{/.test(text)) throw new Error('it is not a glTF model. Export it as .glb or .gltf.')
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new Error(`its JSON is cut off or damaged (${(cause as Error).message}).`, { cause })
  }
}

/** The other files that a model needs, as it spells them. */
export function referencesOf({ json }: Source): string[] {
  const uris = [...(json.buffers ?? []), ...(json.images ?? [])].flatMap(({ uri }) => uri || [])
  return [...new Set(uris)].filter((uri) => !uri.startsWith('data:'))
}

export function decodePath(uri: string): string {
  try {
    return decodeURIComponent(uri)
  } catch {
    // A bare % is meant as itself.
    return uri
  }
}

/** A file by its path as the model spells it, else as a disk would, else by its name alone, as when files are dropped. */
export function findResource(uri: string, resources: Record<string, Uint8Array>): Uint8Array {
  if (Object.hasOwn(resources, uri)) return resources[uri]
  const tidy = (path: string): string => path.normalize().replaceAll('\\', '/').replace(/^\.\//, '')
  const ways = [
    tidy,
    (path: string) => tidy(path).toLowerCase(),
    (path: string) => tidy(path).toLowerCase().split('/').at(-1),
  ]
  for (const spelling of ways) {
    const found = Object.keys(resources).filter((path) => spelling(path) === spelling(decodePath(uri)))
    if (found.length === 1) return resources[found[0]]
  }
  throw new Error(
    `it refers to ${decodePath(uri)}, which is missing. Pass that file in the resources option, or use loadModel.`,
  )
}
