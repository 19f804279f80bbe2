import { vec3 } from 'gl-matrix'
import { defineResource } from 'skerry/core'
import type { Model } from 'skerry/systems'
import type { Sources } from '../gpu/link.ts'
import { Floats, uploadTable } from '../gpu/table.ts'
import { withAnisotropy } from '../gpu/textures.ts'
import { drawGeometry, Frame, type DrawContext, type Draws } from '../scene/frame.ts'
import { prepareProgram } from '../scene/program.ts'
import { FADE, INSTANCE_FLOATS, POSITION, ROTATION, SCALE } from './instances.ts'
import { createModelStore, shapeOf, storedPiece } from './model-store.ts'
import { piecesOf, type Piece } from './pieces.ts'
import { BAKE_SHADER, MESH_SHADERS, variantIndex } from './shaders.ts'

/** Instances that are drawn together. */
export interface Batch {
  model: Model
  detail: number
  instances: Floats
  /** Those of its effect, if it has one. */
  shaders?: Sources[]
  /** The table of poses, if its instances have them. */
  poses?: WebGLTexture
  /** Whether their scale turns them inside out. */
  mirrored?: boolean
  /** For scatter, as `u_strewn` in scattered.glsl. */
  strewn?: number[]
  /** Whether it is drawn into an impostor. */
  bakes?: boolean
}

/** Some of the table's instances, for one piece. */
interface Run {
  batch: Batch
  piece: Piece
  first: number
  count: number
  blends: boolean
}

const InstanceTable = defineResource('InstanceTable', () => new Floats(), { transient: true })

/** Uploads a view's instances under a name, and gives their draws: one for each solid piece of each batch. */
export function prepareBatches(context: DrawContext, name: string, batches: Batch[]): Draws | undefined {
  const { world, view, keep } = context
  const table = world.resource(InstanceTable)
  table.length = 0
  const solid: Run[] = []
  const seeThrough: Run[] = []
  for (const batch of batches) {
    const { values, length } = batch.instances
    if (length === 0) continue
    const start = table.add(values, 0, length)
    for (const piece of piecesOf(batch.model)) {
      // Scatter is too much to sort, and a shadow is all or nothing, so for those a blend is cut like a mask.
      const blends = piece.coverage === 'blend' && !batch.strewn && !batch.bakes && !view.shadowTexel
      const run = { batch, piece, first: start / INSTANCE_FLOATS, count: length / INSTANCE_FLOATS, blends }
      ;(blends ? seeThrough : solid).push(run)
    }
  }
  if (table.length === 0) return undefined
  // What has no holes goes first, and hides what it can of the rest.
  solid.sort((a, b) => Number(a.piece.coverage !== 'opaque') - Number(b.piece.coverage !== 'opaque'))
  const sorted = farToNear(context, seeThrough, table)
  const instances = uploadTable(keep, `${name} ${view.name}`, table)
  const drawAll = (runs: Run[]): (() => void) | undefined => {
    const draws = runs.map((run) => prepareRun(context, run, instances))
    return draws.length > 0 ? () => draws.forEach((draw) => draw?.()) : undefined
  }
  return { solid: drawAll(solid), transparent: drawAll(sorted) }
}

/** Lists each instance of each piece again, by its distance. Neighbours of the same piece stay one run. */
function farToNear({ view }: DrawContext, runs: Run[], table: Floats): Run[] {
  const eye = vec3.subtract([0, 0, 0], view.eye, view.origin)
  const singles = runs.flatMap((run) =>
    Array.from({ length: run.count }, (_, index) => {
      const at = (run.first + index) * INSTANCE_FLOATS
      const from = (offset: number): Float32Array => table.values.subarray(at + offset)
      const centre = vec3.multiply([0, 0, 0], run.piece.centre, from(SCALE))
      vec3.add(centre, vec3.transformQuat(centre, centre, from(ROTATION)), from(POSITION))
      return { run, at, distance: vec3.squaredDistance(centre, eye) }
    }),
  )
  const sorted: Run[] = []
  for (const { run, at } of singles.sort((a, b) => b.distance - a.distance)) {
    const first = table.add(table.values, at, INSTANCE_FLOATS) / INSTANCE_FLOATS
    const last = sorted.at(-1)
    if (last?.batch === run.batch && last.piece === run.piece) last.count++
    else sorted.push({ ...run, first, count: 1 })
  }
  return sorted
}

function isFading({ strewn, instances: { values, length } }: Batch): boolean {
  for (let at = FADE; strewn && at < length; at += INSTANCE_FLOATS) if (values[at] !== 0) return true
  return false
}

function prepareRun(context: DrawContext, run: Run, instances: WebGLTexture): (() => void) | undefined {
  const { world, gl, view, keep } = context
  const { batch, piece, first, count, blends } = run
  const { preset } = world.resource(Frame)!
  const [{ material, doubleSided }] = piece.parts
  const variant = variantIndex(
    view.shadowTexel ? 'DEPTH' : material ? 'MATERIAL' : 'MATT',
    piece.coverage !== 'opaque' || isFading(batch),
  )
  const store = keep(createModelStore)
  const shape = shapeOf(store, piece, batch.detail, batch.poses !== undefined)
  const look = storedPiece(store, piece).uniforms
  withAnisotropy(gl, look.u_texture as WebGLTexture, material?.sampling?.pixelated ? 1 : preset.anisotropy)
  const uniforms = {
    ...look,
    u_instances: instances,
    u_poses: batch.poses ?? instances,
    u_morphs: instances,
    ...shape.uniforms,
    u_bones: batch.model.rig?.bones.length ?? 0,
    u_batch: [first, count, shape.copies],
    u_strewn: batch.strewn ?? [0, 0, 0],
    u_isLitByPixel: !batch.strewn,
    u_flipsNormal: material !== undefined,
    u_blends: blends,
    // A Mesh's material is cut just where its file says.
    u_keepsAlpha: !material || batch.strewn !== undefined || batch.bakes === true,
  }
  const use = batch.bakes
    ? prepareProgram(context, BAKE_SHADER, uniforms)
    : prepareProgram(context, (batch.shaders ?? MESH_SHADERS)[variant], uniforms, MESH_SHADERS[variant])
  if (!use) return undefined
  // The far side of a see-through thing comes before its near side.
  const hidden = !doubleSided ? [gl.BACK] : blends ? [gl.FRONT, gl.BACK] : [undefined]
  return () => {
    use()
    gl.frontFace((view.kind === 'reflection') === !batch.mirrored ? gl.CW : gl.CCW)
    for (const side of hidden) {
      gl[side ? 'enable' : 'disable'](gl.CULL_FACE)
      if (side) gl.cullFace(side)
      drawGeometry(context, shape, Math.ceil(count / shape.copies))
    }
  }
}
