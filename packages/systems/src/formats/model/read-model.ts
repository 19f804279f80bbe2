import type { Model } from '../../meshes/model.ts'
import { reading } from '../read/read.ts'

export interface ModelOptions {
  /** For errors. */
  name?: string
  /** The files that a .gltf refers to, by the names that it uses. A .glb needs none. */
  resources?: Record<string, Uint8Array>
}

/** Reads a static glTF model, .glb or .gltf, with its vertex colours and base colour textures. The loader is fetched on first use. */
export function readModel(
  bytes: Uint8Array | ArrayBuffer,
  { name, resources = {} }: ModelOptions = {},
): Promise<Model> {
  return reading(bytes, name, async (file) => (await import('./gltf.ts')).decodeGltf(file.bytes, resources))
}
