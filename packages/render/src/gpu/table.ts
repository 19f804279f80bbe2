import type { Gl, Keep } from './keeper.ts'
import { createTexture, fillTexture } from './textures.ts'

/** Texels in a row of a table. Its twin is `tableTexel` in scene.glsl. */
const ROW = 1024
/** From this many floats, one copy of them all is quicker than a loop. */
const BLOCK = 64

/** A list of floats that grows as needed, and is used again each frame. */
export class Floats {
  values: Float32Array
  length = 0

  constructor(room = 256) {
    this.values = new Float32Array(room)
  }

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

/** A texture that shaders read these floats from, four at a time, with `tableTexel`. */
export function createTable(gl: Gl, floats: Floats): WebGLTexture {
  const texture = allocate(gl, rowsOf(floats))
  fill(gl, floats)
  return texture
}

/** The same for floats that change. Give each view its own name, so that filling one need not wait for another's draws. */
export function uploadTable(keep: Keep, name: string, floats: Floats): WebGLTexture {
  const slot = keep(createSlot, name)
  const { gl } = slot
  if (slot.rows < rowsOf(floats)) {
    gl.deleteTexture(slot.texture)
    slot.texture = allocate(gl, (slot.rows = rowsOf(floats)))
  }
  gl.bindTexture(gl.TEXTURE_2D, slot.texture)
  fill(gl, floats)
  return slot.texture!
}

function createSlot(gl: Gl, _name: string): { gl: Gl; rows: number; texture: WebGLTexture | null } {
  return { gl, rows: 0, texture: null }
}

function rowsOf({ values }: Floats): number {
  return Math.ceil(values.length / (4 * ROW))
}

function allocate(gl: Gl, rows: number): WebGLTexture {
  return createTexture(gl, { width: ROW, height: rows, format: gl.RGBA32F, filter: gl.NEAREST })
}

/** The room in a list is a power of two, so it holds whole rows if it holds more than one. */
function fill(gl: Gl, { values, length }: Floats): void {
  const texels = Math.ceil(length / 4)
  fillTexture(gl, Math.min(ROW, texels), Math.ceil(texels / ROW), values)
}
