import { sameItems } from '@skerry/systems/internal'
import type { ProgramInfo } from 'twgl.js'
import { finishLink, startLink, type Linking, type Sources } from './link.ts'
import { constantFor, switchesOf, withConstants, type Constants } from './switches.ts'

type Gl = WebGL2RenderingContext

interface Link extends Linking {
  /** The frame in which it was started. */
  started: number
  info?: ProgramInfo
}

interface Variant extends Link {
  constants: Constants
}

/** A browser that cannot say when a link is done may still be at work on it in the background. It gets this many frames. */
const FRAMES_TO_LINK = 4

/** A context's built-in programs. Each is linked once, in the background, and kept until the context goes. */
export class Programs {
  /** Until the first complete picture, waiting for a link beats showing a picture with a part missing. */
  mayWait = true
  /** Whether this frame asked for a program that was not ready. */
  wasShort = false
  /** How many are ready. What was drawn with fewer may lack a part. */
  linked = 0
  readonly #gl: Gl
  readonly #parallel: KHR_parallel_shader_compile | null
  readonly #links = new Map<Sources, Link>()
  readonly #families = new Map<Sources, { switches: string[]; variants: Variant[] }>()
  #frame = 0
  #current: ProgramInfo | undefined
  readonly #values: unknown[] = []

  constructor(gl: Gl) {
    this.#gl = gl
    this.#parallel = gl.getExtension('KHR_parallel_shader_compile')
  }

  /** Starts to link a program that will be needed. */
  prepare(sources: Sources): void {
    if (!this.#links.has(sources)) this.#links.set(sources, this.#start(sources))
  }

  /** The program, or while it is being linked, `standIn` if that is ready. */
  get(sources: Sources, standIn?: Sources): ProgramInfo | undefined {
    this.prepare(sources)
    const link = this.#links.get(sources)!
    if (!link.info && (this.mayWait || this.#isDone(link))) {
      link.info = finishLink(this.#gl, link)
      this.linked++
    }
    this.wasShort ||= !link.info
    return link.info ?? (standIn && this.#links.get(standIn)?.info)
  }

  /** The variant for these values of the switches, or else the newest that suits them. With none ready, use the whole program. */
  variant(sources: Sources, valueOf: (name: string) => unknown): ProgramInfo | undefined {
    if (!this.#families.has(sources)) this.#families.set(sources, { switches: switchesOf(sources), variants: [] })
    const { switches, variants } = this.#families.get(sources)!
    if (switches.length === 0) return undefined
    this.prepare(sources)
    const wanted = switches.map((name) => constantFor(valueOf(name)))
    let exact = variants.find(({ constants }) => sameItems(constants, wanted))
    // A variant changes nothing in the picture, so in play it is linked only where that is sure to hold up no frame.
    if (!exact && (this.#parallel || this.mayWait))
      variants.push((exact = { ...this.#start(withConstants(sources, wanted)), constants: wanted }))
    if (exact && !exact.info && (!this.#parallel || this.#isDone(exact))) exact.info = finishLink(this.#gl, exact)
    const suits = ({ constants, info }: Variant): boolean =>
      info !== undefined && constants.every((value, index) => value === undefined || value === wanted[index])
    return exact?.info ?? variants.findLast(suits)?.info
  }

  /** Makes a program current. Of several draws in a row with one program, each sets only the uniforms that differ. */
  use(program: ProgramInfo, valueOf: (name: string) => unknown): void {
    const { uniformSetters } = program
    const values = this.#values
    if (program !== this.#current) {
      this.#gl.useProgram(program.program)
      this.#current = program
      values.length = 0
    }
    let index = 0
    for (const name in uniformSetters) {
      const value = valueOf(name)
      if (value !== undefined && value !== values[index]) uniformSetters[name](value)
      values[index++] = value
    }
  }

  /** Call it wherever other code may have changed the program, or bound a texture. */
  forgetState(): void {
    this.#current = undefined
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
    const variants = [...this.#families.values()].flatMap(({ variants }) => variants)
    for (const { program, shaders } of [...this.#links.values(), ...variants]) {
      for (const shader of shaders) this.#gl.deleteShader(shader)
      this.#gl.deleteProgram(program)
    }
  }

  #start(sources: Sources): Link {
    return { ...startLink(this.#gl, sources), started: this.#frame }
  }

  #isDone({ program, started }: Link): boolean {
    if (!this.#parallel) return this.#frame - started >= FRAMES_TO_LINK
    return this.#gl.getProgramParameter(program, this.#parallel.COMPLETION_STATUS_KHR)
  }
}
