import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import type { Material, Model, ModelPart } from 'skerry/systems'

/** Parts of a model that look the same, and so are one draw. */
export interface Piece {
  parts: ModelPart[]
  coverage: NonNullable<Material['alphaMode']>
  /** The middle of its first part, by which see-through pieces are sorted. */
  centre: Vector3
}

const pieces = new WeakMap<Model, Piece[]>()

export function piecesOf(model: Model): Piece[] {
  if (!pieces.has(model)) pieces.set(model, group(model.parts))
  return pieces.get(model)!
}

function group(parts: ModelPart[]): Piece[] {
  const found: Piece[] = []
  for (const part of parts) {
    const piece = found.find(({ parts: [other] }) => drawsWith(part, other))
    if (piece) piece.parts.push(part)
    else found.push({ parts: [part], coverage: coverageOf(part), centre: centreOf(part) })
  }
  return found
}

function coverageOf({ material, texture }: ModelPart): Piece['coverage'] {
  return material ? (material.alphaMode ?? 'opaque') : texture ? 'mask' : 'opaque'
}

function drawsWith(part: ModelPart, other: ModelPart): boolean {
  const isSame = part.material === other.material && part.texture === other.texture
  const isAlike = !part.doubleSided === !other.doubleSided && !part.tangents === !other.tangents
  const morphs = part.binding?.morphs.length || other.binding?.morphs.length
  return isSame && isAlike && !morphs && coverageOf(part) !== 'blend'
}

function centreOf({ positions }: ModelPart): Vector3 {
  const low: Vector3 = [Infinity, Infinity, Infinity]
  const high: Vector3 = [-Infinity, -Infinity, -Infinity]
  for (let at = 0; at < positions.length; at++) {
    low[at % 3] = Math.min(low[at % 3], positions[at])
    high[at % 3] = Math.max(high[at % 3], positions[at])
  }
  return vec3.lerp(low, low, high, 0.5) as Vector3
}
