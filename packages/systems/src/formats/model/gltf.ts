import { GLB_BUFFER, type Document, type JSONDocument } from '@gltf-transform/core'
import { shared } from 'skerry/core'
import { poseBones } from '../../animation/pose.ts'
import { checkArrays } from './array-checks.ts'
import { checkExtensions, extensionWarnings, readerFor } from './extensions.ts'
import { checkLimits } from './limits.ts'
import type { LoadedModel } from './loaded-model.ts'
import { Looks } from './materials.ts'
import { readPrimitive } from './primitive.ts'
import { Rigging } from './rigging.ts'
import { addSimplerLevels } from './simplify.ts'
import { decodePath, findResource, referencesOf, type Source } from './source.ts'
import { posePart, type BoundPart } from './transform-part.ts'

/** All that can be refused before anything more is fetched. */
export function checkSource({ json }: Source): void {
  checkExtensions(json)
  checkLimits(json)
  checkArrays(json)
}

export async function decodeGltf(source: Source, resources: Record<string, Uint8Array>): Promise<LoadedModel> {
  const ignored = extensionWarnings(source.json)
  checkSource(source)
  const rigging = new Rigging((await readDocument(source, resources)).getRoot())
  const looks = new Looks()
  const bound: BoundPart[] = []
  for (const node of rigging.shown)
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const part = readPrimitive(primitive, node, await looks.of(primitive.getMaterial()), rigging)
      if (part) bound.push(part)
    }
  const { rig, clips } = rigging
  if (bound.length === 0 && clips.length === 0) throw new Error('its scene has no triangles, and it has no clips.')

  const rest = poseBones({ parts: bound, rig }, [])
  const parts = bound.map((part) => posePart(part, rig, rest))
  const model = { parts, clips, rig, warnings: [...ignored, ...looks.warnings, ...lostTextures(source)] }
  await addSimplerLevels(model)
  return shared(model)
}

async function readDocument(source: Source, given: Record<string, Uint8Array>): Promise<Document> {
  const { json, binary } = source
  const resources = Object.fromEntries(referencesOf(source).map((uri) => [uri, findResource(uri, given)]))
  if (binary) resources[GLB_BUFFER] = binary
  for (const [index, { uri = index === 0 ? GLB_BUFFER : '', byteLength }] of (json.buffers ?? []).entries()) {
    const bytes = resources[uri]
    if (bytes?.length < byteLength)
      throw new Error(
        `its buffer ${decodePath(uri)} is cut off: it has ${bytes.length} bytes, and needs ${byteLength}.`,
      )
    // The library reads floats in place, which must lie on a multiple of four.
    if (bytes) resources[uri] = new Uint8Array(bytes)
  }
  return (await readerFor(json)).readJSON({ json: { ...json }, resources } as JSONDocument)
}

/** Textures whose only image is of a kind that an unsupported extension brings. */
function lostTextures({ json }: Source): string[] {
  const kinds = json.textures?.flatMap(({ source, extensions = {} }) =>
    source === undefined ? Object.keys(extensions) : [],
  )
  return [...new Set(kinds)].map((kind) => `Textures of ${kind} are not supported. Their surfaces are plain.`)
}
