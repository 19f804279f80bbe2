import { clamp } from 'skerry/core'
import { Inputs } from '../gpu/inputs.ts'
import type { Cell } from './cells.ts'
import { INSTANCE_FLOATS, pastEdge, SCALE, SHAPE, X, Z } from './instances.ts'
import { outlineOf } from './outline.ts'
import type { ScatterLayer, ScatterLayers } from './scatter-streaming.ts'

/** Texels along the map's side, metres across one, and the metres by which it moves at a time. */
export const TEXELS = 256
const TEXEL = 0.75
const STEP = 24
export const WIDTH = TEXELS * TEXEL
/** Its channels. */
const OVERHEAD = 0
const FOOT = 1
/** A crown shades this many times its radius, and hides this much of the sky at its middle. */
const CROWN_SPREAD = 1.25
const CROWN_SHADE = 0.9

/** The crowns and the feet of the scatter round the eye. */
export class CanopyMap {
  readonly rgba = new Uint8ClampedArray(4 * TEXELS ** 2)
  west = 0
  north = 0
  /** All that may have changed, and the cells that it was drawn from. */
  readonly #layers = new Inputs()
  readonly #cells = new Inputs()

  /** Rises each time that it is drawn. */
  get version(): number {
    return this.#cells.version
  }

  /** From 0 to 1. */
  readonly overhead = (x: number, z: number): number => {
    const column = Math.floor((x - this.west) / TEXEL)
    const row = Math.floor((z - this.north) / TEXEL)
    return column < 0 || column >= TEXELS ? 0 : (this.rgba[4 * (row * TEXELS + column) + OVERHEAD] ?? 0) / 255
  }

  /** Draws it again if it must. `canopy` is that field of each Scatter, by entity. */
  follow({ all, inputs }: ScatterLayers, canopy: ArrayLike<number>, x: number, z: number): void {
    const west = STEP * Math.round(x / STEP) - WIDTH / 2
    const north = STEP * Math.round(z / STEP) - WIDTH / 2
    const shares = all.map(({ entity }) => canopy[entity])
    if (!this.#layers.changed(west, north, inputs.version, ...shares)) return
    const near = all.map((layer) => cellsOver(layer, west, north))
    if (!this.#cells.changed(west, north, ...shares, ...near.flat().map(({ floats }) => floats))) return
    this.west = west
    this.north = north
    this.rgba.fill(0)
    for (const [index, layer] of all.entries())
      for (const cell of near[index]) this.#addCell(layer, shares[index], cell)
  }

  #addCell({ shapes }: ScatterLayer, canopy: number, { x, z, floats = new Float32Array() }: Cell): void {
    const outlines = shapes.map(([model]) => outlineOf(model))
    for (let at = 0; at < floats.length; at += INSTANCE_FLOATS) {
      const { crown, foot } = outlines[floats[at + SHAPE]] ?? outlines[0]
      const scale = floats[at + SCALE]
      const east = x - this.west + pastEdge(floats[at + X], x)
      const south = z - this.north + pastEdge(floats[at + Z], z)
      if (canopy > 0) this.#splat(OVERHEAD, east, south, CROWN_SPREAD * crown * scale, CROWN_SHADE * canopy)
      this.#splat(FOOT, east, south, foot * scale + TEXEL, clamp(foot * scale))
    }
  }

  /** Adds a soft disc, at metres from the map's corner. */
  #splat(channel: number, x: number, z: number, metres: number, strength: number): void {
    const middleX = x / TEXEL - 0.5
    const middleZ = z / TEXEL - 0.5
    const radius = metres / TEXEL
    const left = Math.max(0, Math.ceil(middleX - radius))
    const right = Math.min(TEXELS, middleX + radius)
    for (let row = Math.max(0, Math.ceil(middleZ - radius)); row < Math.min(TEXELS, middleZ + radius); row++)
      for (let column = left; column < right; column++) {
        const inside = 1 - ((column - middleX) ** 2 + (row - middleZ) ** 2) / (radius * radius)
        if (inside > 0) this.rgba[4 * (row * TEXELS + column) + channel] += 255 * strength * inside
      }
  }
}

function cellsOver({ cells }: ScatterLayer, west: number, north: number): Cell[] {
  const { occupied, size } = cells
  // The nearest come first, so no more than these can be near enough.
  const candidates = occupied.slice(0, 2 * (Math.ceil(WIDTH / size) + 4) ** 2)
  return candidates.filter(({ x, z }) => x < west + WIDTH && x + size > west && z < north + WIDTH && z + size > north)
}
