import type { Model } from '../../meshes/model.ts'
import { reading } from '../read/read.ts'
import type { LoadedModel } from './loaded-model.ts'
import { parseSource } from './source.ts'

export interface ModelOptions {
  /** For errors. */
  name?: string
  /** The files that the model refers to, by their paths from its own folder. */
  resources?: Record<string, Uint8Array>
}

/** Reads a glTF 2.0 model, .glb or .gltf. The loader and its decoders are fetched on first use. */
export function readModel(bytes: Uint8Array | ArrayBuffer, options?: ModelOptions): Promise<LoadedModel>
/** The same, for code that names this signature. */
export function readModel(bytes: Uint8Array | ArrayBuffer, input?: ModelOptions): Promise<Model>
export function readModel(
  bytes: Uint8Array | ArrayBuffer,
  { name, resources = {} }: ModelOptions = {},
): Promise<Model> {
  return reading(bytes, name, async (file) => {
    const source = parseSource(file.bytes)
    const model = await (await import('./gltf.ts')).decodeGltf(source, resources)
    for (const warning of model.warnings) console.warn(`${name ?? 'A model'}: ${warning}`)
    return model
  })
}
