import { GpuResource, type Gl } from './keeper.ts'
import { finishLink, startLink, type Linking, type Shader } from './link.ts'
import { Program } from './program.ts'
import { TextureUnits } from './texture-units.ts'

interface Link extends Linking {
  /** The frame in which it was started. */
  started: number
  program?: Program
}

/** A browser that cannot say when a link is done may still be at work on it in the background. It gets this many frames. */
const FRAMES_TO_LINK = 4

/** A context's programs. Each is linked once, in the background, and kept until the context goes. */
export class Programs extends GpuResource {
  /** Until the first complete picture, waiting for a link beats showing a picture with a part missing. */
  mayWait = true
  /** How many are ready. What was drawn with fewer may lack a part. */
  linked = 0
  readonly #gl: Gl
  readonly #parallel: KHR_parallel_shader_compile | null
  readonly #links = new Map<Shader, Link>()
  readonly #units = new TextureUnits()
  #frame = 0

  constructor(gl: Gl) {
    super()
    this.#gl = gl
    this.#parallel = gl.getExtension('KHR_parallel_shader_compile')
  }

  /** Starts to link a shader that will be needed. */
  prepare(shader: Shader): void {
    if (!this.#links.has(shader)) this.#links.set(shader, { ...startLink(this.#gl, shader), started: this.#frame })
  }

  /** A shader's program, or while that is being linked, that of `standIn` if it is ready. */
  get(shader: Shader, standIn?: Shader): Program | undefined {
    this.prepare(shader)
    const link = this.#links.get(shader)!
    if (!link.program && (this.mayWait || this.#isDone(link)))
      link.program = new Program(this.#gl, finishLink(this.#gl, link), this.linked++, this.#units)
    return link.program ?? (standIn && this.#links.get(standIn)?.program)
  }

  beginFrame(): void {
    this.#frame++
  }

  /** Takes up the links that have finished, and says whether all have. */
  finishAll(): boolean {
    if (this.linked < this.#links.size) for (const shader of this.#links.keys()) this.get(shader)
    return this.linked === this.#links.size
  }

  dispose(): void {
    for (const { handle, stages } of this.#links.values()) {
      for (const stage of stages) this.#gl.deleteShader(stage)
      this.#gl.deleteProgram(handle)
    }
  }

  #isDone({ handle, started }: Link): boolean {
    if (!this.#parallel) return this.#frame - started >= FRAMES_TO_LINK
    return this.#gl.getProgramParameter(handle, this.#parallel.COMPLETION_STATUS_KHR)
  }
}
