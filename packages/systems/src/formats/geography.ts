import type { Vector2 } from 'skerry/core'

export const FOOT = 0.3048
export const US_SURVEY_FOOT = 1200 / 3937

/** Metres in a degree of a great circle, on a sphere of the Earth's mean radius. */
const DEGREE = 111_195

/** A cell's size in metres, from its size in degrees. */
export function degreesToMetres([east, north]: Vector2, latitude: number): Vector2 {
  return [east * DEGREE * Math.max(0.01, Math.cos((latitude * Math.PI) / 180)), north * DEGREE]
}

/** A grid in a text file, whose units the file does not give. */
interface Placed {
  cell: Vector2
  /** The middle of the map. */
  centre: Vector2
  columns: number
  rows: number
}

/** Works out the spacing in metres, from a .prj if there is one, and from the numbers if not. */
export function spacingOf(
  { cell, centre, columns, rows }: Placed,
  projection: string | undefined,
  warnings: string[],
): Vector2 {
  const [west, south] = [centre[0] - (cell[0] * columns) / 2, centre[1] - (cell[1] * rows) / 2]
  const onGlobe = Math.abs(centre[0]) <= 360 && Math.abs(centre[1]) + (cell[1] * (rows - 1)) / 2 <= 90.001
  // A survey on its own axes starts at 0, 0, and its cells are seldom under a centimetre.
  const local = Math.abs(west) <= cell[0] && Math.abs(south) <= cell[1] && cell[0] >= 0.01
  const guessed = onGlobe && cell[0] < 1 && !local
  if (projection ? /^\s*GEOG/i.test(projection) : guessed) {
    if (!projection)
      warnings.push('The file names no unit. Its cell size looks like degrees, and was turned into metres.')
    return degreesToMetres(cell, centre[1])
  }
  const unit = Number([...(projection ?? '').matchAll(/UNIT\["[^"]*",\s*([\d.]+)/gi)].at(-1)?.[1] ?? 1)
  return [cell[0] * unit, cell[1] * unit]
}
