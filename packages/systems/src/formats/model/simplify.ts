import type { ModelPart } from '../../meshes/model.ts'

/** Shares of the model's radius by which each level may be off. Its twin is in render's meshes/detail.ts. */
const ERRORS = [1 / 150, 1 / 50, 1 / 16]
/** A model with fewer triangles than this is not worth fetching the simplifier for. */
const LEAST_TRIANGLES = 200
/** How much a change of normal and of texture coordinates counts, beside one of place. */
const ATTRIBUTE_WEIGHTS = [0.02, 0.02, 0.02, 0.1, 0.1]

/** Gives solid parts their `simpler` triangles. Leaves are left alone, since a crown would thin out. */
export async function addSimplerLevels(parts: ModelPart[], radius: number): Promise<void> {
  const solid = parts.filter(({ material }) => (material?.alphaMode ?? 'opaque') === 'opaque')
  if (solid.reduce((sum, { indices }) => sum + indices.length / 3, 0) < LEAST_TRIANGLES) return
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier')
  await MeshoptSimplifier.ready
  for (const part of solid) {
    const { positions, normals, uvs, indices } = part
    const attributes = new Float32Array((5 * positions.length) / 3).map((_, at) => {
      const vertex = Math.floor(at / 5)
      const slot = at % 5
      return slot < 3 ? normals[3 * vertex + slot] : (uvs?.[2 * vertex + slot - 3] ?? 0)
    })
    const size = MeshoptSimplifier.getScale(positions, 3) || 1
    // A flat stretch may bend once it is posed, so a mesh that moves keeps evenly sized triangles.
    const flags = part.binding ? (['Permissive', 'Regularize'] as const) : (['Permissive'] as const)
    part.simpler = ERRORS.map(
      (error) =>
        MeshoptSimplifier.simplifyWithAttributes(
          indices,
          positions,
          3,
          attributes,
          5,
          ATTRIBUTE_WEIGHTS,
          null,
          0,
          (error * radius) / size,
          [...flags],
        )[0],
    )
  }
}
