import type { MeshoptSimplifier, SimplifierFlags } from 'meshoptimizer/simplifier'
import { radiusOf, type Model, type ModelPart } from '../../meshes/model.ts'
import { reasonFor } from '../read/reason.ts'
import { nodeGrowths, partGrowth } from './growth.ts'

type Simplifier = typeof MeshoptSimplifier

/** Shares of the model's radius by which each level may be off. Its twin is in render's meshes/detail.ts. */
const ERRORS = [1 / 150, 1 / 50, 1 / 16]
/** A model with fewer triangles than this is not worth fetching the simplifier for. */
const LEAST_TRIANGLES = 200
/** How much a change of normal, of texture coordinates and of colour counts, beside one of place. */
const ATTRIBUTE_WEIGHTS = [0.02, 0.02, 0.02, 0.1, 0.1, 1, 1, 1]
const STRIDE = ATTRIBUTE_WEIGHTS.length
const FIRST_UV = 3
const FIRST_COLOUR = 5
/** Less than a texel of a large texture, and than a step of a byte. */
const SEAM_GAP = 1e-4
/** meshoptimizer's mark for a vertex that may move along its seam, and not across it. */
const PROTECT = 2

/**
 * Gives a model's solid parts their `simpler` triangles, as `readModel` does. Await it before the model is first drawn.
 * Leaves are left alone, since a crown would thin out.
 */
export async function addSimplerLevels(model: Model & { warnings?: string[] }): Promise<void> {
  const solid = model.parts.filter(({ material, texture }) =>
    material ? (material.alphaMode ?? 'opaque') === 'opaque' : !texture,
  )
  if (solid.reduce((sum, { indices }) => sum + indices.length / 3, 0) < LEAST_TRIANGLES) return
  const simplifier = await loadSimplifier().catch((error) => {
    model.warnings?.push(`It has no simpler levels of detail, since ${reasonFor(error)}`)
  })
  if (!simplifier) return
  const { rig } = model
  const growths = rig ? nodeGrowths(rig) : []
  for (const part of solid) {
    const growth = rig ? partGrowth(part, rig, growths) : 1
    // One that has no size at rest has no shape to simplify.
    if (growth < Infinity) part.simpler = levelsOf(simplifier, part, radiusOf(model) / growth, bends(part))
  }
}

function bends({ binding }: ModelPart): boolean {
  return (
    binding !== undefined &&
    (binding.morphs.length > 0 ||
      binding.bones.some((bone, at) => binding.weights[at] > 0 && bone !== binding.bones[0]))
  )
}

async function loadSimplifier(): Promise<Simplifier> {
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier')
  if (!MeshoptSimplifier.supported) throw new Error('this browser has WebAssembly turned off.')
  await MeshoptSimplifier.ready
  return MeshoptSimplifier
}

function levelsOf(simplifier: Simplifier, part: ModelPart, radius: number, mayBend: boolean): Uint32Array[] {
  const { positions, indices } = part
  const attributes = attributesOf(part)
  const seams = seamsOf(attributes, simplifier.generatePositionRemap(positions, 3))
  // A flat stretch may bend once it is posed, so a mesh that moves keeps evenly sized triangles.
  const flags: SimplifierFlags[] = mayBend ? ['Permissive', 'Regularize'] : ['Permissive']
  const size = simplifier.getScale(positions, 3) || 1
  return ERRORS.map((share) => {
    const error = (share * radius) / size
    const weights = ATTRIBUTE_WEIGHTS
    return simplifier.simplifyWithAttributes(
      indices,
      positions,
      3,
      attributes,
      STRIDE,
      weights,
      seams,
      0,
      error,
      flags,
    )[0]
  })
}

function attributesOf({ normals, uvs, colours, texture, mapUvs = {} }: ModelPart): Float32Array {
  // Coordinates that nothing reads would only make seams.
  const read = texture ? uvs : Object.values(mapUvs).at(0)
  const attributes = new Float32Array((STRIDE * normals.length) / 3)
  for (let vertex = 0; 3 * vertex < normals.length; vertex++) {
    const start = STRIDE * vertex
    attributes.set(normals.subarray(3 * vertex, 3 * vertex + 3), start)
    if (read) attributes.set(read.subarray(2 * vertex, 2 * vertex + 2), start + FIRST_UV)
    attributes.set(colours.subarray(3 * vertex, 3 * vertex + 3), start + FIRST_COLOUR)
  }
  return attributes
}

/** Marks the vertices that share their place with one of another colour, or of other texture coordinates. */
function seamsOf(attributes: Float32Array, firstAtPlace: Uint32Array): Uint8Array {
  const seams = new Uint8Array(firstAtPlace.length)
  for (const [vertex, twin] of firstAtPlace.entries())
    for (let slot = FIRST_UV; slot < STRIDE; slot++)
      if (Math.abs(attributes[STRIDE * vertex + slot] - attributes[STRIDE * twin + slot]) > SEAM_GAP)
        seams[vertex] = PROTECT
  return seams
}
