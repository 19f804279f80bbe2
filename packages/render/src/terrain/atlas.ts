import type { Area } from '@skerry/systems/internal'
import { destroy, GpuResource, type Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import { APRON, PADDED, TILE_CELLS, TILE_SAMPLES, WHOLE_TILE } from './tiles/layout.ts'
import type { TileCache } from './tiles/tile-cache.ts'
import type { Tile } from './tiles/tile.ts'

/** The GPU's copy of the tile pool: a square of slots in each texture. */
export class Atlas extends GpuResource {
  /** Slots along a side, and texels. */
  readonly side: number
  readonly size: number
  readonly heights: WebGLTexture
  readonly normals: WebGLTexture
  /** Only once something has been painted. */
  readonly paint: WebGLTexture | undefined
  /** What tile-bake.frag.glsl writes, and the framebuffer that it writes to. */
  readonly bakedColours: WebGLTexture
  readonly bakedShapes: WebGLTexture
  readonly framebuffer: WebGLFramebuffer
  /** By slot: the version of the material that it was baked with. An upload takes that back. */
  readonly bakedWith: number[] = []
  readonly #gl: Gl
  readonly #cache: TileCache

  constructor(gl: Gl, cache: TileCache, isPainted: boolean) {
    super()
    this.#gl = gl
    this.#cache = cache
    this.side = Math.ceil(Math.sqrt(cache.capacity))
    this.size = this.side * TILE_SAMPLES
    const shape = { width: this.size, height: this.size }
    // Many phones cannot filter floats, so heights are only ever fetched.
    this.heights = createTexture(gl, { ...shape, format: gl.R32F, filter: gl.NEAREST })
    this.normals = createTexture(gl, shape)
    this.paint = isPainted ? createTexture(gl, { ...shape, format: gl.RGBA8_SNORM }) : undefined
    this.bakedColours = createTexture(gl, shape)
    this.bakedShapes = createTexture(gl, shape)
    this.framebuffer = gl.createFramebuffer()
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer)
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.bakedColours, 0)
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT1, gl.TEXTURE_2D, this.bakedShapes, 0)
    gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1])
    for (const tile of cache.tiles) tile.unsent = WHOLE_TILE
  }

  /** The first texel of a tile's slot, along one axis: 0 for columns, 1 for rows. */
  corner({ slot }: Tile, axis: 0 | 1): number {
    return TILE_SAMPLES * (axis === 0 ? slot % this.side : Math.floor(slot / this.side))
  }

  /** The texel of a tile that holds a sample, along one axis. */
  texel(tile: Tile, axis: 0 | 1, sample: number): number {
    return this.corner(tile, axis) + sample / (1 << tile.level) - (axis === 0 ? tile.x : tile.z) * TILE_CELLS
  }

  /** Sends what the GPU has not seen of a tile. */
  upload(tile: Tile): void {
    const gl = this.#gl
    const { data, unsent: part } = tile
    if (!part) return
    tile.unsent = undefined
    this.bakedWith[tile.slot] = NaN
    const { left, top } = part
    const { columns, rows } = sizeOf(part)
    const x = this.corner(tile, 0) + left
    const y = this.corner(tile, 1) + top
    const send = (
      texture: WebGLTexture,
      format: GLenum,
      type: GLenum,
      rowLength: number,
      data: ArrayBufferView,
    ): void => {
      gl.bindTexture(gl.TEXTURE_2D, texture)
      gl.pixelStorei(gl.UNPACK_ROW_LENGTH, rowLength)
      gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, columns, rows, format, type, data)
    }
    send(this.heights, gl.RED, gl.FLOAT, PADDED, data.heights.subarray((top + APRON) * PADDED + left + APRON))
    send(this.normals, gl.RGBA, gl.UNSIGNED_BYTE, TILE_SAMPLES, data.normals.subarray((top * TILE_SAMPLES + left) * 4))
    if (this.paint) send(this.paint, gl.RGBA, gl.BYTE, columns, this.#paintOf(tile, part))
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0)
  }

  dispose(): void {
    destroy(this.#gl, [this.heights, this.normals, this.paint, this.bakedColours, this.bakedShapes, this.framebuffer])
  }

  #paintOf({ level, x, z }: Tile, part: Area): Int8Array {
    const stride = 2 ** level
    const grid = {
      ...sizeOf(part),
      left: (x * TILE_CELLS + part.left) * stride,
      top: (z * TILE_CELLS + part.top) * stride,
      stride,
    }
    const rgba = new Int8Array(grid.columns * grid.rows * 4)
    const weights = new Float32Array(grid.columns * grid.rows)
    for (const [channel, layer] of this.#cache.ground.painted.entries()) {
      if (!layer.area) continue
      layer.overlay(grid, weights.fill(0))
      for (let index = 0; index < weights.length; index++) rgba[index * 4 + channel] = Math.round(weights[index] * 127)
    }
    return rgba
  }
}

function sizeOf({ left, top, right, bottom }: Area): { columns: number; rows: number } {
  return { columns: right - left + 1, rows: bottom - top + 1 }
}

export function createAtlas(gl: Gl, cache: TileCache, isPainted: boolean): Atlas {
  return new Atlas(gl, cache, isPainted)
}
