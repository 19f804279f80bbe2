// The surfaces of shapes round the camera, as distances from their edges. Those filter to a crisp edge, however coarse the ground is.
import type { Area, Ground } from '@skerry/systems/internal'
import { clamp, wrap } from 'skerry/core'
import { destroy, GpuResource, type Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Frame } from '../scene/frame.ts'

export { default as SHAPES_GLSL } from './shapes.glsl?raw'

/** Their twins are in shapes.glsl: texels along a side, each level's metres to a texel, and the metres that a byte spans. */
const TEXELS = 1024
const TEXEL_WIDTHS = [1, 4]
const SPAN = 4
/** Texels along the side of a block, which is filled as a whole. */
const BLOCK = 32
const BLOCKS = TEXELS / BLOCK

/** The block of the map that a part of the texture holds. The texture repeats, so a block keeps its part while it is in range. */
interface Slot {
  x: number
  z: number
  isBlank: boolean
}

class ShapeMap extends GpuResource {
  readonly #gl: Gl
  readonly #ground: Ground
  readonly #changes: () => readonly Area[]
  readonly #texture: WebGLTexture
  readonly #slots = TEXEL_WIDTHS.map(() =>
    Array.from({ length: BLOCKS * BLOCKS }, (): Slot => ({ x: NaN, z: NaN, isBlank: true })),
  )
  readonly #texels = new Uint8ClampedArray(4 * BLOCK * BLOCK)

  constructor(gl: Gl, ground: Ground) {
    super()
    this.#gl = gl
    this.#ground = ground
    this.#changes = ground.watch()
    this.#texture = createTexture(gl, { width: TEXELS, height: TEXELS, layers: TEXEL_WIDTHS.length, repeats: true })
  }

  follow({ screen }: Frame): Uniforms {
    const [x, , z] = screen.origin
    const changes = this.#changes().map((area) => this.#ground.rectangleOf(area))
    for (const [level, texel] of TEXEL_WIDTHS.entries()) {
      const side = BLOCK * texel
      for (const slot of changes.length > 0 ? this.#slots[level] : [])
        if (changes.some((change) => reaches(change, slot, side))) slot.x = NaN
      this.#centreOn(level, Math.round(x / side), Math.round(z / side))
    }
    const period = TEXELS * TEXEL_WIDTHS.at(-1)!
    return { u_shapeMap: this.#texture, u_shapeOrigin: [wrap(x, period), wrap(z, period)] }
  }

  dispose(): void {
    destroy(this.#gl, [this.#texture])
  }

  #centreOn(level: number, middleX: number, middleZ: number): void {
    for (let z = middleZ - BLOCKS / 2; z < middleZ + BLOCKS / 2; z++)
      for (let x = middleX - BLOCKS / 2; x < middleX + BLOCKS / 2; x++) {
        const slot = this.#slots[level][(z & (BLOCKS - 1)) * BLOCKS + (x & (BLOCKS - 1))]
        if (slot.x !== x || slot.z !== z) this.#fill(level, Object.assign(slot, { x, z }))
      }
  }

  #fill(level: number, slot: Slot): void {
    const gl = this.#gl
    const shapes = this.#ground.shapes!
    const texel = TEXEL_WIDTHS[level]
    const side = BLOCK * texel
    const west = slot.x * side
    const north = slot.z * side
    const isBlank = !shapes.paints([west, north, west + side, north + side])
    if (isBlank && slot.isBlank) return
    slot.isBlank = isBlank
    const inside = [0, 0, 0, 0]
    for (let row = 0, at = 0; row < BLOCK; row++)
      for (let column = 0; column < BLOCK; column++)
        for (const metres of shapes.paintAt(west + (column + 0.5) * texel, north + (row + 0.5) * texel, inside))
          this.#texels[at++] = 255 * clamp(0.5 + metres / SPAN)
    const left = BLOCK * (slot.x & (BLOCKS - 1))
    const top = BLOCK * (slot.z & (BLOCKS - 1))
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, this.#texture)
    gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, left, top, level, BLOCK, BLOCK, 1, gl.RGBA, gl.UNSIGNED_BYTE, this.#texels)
  }
}

function reaches([west, north, east, south]: readonly number[], { x, z }: Slot, side: number): boolean {
  return west <= (x + 1) * side && east >= x * side && north <= (z + 1) * side && south >= z * side
}

export function createShapeMap(gl: Gl, ground: Ground): ShapeMap {
  return new ShapeMap(gl, ground)
}
