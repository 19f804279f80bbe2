import type { Model, ModelPart } from 'skerry/systems'
import type { ProgramInfo } from 'twgl.js'
import { createGeometry, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture, fillTexture, pictureTexture } from '../gpu/textures.ts'
import { drawGeometry, Frame, type DrawContext } from '../scene/frame.ts'
import { sceneSources, useProgram } from '../scene/program.ts'
import { INSTANCE_FLOATS, type Instances } from './instances.ts'
import fragment from './mesh.frag.glsl?raw'
import vertex from './mesh.vert.glsl?raw'

/** Instances in a row of their texture. Its twin is in mesh.vert.glsl. */
const ROW = 256
/** A GPU fills its batches of vertices from one GL instance at a time, so small models go several to an instance. */
const TRIANGLES_PER_INSTANCE = 512

export const MESH_SHADERS = [{}, { TEXTURED: true }, { SHADOW: true }].map(
  (defines: Record<string, boolean | undefined>) => sceneSources(vertex, fragment, defines as Record<string, boolean>),
)

/** `thinning` is for scattered things: the distance past which they thin out, and that at which they end. */
export function prepareModel(
  context: DrawContext,
  model: Model,
  instances: Instances,
  thinning = [0, 0],
  shadow = false,
): () => void {
  const { world, gl, view, keep } = context
  const parts = model.parts.flatMap((part) => {
    const program = world.resource(Frame)!.programs.get(MESH_SHADERS[shadow ? 2 : part.texture ? 1 : 0])
    return program ? { part, program, ...keep(createBatch, part, program) } : []
  })
  // All is asked for even with nothing in view, so that it is still there when something is.
  const rows = instances.floats.length / INSTANCE_FLOATS / ROW
  const table = keep(createInstanceTexture, instances, rows, view.kind)
  const { count } = instances
  if (count === 0) return () => {}
  gl.bindTexture(gl.TEXTURE_2D, table)
  fillTexture(gl, 4 * ROW, Math.ceil(count / ROW), instances.floats)
  return () => {
    for (const { part, program, geometry, copies, texture } of parts) {
      if (part.doubleSided) gl.disable(gl.CULL_FACE)
      else gl.enable(gl.CULL_FACE)
      useProgram(gl, program, view, {
        u_instances: table,
        u_batch: [copies, count],
        u_texture: texture,
        u_thinning: thinning,
      })
      drawGeometry(context, geometry, Math.ceil(count / copies))
    }
  }
}

/** Each view has its own, so that filling one need not wait for the last view's draw. */
function createInstanceTexture(gl: Gl, _instances: Instances, rows: number, _view: string): WebGLTexture {
  return createTexture(gl, { width: 4 * ROW, height: rows, format: gl.RGBA32F, filter: gl.NEAREST })
}

function createBatch(
  gl: Gl,
  part: ModelPart,
  program: ProgramInfo,
): { geometry: Geometry; copies: number; texture?: WebGLTexture } {
  const vertices = part.positions.length / 3
  const copies = Math.ceil(TRIANGLES_PER_INSTANCE / Math.max(1, part.indices.length / 3))
  const repeated = (values: Float32Array, numComponents: number): { numComponents: number; data: Float32Array } => ({
    numComponents,
    data: new Float32Array(values.length * copies).map((_, index) => values[index % values.length]),
  })
  const { length } = part.indices
  const geometry = createGeometry(gl, program, {
    a_position: repeated(part.positions, 3),
    a_normal: repeated(part.normals, 3),
    a_colour: repeated(part.colours, 3),
    a_uv: repeated(part.uvs ?? new Float32Array(2 * vertices), 2),
    a_copy: {
      numComponents: 1,
      data: new Float32Array(vertices * copies).map((_, index) => Math.floor(index / vertices)),
    },
    indices: new Uint32Array(length * copies).map(
      (_, index) => part.indices[index % length] + vertices * Math.floor(index / length),
    ),
  })
  return { geometry, copies, texture: part.texture && pictureTexture(gl, part.texture, true) }
}
