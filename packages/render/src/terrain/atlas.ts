import type { Area } from '@skerry/systems/internal'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import { APRON, PADDED, TILE_CELLS, TILE_SAMPLES, WHOLE_TILE } from './tiles/layout.ts'
import type { TileCache } from './tiles/tile-cache.ts'
import type { Tile } from './tiles/tile.ts'

/** The GPU's copy of the tile pool: a square of slots in each texture. */
export class Atlas {
  /** Slots along a side. */
  readonly side: number
  readonly #cache: TileCache

  constructor(cache: TileCache) {
    this.side = Math.ceil(Math.sqrt(cache.capacity))
    this.#cache = cache
  }

  /** The texel of a tile that holds a sample, along one axis: 0 for columns, 1 for rows. */
  texel(tile: Tile, axis: 0 | 1, sample: number): number {
    const slot = axis === 0 ? tile.slot % this.side : Math.floor(tile.slot / this.side)
    return slot * TILE_SAMPLES + sample / (1 << tile.level) - (axis === 0 ? tile.x : tile.z) * TILE_CELLS
  }

  /** Sends what the GPU has not seen. */
  upload(gl: Gl, { heights, normals, paint }: AtlasTextures): void {
    for (const tile of this.#cache.tiles) {
      const part = tile.unsent
      if (!part) continue
      tile.unsent = undefined
      const { left, top } = part
      const { columns, rows } = sizeOf(part)
      const x = (tile.slot % this.side) * TILE_SAMPLES + left
      const y = Math.floor(tile.slot / this.side) * TILE_SAMPLES + top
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
        gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0)
      }
      const { data } = tile
      send(heights, gl.RED, gl.FLOAT, PADDED, data.heights.subarray((top + APRON) * PADDED + left + APRON))
      send(normals, gl.RGBA, gl.UNSIGNED_BYTE, TILE_SAMPLES, data.normals.subarray((top * TILE_SAMPLES + left) * 4))
      if (paint) send(paint, gl.RGBA, gl.BYTE, columns, this.#paintOf(tile, part))
    }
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

interface AtlasTextures {
  heights: WebGLTexture
  normals: WebGLTexture
  /** Only once something has been painted. */
  paint: WebGLTexture | undefined
}

export function createAtlas(gl: Gl, cache: TileCache, painted: boolean): AtlasTextures & { atlas: Atlas } {
  const atlas = new Atlas(cache)
  const shape = { width: atlas.side * TILE_SAMPLES, height: atlas.side * TILE_SAMPLES }
  for (const tile of cache.tiles) tile.unsent = WHOLE_TILE
  return {
    atlas,
    // Many phones cannot filter floats, so heights are only ever fetched.
    heights: createTexture(gl, { ...shape, format: gl.R32F, filter: gl.NEAREST }),
    normals: createTexture(gl, shape),
    paint: painted ? createTexture(gl, { ...shape, format: gl.RGBA8_SNORM }) : undefined,
  }
}
