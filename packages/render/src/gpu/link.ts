import { createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js'

type Gl = WebGL2RenderingContext

/** A vertex and a fragment shader, whole. */
export interface Sources {
  readonly vertex: string
  readonly fragment: string
}

export interface Linking {
  program: WebGLProgram
  shaders: WebGLShader[]
}

/** Links a program, and waits for it. */
export function linkNow(gl: Gl, sources: Sources): ProgramInfo {
  return finishLink(gl, startLink(gl, sources))
}

/** Asks nothing of the driver, since any question would wait for it. */
export function startLink(gl: Gl, { vertex, fragment }: Sources): Linking {
  const program = gl.createProgram()
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].flatMap((stage) => {
    const shader = gl.createShader(stage)
    if (!shader) return []
    gl.shaderSource(shader, stage === gl.VERTEX_SHADER ? vertex : fragment)
    gl.compileShader(shader)
    gl.attachShader(program, shader)
    return shader
  })
  gl.linkProgram(program)
  return { program, shaders }
}

export function finishLink(gl: Gl, { program, shaders }: Linking): ProgramInfo {
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return createProgramInfoFromProgram(gl, program)
  const faults = shaders
    .filter((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS))
    .map((shader) => `${gl.getShaderInfoLog(shader)}\n${numbered(gl.getShaderSource(shader) ?? '')}`)
  throw new Error(`A shader did not compile.\n${faults.join('\n') || gl.getProgramInfoLog(program)}`)
}

function numbered(source: string): string {
  return source.replace(/^/gm, (_, at: number) => `${source.slice(0, at).split('\n').length}: `)
}
