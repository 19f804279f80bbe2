// The draws that cover a whole picture.
import { vec3 } from 'gl-matrix'
import { createScreenTriangle } from '../gpu/geometry.ts'
import type { Shader } from '../gpu/link.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Draw } from '../scene/draw.ts'
import type { FrameData } from '../scene/frame-data.ts'
import { defineScreenShader } from '../scene/shader.ts'
import type { SceneView } from '../scene/view.ts'
import display from './display.frag.glsl?raw'
import underWater from './under-water.frag.glsl?raw'

export const UNDER_WATER_SHADER = defineScreenShader(underWater)
const TONE_MAP = defineScreenShader(display, { TONE_MAP: true })
const TONE_MAP_AND_EDGES = defineScreenShader(display, { TONE_MAP: true, FILTER_EDGES: true })
const TONE_MAP_AT_WATERLINE = defineScreenShader(display, { TONE_MAP: true, FILTER_EDGES: true, MENISCUS: true })
const EDGES = defineScreenShader(display, { FILTER_EDGES: true, MENISCUS: true })

export const SCREEN_SHADERS = [TONE_MAP_AND_EDGES, TONE_MAP, TONE_MAP_AT_WATERLINE, EDGES, UNDER_WATER_SHADER]

/** A draw of a screen shader. It pays no heed to depth. */
export function screenDraw({ keep }: FrameData, shader: Shader, uniforms?: Uniforms): Draw {
  return { shader, uniforms, geometry: keep(createScreenTriangle), cull: 'none', depth: 'off' }
}

/** From linear light to colours as they are shown. */
export function toneMapping(frame: FrameData, picture: WebGLTexture): Draw {
  return screenDraw(frame, TONE_MAP, { u_picture: picture })
}

/** The last draw of a camera. It smooths edges, and where the picture is still linear light it maps the tones too. */
export function finishing(frame: FrameData, view: SceneView, picture: WebGLTexture, isLinear: boolean): Draw {
  const filtersEdges = frame.antialias && frame.quality.edges === 'filtered'
  const waterline = waterlineOf(frame, view)
  const linear = waterline ? TONE_MAP_AT_WATERLINE : filtersEdges ? TONE_MAP_AND_EDGES : TONE_MAP
  const uniforms = { u_picture: picture, u_filterEdges: filtersEdges, u_waterline: waterline ?? NO_LINE }
  return screenDraw(frame, isLinear ? linear : EDGES, uniforms)
}

const NO_LINE = [0, 0, 1]

function waterlineOf({ water }: FrameData, { kind, axes }: SceneView): number[] | undefined {
  if (kind !== 'screen' || water?.lens.side !== 'across') return undefined
  const line = axes.map((axis) => vec3.dot(axis, water.lens.line))
  return line.map((value) => value / (Math.hypot(line[0], line[1]) + 1e-6))
}
