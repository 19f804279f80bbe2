import { ascii, expectBytes, placementOf, viewOf, type File, type Grid } from '../decoded.ts'
import { readSamples } from './binary.ts'

/** Bytes in each chunk after its name. The last, ALTW, is followed by the heights, south row first. */
const CHUNKS: Record<string, number> = { SIZE: 4, XPTS: 4, YPTS: 4, SCAL: 12, CRAD: 4, CRVM: 4, ALTW: 4 }
/** Metres in a unit, along each axis, where there is no SCAL. */
const USUAL_SCALE = 30

export function readTerragen({ bytes }: File): Grid {
  const view = viewOf(bytes)
  const places = new Map<string, number>()
  for (let at = 16; !places.has('ALTW');) {
    const name = ascii(bytes, at, at + 4)
    if (!Object.hasOwn(CHUNKS, name)) throw new Error('its Terragen header is cut off or damaged.')
    places.set(name, at + 4)
    at += 4 + CHUNKS[name]
    expectBytes(bytes, at)
  }
  const short = (name: string): number | undefined =>
    places.has(name) ? view.getUint16(places.get(name)!, true) : undefined
  const [columns, rows] = ['XPTS', 'YPTS'].map((name) => short(name) ?? (short('SIZE') ?? -1) + 1)
  const [x, y, z] = [0, 4, 8].map((at) =>
    places.has('SCAL') ? view.getFloat32(places.get('SCAL')! + at, true) : USUAL_SCALE,
  )
  const [heightScale, baseHeight] = [0, 2].map((at) => view.getInt16(places.get('ALTW')! + at, true))
  const stored = readSamples(bytes, { columns, rows, type: 'int16', start: places.get('ALTW')! + 4 })
  const samples = stored.map((value) => z * (baseHeight + (value * heightScale) / 65_536))
  return { columns, rows, samples, placement: placementOf([0, x, 0, 0, 0, y]) }
}
