import { Programs } from './programs.ts'

export type Gl = WebGL2RenderingContext

/**
 * Gives what `make(gl, ...inputs)` makes, and calls it only when it must: the first time, for new inputs, and after a lost
 * context. `make` must be the same function each frame. The GL objects in its result are deleted when their time comes.
 */
export type Keep = <Inputs extends unknown[], Made>(
  make: (gl: Gl, ...inputs: Inputs) => Made,
  ...inputs: Inputs
) => Made

interface Kept {
  inputs: unknown[]
  made: unknown
  /** Frames since it was last asked for. */
  idle: number
}

/** Frames that a replaced thing is kept, in case it is wanted again. */
const GRACE = 3

/** Owns every GL object of a renderer. */
export class Keeper {
  readonly #gl: Gl
  readonly #kept = new Map<unknown, Kept[]>()

  constructor(gl: Gl) {
    this.#gl = gl
  }

  readonly keep: Keep = (make, ...inputs) => {
    const siblings = this.#kept.get(make) ?? []
    let kept = siblings.find((other) => other.inputs.every((input, index) => Object.is(input, inputs[index])))
    if (!kept) this.#kept.set(make, [...siblings, (kept = { inputs, made: make(this.#gl, ...inputs), idle: 0 })])
    kept.idle = 0
    return kept.made as ReturnType<typeof make>
  }

  /** Ends a frame. Whatever was passed over for something else from the same `make` has been replaced, and goes. */
  sweep(): void {
    for (const [make, siblings] of this.#kept) {
      const expired = siblings.some(({ idle }) => idle === 0) ? siblings.filter(({ idle }) => idle >= GRACE) : []
      for (const { made } of expired) destroy(this.#gl, made)
      if (expired.length > 0)
        this.#kept.set(
          make,
          siblings.filter((kept) => !expired.includes(kept)),
        )
      for (const kept of siblings) kept.idle++
    }
  }

  clear(): void {
    for (const { made } of [...this.#kept.values()].flat()) destroy(this.#gl, made)
    this.#kept.clear()
  }
}

/** Looks through plain objects, arrays and maps. */
export function destroy(gl: Gl, thing: unknown): void {
  if (thing instanceof WebGLTexture) gl.deleteTexture(thing)
  else if (thing instanceof WebGLBuffer) gl.deleteBuffer(thing)
  else if (thing instanceof WebGLVertexArrayObject) gl.deleteVertexArray(thing)
  else if (thing instanceof WebGLFramebuffer) gl.deleteFramebuffer(thing)
  else if (thing instanceof WebGLRenderbuffer) gl.deleteRenderbuffer(thing)
  else if (thing instanceof WebGLSampler) gl.deleteSampler(thing)
  else if (thing instanceof WebGLProgram) deleteProgram(gl, thing)
  else if (Array.isArray(thing) || thing?.constructor === Object)
    for (const part of Object.values(thing!)) destroy(gl, part)
  else if (thing instanceof Map) destroy(gl, [...thing.values()])
  else if (thing instanceof Programs) thing.dispose()
}

function deleteProgram(gl: Gl, program: WebGLProgram): void {
  if (gl.isProgram(program)) for (const shader of gl.getAttachedShaders(program) ?? []) gl.deleteShader(shader)
  gl.deleteProgram(program)
}
