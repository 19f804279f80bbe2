// Several files that came together, in an archive or from the user: which are maps, and which go with which.
import type { Entry, File } from '../decoded.ts'
import { SIDECAR } from './sidecars.ts'

/** Most likely to hold heights first: an archive often has a preview picture and notes beside its data. */
const PREFERRED = [
  /\.(hgt|tiff?|asc|exr|r16|r32|raw|bil|bsq|bip|flt|dem|dt[0-2]|bt|ter|grd)$/i,
  /\.(xyz|pgm|gz|zip|nc|img)$/i,
  /\.(png|bmp|tga|webp)$/i,
  /\.(jpe?g|csv|txt)$/i,
  /./,
]

/** The entries that are likeliest to be maps, the largest first. */
export function mapsAmong(entries: Entry[]): Entry[] {
  // ASTER, ALOS and Copernicus tiles come with masks and counts of the same size.
  const rank = ({ name }: Entry): number =>
    2 * PREFERRED.findIndex((pattern) => pattern.test(name)) +
    Number(/_(num|msk|stk|mask|edm|flm|hem|wbm)\.\w+$/i.test(name))
  const maps = entries.filter(({ name }) => !/(^|\/)(\.|__MACOSX)|\/$/.test(name) && !SIDECAR.test(name))
  const best = maps.reduce((least, entry) => Math.min(least, rank(entry)), Infinity)
  return maps.filter((entry) => rank(entry) === best).sort((a, b) => b.size - a.size)
}

/** Finds a map's sidecars by its name, with or without its own extension. If `isAlone`, the extension is enough. */
export function sidecarsOf(name: string, entries: Entry[], isAlone: boolean): File['sidecar'] {
  const stems = [name, name.replace(/\.gz$/i, ''), name.replace(/\.\w+(\.gz)?$/i, '')].map((stem) => stem.toLowerCase())
  return (extension) => {
    const candidates = entries.filter((entry) => entry.name.toLowerCase().endsWith(`.${extension.toLowerCase()}`))
    const named = candidates.find((entry) => stems.includes(entry.name.slice(0, -extension.length - 1).toLowerCase()))
    return (named ?? (isAlone && candidates.length === 1 ? candidates[0] : undefined))?.open()
  }
}

export function entriesOf(files: Record<string, Uint8Array | ArrayBuffer>): Entry[] {
  return Object.entries(files).map(([name, data]) => {
    if (typeof data?.byteLength !== 'number')
      throw new Error(`the bytes of ${name} must be a Uint8Array or an ArrayBuffer.`)
    return { name, size: data.byteLength, open: () => (ArrayBuffer.isView(data) ? data : new Uint8Array(data)) }
  })
}
