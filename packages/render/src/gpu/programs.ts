import { createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js'

type Gl = WebGL2RenderingContext

/** A vertex and a fragment shader, whole. */
export interface Sources {
  readonly vertex: string
  readonly fragment: string
}

interface Link {
  program: WebGLProgram
  shaders: WebGLShader[]
  /** The frame in which it was started. */
  started: number
  info?: ProgramInfo
}

/** A browser that cannot say when a link is done may still be at work on it in the background. It gets this many frames. */
const FRAMES_TO_LINK = 4

/** A context's built-in programs. Each is linked once, in the background, and kept until the context goes. */
export class Programs {
  /** Until the first complete picture, waiting for a link beats showing a picture with a part missing. */
  mayWait = true
  /** Whether this frame asked for a program that was not ready. */
  wasShort = false
  readonly #gl: Gl
  readonly #parallel: KHR_parallel_shader_compile | null
  readonly #links = new Map<Sources, Link>()
  #frame = 0

  constructor(gl: Gl) {
    this.#gl = gl
    this.#parallel = gl.getExtension('KHR_parallel_shader_compile')
  }

  /** Starts to link a program that will be needed. */
  prepare(sources: Sources): void {
    if (!this.#links.has(sources)) this.#links.set(sources, { ...startLink(this.#gl, sources), started: this.#frame })
  }

  /** The program, or while it is being linked, `standIn` if that is ready. */
  get(sources: Sources, standIn?: Sources): ProgramInfo | undefined {
    this.prepare(sources)
    const link = this.#links.get(sources)!
    if (!link.info && (this.mayWait || this.#isDone(link))) link.info = finishLink(this.#gl, link)
    this.wasShort ||= !link.info
    return link.info ?? (standIn && this.#links.get(standIn)?.info)
  }

  beginFrame(): void {
    this.#frame++
    this.wasShort = false
  }

  /** Takes up the links that have finished, and says whether all have. */
  finishAll(): boolean {
    for (const [sources, { info }] of this.#links) if (!info) this.get(sources)
    return !this.wasShort
  }

  dispose(): void {
    for (const { program, shaders } of this.#links.values()) {
      for (const shader of shaders) this.#gl.deleteShader(shader)
      this.#gl.deleteProgram(program)
    }
  }

  #isDone({ program, started }: Link): boolean {
    if (!this.#parallel) return this.#frame - started >= FRAMES_TO_LINK
    return this.#gl.getProgramParameter(program, this.#parallel.COMPLETION_STATUS_KHR)
  }
}

/** Links a program, and waits for it. */
export function linkNow(gl: Gl, sources: Sources): ProgramInfo {
  return finishLink(gl, startLink(gl, sources))
}

/** Asks nothing of the driver, since any question would wait for it. */
function startLink(gl: Gl, { vertex, fragment }: Sources): Pick<Link, 'program' | 'shaders'> {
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

function finishLink(gl: Gl, { program, shaders }: Pick<Link, 'program' | 'shaders'>): ProgramInfo {
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return createProgramInfoFromProgram(gl, program)
  const faults = shaders
    .filter((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS))
    .map((shader) => `${gl.getShaderInfoLog(shader)}\n${numbered(gl.getShaderSource(shader) ?? '')}`)
  throw new Error(`A shader did not compile.\n${faults.join('\n') || gl.getProgramInfoLog(program)}`)
}

function numbered(source: string): string {
  return source.replace(/^/gm, (_, at: number) => `${source.slice(0, at).split('\n').length}: `)
}
