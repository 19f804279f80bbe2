import type { Ground } from '@skerry/systems/internal'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Frame } from '../scene/frame.ts'

/** Fetched when a world first has a shape with a surface. */
let code: typeof import('./shape-map.ts') | undefined
let loading: Promise<unknown> | undefined

/** The text of shapes.glsl, and what it reads in this frame. Undefined while there is no such surface to draw. */
export function shapeSurfaces(frame: Frame, ground: Ground): { glsl: string; uniforms: Uniforms } | undefined {
  if (!ground.shapes?.isPainted) return undefined
  loading ??= import('./shape-map.ts').then((loaded) => (code = loaded))
  frame.stats.settled &&= code !== undefined
  return code && { glsl: code.SHAPES_GLSL, uniforms: frame.keep(code.createShapeMap, ground).follow(frame) }
}
