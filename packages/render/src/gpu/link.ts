import { driverOf } from './driver.ts'
import type { Gl } from './keeper.ts'

/** A vertex and a fragment shader, whole but for their version lines. */
export interface Shader {
  readonly vertex: string
  readonly fragment: string
}

export interface Linking {
  handle: WebGLProgram
  stages: WebGLShader[]
}

/** The binding point of each uniform block is its place here. */
export const BLOCK_NAMES = ['FrameBlock', 'ViewBlock'] as const

/** Asks nothing of the driver, since any question would wait for it. */
export function startLink(gl: Gl, { vertex, fragment }: Shader): Linking {
  const head = `#version 300 es\n${driverOf(gl).hasFloatTargets ? '' : '#define PACKED_LIGHT\n'}`
  const handle = gl.createProgram()
  const stages = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].flatMap((type) => {
    const stage = gl.createShader(type)
    if (!stage) return []
    gl.shaderSource(stage, head + (type === gl.VERTEX_SHADER ? vertex : fragment))
    gl.compileShader(stage)
    gl.attachShader(handle, stage)
    return stage
  })
  gl.linkProgram(handle)
  return { handle, stages }
}

/** Waits for a link. A failure throws, with the numbered source. */
export function finishLink(gl: Gl, { handle, stages }: Linking): WebGLProgram {
  if (!gl.getProgramParameter(handle, gl.LINK_STATUS)) {
    const faults = stages
      .filter((stage) => !gl.getShaderParameter(stage, gl.COMPILE_STATUS))
      .map((stage) => `${gl.getShaderInfoLog(stage)}\n${numbered(gl.getShaderSource(stage) ?? '')}`)
    throw new Error(`A shader did not compile.\n${faults.join('\n') || gl.getProgramInfoLog(handle)}`)
  }
  for (const [binding, name] of BLOCK_NAMES.entries()) {
    const index = gl.getUniformBlockIndex(handle, name)
    if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(handle, index, binding)
  }
  return handle
}

function numbered(source: string): string {
  return source
    .split('\n')
    .map((line, index) => `${index + 1}: ${line}`)
    .join('\n')
}
