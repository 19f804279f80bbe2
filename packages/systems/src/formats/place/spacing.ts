// The one answer to how many metres of ground a step in a file's coordinates is, for files and for streams.
import type { Vector2 } from 'skerry/core'

/** A system as a file names it: GeoTIFF's keys, or else well-known text, `EPSG:2056` or a PROJ string. */
export type Crs = string | Record<string, unknown>

export interface CoordinateSystem {
  name: string
  isAngular: boolean
  /** Degrees or metres in one unit of x and y. */
  unit: number
  /** Metres in one unit of height, where it says. It is negative for depths. */
  heightUnit?: number
  /** The body's radii in metres, at the equator and at the poles. */
  axes: Vector2
  /** Axes of a site's own have no place on the globe. */
  toLonLat?(point: Readonly<Vector2>): Vector2
  fromLonLat?(place: Readonly<Vector2>): Vector2
}

/** WGS 84. */
export const EARTH: Vector2 = [6_378_137, 6_356_752.314245]
const RADIANS = Math.PI / 180
const same = ([x, y]: Readonly<Vector2>): Vector2 => [x, y]

export const DEGREES: CoordinateSystem = {
  name: 'EPSG:4326',
  isAngular: true,
  unit: 1,
  axes: EARTH,
  toLonLat: same,
  fromLonLat: same,
}

export const WEB_MERCATOR: CoordinateSystem = {
  name: 'EPSG:3857',
  isAngular: false,
  unit: 1,
  axes: EARTH,
  toLonLat: ([x, y]) => [x / EARTH[0] / RADIANS, Math.atan(Math.sinh(y / EARTH[0])) / RADIANS],
  fromLonLat: ([lon, lat]) => [lon * RADIANS * EARTH[0], Math.asinh(Math.tan(lat * RADIANS)) * EARTH[0]],
}

/** The commonest systems need no library. Throws, with its name, for one that is not known. */
export async function loadSystem(crs: Crs): Promise<CoordinateSystem> {
  const known = [DEGREES, WEB_MERCATOR].find(({ name }) => name === crs)
  return known ?? (await import('./coordinates.ts')).coordinateSystem(crs)
}

/** A projection that stretches the ground by less than this, as UTM and national grids do, keeps its own round numbers. */
const SLIGHT = 0.004
/** A cell at a pole is given this share of its width at the equator. */
const NARROWEST = 0.01

/** The metres of ground in one unit of x and in one of y, at a point. Undefined if that lies off the globe. */
export function metresPerUnit(system: CoordinateSystem, [x, y]: Readonly<Vector2>): Vector2 | undefined {
  const { isAngular, unit, axes, toLonLat } = system
  if (!toLonLat) return [unit, unit]
  if (isAngular && !(Math.abs(y * unit) <= 90)) return undefined
  // About a hundred metres each way.
  const step = (isAngular ? 0.001 : 100) / unit
  const across = (dx: number, dy: number): number =>
    chord(axes, toLonLat([x - dx, y - dy]), toLonLat([x + dx, y + dy])) / (2 * step)
  const east = across(step, 0)
  const north = across(0, step)
  if (!(east + north > 0 && east + north < Infinity)) return undefined
  if (isAngular) return [Math.max(east, NARROWEST * north), north]
  return [east, north].every((metres) => Math.abs(metres / unit - 1) < SLIGHT) ? [unit, unit] : [east, north]
}

/** The straight line between two places on an ellipsoid, which holds at a pole and across 180 degrees too. */
function chord([major, minor]: Vector2, ...places: Vector2[]): number {
  const [from, to] = places.map(([lon, lat]) => {
    const cosine = Math.cos(lat * RADIANS)
    const sine = Math.sin(lat * RADIANS)
    const size = Math.hypot(major * cosine, minor * sine)
    const out = (major * major * cosine) / size
    return [out * Math.cos(lon * RADIANS), out * Math.sin(lon * RADIANS), (minor * minor * sine) / size]
  })
  return Math.hypot(...from.map((metres, axis) => metres - to[axis]))
}
