import { GpuResource, type Gl } from './keeper.ts'
import { createTexture, fillTexture } from './textures.ts'

/** Texels in a row of a table. Its twin is `tableTexel` in scene.glsl. */
const ROW = 1024
/** From this many floats, one copy of them all is quicker than a loop. */
const BLOCK = 256

/** A list of floats that grows as needed, and is used again each frame. */
export class Floats {
  values = new Float32Array(256)
  length = 0

  /** Makes room for more, and gives the offset of the first. It may replace `values`. */
  extend(more: number): number {
    const offset = this.length
    this.length += more
    if (this.length > this.values.length) {
      const old = this.values
      this.values = new Float32Array(2 ** Math.ceil(Math.log2(this.length)))
      this.values.set(old)
    }
    return offset
  }

  /** Adds a stretch of other floats, and gives its offset. */
  add(from: ArrayLike<number>, start = 0, count = from.length): number {
    const offset = this.extend(count)
    const { values } = this
    if (count >= BLOCK && from instanceof Float32Array) values.set(from.subarray(start, start + count), offset)
    else for (let index = 0; index < count; index++) values[offset + index] = from[start + index]
    return offset
  }
}

/** Floats that shaders read four at a time, with `tableTexel`. */
export class Table extends GpuResource {
  readonly floats = new Floats()
  /** It is another after an upload that needs more room. */
  texture: WebGLTexture | null = null
  readonly #gl: Gl
  #rows = 0

  constructor(gl: Gl) {
    super()
    this.#gl = gl
  }

  upload({ values, length } = this.floats): WebGLTexture {
    const gl = this.#gl
    const rows = Math.ceil(values.length / (4 * ROW))
    if (this.#rows < rows) {
      this.dispose()
      this.#rows = rows
      this.texture = createTexture(gl, { width: ROW, height: rows, format: gl.RGBA32F, filter: gl.NEAREST })
    } else gl.bindTexture(gl.TEXTURE_2D, this.texture)
    // The room in a list is a power of two, so it holds whole rows if it holds more than one.
    const texels = Math.ceil(length / 4)
    if (texels > 0) fillTexture(gl, Math.min(ROW, texels), Math.ceil(texels / ROW), values)
    return this.texture!
  }

  dispose(): void {
    this.#gl.deleteTexture(this.texture)
  }
}
