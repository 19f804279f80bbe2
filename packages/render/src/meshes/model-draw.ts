import { withAnisotropy } from '../gpu/textures.ts'
import type { UniformValue } from '../gpu/uniforms.ts'
import type { Draw } from '../scene/draw.ts'
import type { Frame } from '../scene/frame.ts'
import { shapeOf, storedPiece, type ModelStore } from './model-store.ts'
import type { Piece } from './pieces.ts'

/** A draw of some copies of one piece of a model. */
export interface ModelDraw extends Draw {
  uniforms: { u_batch: Int32Array } & Record<string, UniformValue>
}

/** Which copies are drawn, by their places among the instances, and in which level of detail. */
export interface Copies {
  first: number
  count: number
  detail: number
  isPosed: boolean
}

/** One that `aimAtPiece` has yet to fill in. */
export function createModelDraw(): ModelDraw {
  return { uniforms: { u_batch: new Int32Array(4) } } as ModelDraw
}

/** Sets all of a draw but its shader, and what its instances are read from. */
export function aimAtPiece(frame: Frame, store: ModelStore, draw: ModelDraw, piece: Piece, copies: Copies): void {
  const { first, count, detail, isPosed } = copies
  const { material, doubleSided } = piece.parts[0]
  const stored = storedPiece(store, piece)
  const shape = shapeOf(store, piece, detail, isPosed)
  const { uniforms } = draw
  withAnisotropy(frame.gl, stored.colours, material?.sampling?.pixelated ? 1 : frame.quality.anisotropy)
  draw.geometry = shape
  draw.material = stored.uniforms
  draw.instances = Math.ceil(count / shape.copies)
  draw.queue = piece.coverage === 'opaque' ? 'opaque' : 'cutout'
  draw.cull = doubleSided ? 'none' : 'back'
  uniforms.u_batch[0] = first
  uniforms.u_batch[1] = count
  uniforms.u_batch[2] = shape.copies
  uniforms.u_batch[3] = shape.vertices
  uniforms.u_posed = isPosed
  uniforms.u_morphRange = isPosed ? shape.morphRange : undefined
  uniforms.u_morphs = shape.morphs?.texture
}
