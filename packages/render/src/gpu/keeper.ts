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

/** Frames that what is replaced is kept, in case it is wanted again. */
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
export function destroy(gl: Gl, made: unknown, seen = new Set<unknown>()): void {
  if (typeof made !== 'object' || seen.has(made)) return
  seen.add(made)
  if (made instanceof WebGLTexture) gl.deleteTexture(made)
  else if (made instanceof WebGLBuffer) gl.deleteBuffer(made)
  else if (made instanceof WebGLVertexArrayObject) gl.deleteVertexArray(made)
  else if (made instanceof WebGLFramebuffer) gl.deleteFramebuffer(made)
  else if (made instanceof WebGLRenderbuffer) gl.deleteRenderbuffer(made)
  else if (made instanceof WebGLSampler) gl.deleteSampler(made)
  else if (made instanceof WebGLProgram) deleteProgram(gl, made)
  else if (Array.isArray(made) || made?.constructor === Object)
    for (const part of Object.values(made!)) destroy(gl, part, seen)
  else if (made instanceof Map) destroy(gl, [...made.values()], seen)
  else if (made instanceof GpuResource) made.dispose()
}

function deleteProgram(gl: Gl, program: WebGLProgram): void {
  if (gl.isProgram(program)) for (const shader of gl.getAttachedShaders(program) ?? []) gl.deleteShader(shader)
  gl.deleteProgram(program)
}
