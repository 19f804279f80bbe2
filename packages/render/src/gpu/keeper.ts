export type Gl = WebGL2RenderingContext

/**
 * Gives what `make(gl, ...inputs)` makes, and calls it only when it must: the first time, for new inputs, and after a lost
 * context. `make` must be the same function each frame. The GL objects in its result are deleted when their time comes.
 */
export type Keep = <Inputs extends unknown[], Made>(
  make: (gl: Gl, ...inputs: Inputs) => Made,
  ...inputs: Inputs
) => Made

/** A class whose GL objects `destroy` cannot see, and which therefore deletes them itself. */
export abstract class GpuResource {
  abstract dispose(): void
}

interface Kept {
  inputs: unknown[]
  made: unknown
  /** The last frame that asked for it. */
  usedAt: number
}

/** Frames that a replaced thing is kept, in case it is wanted again. */
const GRACE = 3

/** Owns every GL object of a renderer. */
export class Keeper {
  readonly #gl: Gl
  readonly #kept = new Map<unknown, Kept[]>()
  #frame = 0

  constructor(gl: Gl) {
    this.#gl = gl
  }

  readonly keep: Keep = (make, ...inputs) => {
    let kept = this.#find(make, inputs)
    if (!kept) {
      kept = { inputs, made: make(this.#gl, ...inputs), usedAt: 0 }
      this.#kept.set(make, [...(this.#kept.get(make) ?? []), kept])
    }
    kept.usedAt = this.#frame
    return kept.made as ReturnType<typeof make>
  }

  /** Ends a frame. Whatever was passed over for something else from the same `make` has been replaced, and goes. */
  sweep(): void {
    for (const siblings of this.#kept.values()) if (siblings.length > 1) this.#dropReplaced(siblings)
    this.#frame++
  }

  clear(): void {
    for (const { made } of [...this.#kept.values()].flat()) destroy(this.#gl, made)
    this.#kept.clear()
  }

  #find(make: unknown, inputs: unknown[]): Kept | undefined {
    const siblings = this.#kept.get(make)
    for (let index = 0; siblings && index < siblings.length; index++)
      if (startsWith(inputs, siblings[index].inputs)) return siblings[index]
    return undefined
  }

  #dropReplaced(siblings: Kept[]): void {
    if (!siblings.some(({ usedAt }) => usedAt === this.#frame)) return
    for (let index = siblings.length - 1; index >= 0; index--)
      if (this.#frame - siblings[index].usedAt >= GRACE) destroy(this.#gl, siblings.splice(index, 1)[0].made)
  }
}

function startsWith(list: unknown[], start: unknown[]): boolean {
  for (let index = 0; index < start.length; index++) if (!Object.is(list[index], start[index])) return false
  return true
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
  else if (thing instanceof GpuResource) thing.dispose()
}

function deleteProgram(gl: Gl, program: WebGLProgram): void {
  if (gl.isProgram(program)) for (const shader of gl.getAttachedShaders(program) ?? []) gl.deleteShader(shader)
  gl.deleteProgram(program)
}
