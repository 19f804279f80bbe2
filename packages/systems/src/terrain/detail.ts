// Coarse samples refined to about a metre: smooth through the true ones, with relief between them.
import { createRandom, shared, smoothstep, type Vector2 } from 'skerry/core'
import { rangeOf } from '../lattice.ts'
import type { EndlessSource } from './height-source.ts'
import { Heightfield } from './heightfield.ts'
import { createPerlin } from './noise/perlin.ts'
import type { Sampler } from './stream.ts'

/** Metres between refined samples, at most. */
const FINE = 1.9
/** The most of those to a true one. */
const MOST_FACTOR = 128
/** Relief on level land, as a share of its wavelength. */
const CALM = 0.012
/** The same on a cliff. */
const ROUGH = 0.2
/** The slopes between which it changes. */
const GENTLE = 0.35
const STEEP = 1.1
/** Each octave is half as long as the last, and this many times as tall. */
const GAIN = 0.56

/** How many refined samples lie along one true cell: a power of two. */
export function detailFactor(spacing: Readonly<Vector2>): number {
  return Math.min(MOST_FACTOR, 2 ** Math.max(0, Math.ceil(Math.log2(Math.min(...spacing) / FINE))))
}

/** Catmull and Rom's spline between b and c. */
function spline(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
}

/** Makes the function that refines a sampler of true heights. It reads them up to two samples away. */
export function refiner(spacing: Readonly<Vector2>, seed: number): (coarse: Sampler) => Sampler {
  const factor = detailFactor(spacing)
  const noise = createPerlin(createRandom(seed))
  const cell = Math.min(...spacing)
  function reliefAt(u: number, v: number, steep: number): number {
    let relief = 0
    for (let scale = 1, height = cell; scale < factor; scale *= 2, height *= GAIN) {
      // Gradient noise is zero on its own lattice, so no octave moves a true sample. Shearing it hides that lattice.
      const bump = noise((u + v) * scale + 31 * scale, (2 * v + u) * scale * (scale > 1 ? 0.5 : 1))
      // On cliffs the octaves are creased, into gullies and ridges by turns.
      const crease = Math.abs(bump) * Math.sign((scale % 3) - 1.5)
      relief += height * (CALM * bump + steep * ROUGH * (0.6 * bump - 0.7 * crease))
    }
    return relief
  }
  return (coarse) => (column, row) => {
    const u = column / factor
    const v = row / factor
    const x = Math.floor(u)
    const z = Math.floor(v)
    if (u === x && v === z) return coarse(x, z)
    const along = (line: number): number =>
      spline(coarse(x - 1, line), coarse(x, line), coarse(x + 1, line), coarse(x + 2, line), u - x)
    const down = (line: number): number =>
      spline(coarse(line, z - 1), coarse(line, z), coarse(line, z + 1), coarse(line, z + 2), v - z)
    const a = along(z - 1)
    const b = along(z)
    const c = along(z + 1)
    const d = along(z + 2)
    // Differences over two cells, blended across this one, so that the slope has no steps.
    const south = ((c - a) * (1 - v + z) + (d - b) * (v - z)) / (2 * spacing[1])
    const east = ((down(x + 1) - down(x - 1)) * (1 - u + x) + (down(x + 2) - down(x)) * (u - x)) / (2 * spacing[0])
    const steep = smoothstep(GENTLE, STEEP, Math.sqrt(east * east + south * south))
    const relief = reliefAt(u, v, steep)
    return Math.fround(spline(a, b, c, d, v - z) + relief)
  }
}

/** A map with detail. */
export interface DetailedSource extends EndlessSource {
  readonly corner: Readonly<Vector2>
  readonly coarse: Heightfield
  readonly seed: number
}

/** Refines a coarse map to about a metre. The result has no edge: past the map's own, it goes on in mirror images. */
export function withDetail(coarse: Heightfield, { seed = 1 } = {}): DetailedSource {
  if (!(coarse instanceof Heightfield))
    throw new Error('withDetail needs a heightfield. For a stream, give openTerrain the detail option.')
  const { columns, rows, spacing, heights } = coarse
  const mirrored = (index: number, last: number): number => last - Math.abs((Math.abs(index) % (2 * last)) - last)
  const trueHeight: Sampler = (column, row) =>
    heights[mirrored(row, rows - 1) * columns + mirrored(column, columns - 1)]
  const [low, high] = rangeOf(heights)
  const slack = 0.25 * (high - low) + Math.max(...spacing)
  return shared({
    coarse,
    seed,
    spacing: spacing.map((metres) => metres / detailFactor(spacing)) as Vector2,
    corner: [(-(columns - 1) * spacing[0]) / 2, (-(rows - 1) * spacing[1]) / 2],
    range: [low - slack, high + slack],
    get: refiner(spacing, seed)(trueHeight),
  })
}
