// The small files that GIS tools save beside a map. What they say outranks the map's own header, as it does in GDAL.
import { placementOf, type File, type Grid } from '../decoded.ts'
import { asUtf8 } from './text.ts'

/** Files that describe another, and are no map themselves. */
export const SIDECAR =
  /\.(prj|hdr|xml|wld|[a-z]{2}w|(tiff?|png|jpe?g|bmp|bil)w|stx|ovr|aux|rrd|clr|cpg|pdf|html?|json|md)$/i

const LONGEST = 2 ** 22

export function sidecarText({ sidecar }: File, ...extensions: string[]): string | undefined {
  const bytes = extensions.map((extension) => sidecar?.(extension)).find(Boolean)
  return bytes && new TextDecoder().decode(asUtf8(bytes.subarray(0, LONGEST)))
}

export function withSidecars(grid: Grid, file: File, warnings: string[]): Grid {
  const aux = auxiliary(sidecarText(file, 'aux.xml') ?? '', warnings)
  const placement = aux.placement ?? grid.placement ?? worldFile(file, warnings)
  const projection = sidecarText(file, 'prj')?.trim() || undefined
  // A header's own code is often only a zone, where the .prj has the heights' unit too.
  const crs = aux.crs ?? (typeof grid.crs === 'object' ? grid.crs : (projection ?? grid.crs))
  return { ...grid, ...aux, placement, crs }
}

/** Six numbers: the steps in x and y from one column to the next, the same for rows, and the first cell's middle. */
function worldFile(file: File, warnings: string[]): Grid['placement'] {
  const [, own = 'tif'] = /\.(\w+)$/.exec(file.name) ?? []
  const text = sidecarText(file, `${own[0]}${own.at(-1)}w`, `${own}w`, 'wld', 'tfw', 'pgw', 'jgw')
  if (text === undefined) return undefined
  const numbers = text
    .trim()
    .split(/\s+/)
    .map((word) => Number(word.replace(',', '.')))
  const [a, d, b, e, x, y] = numbers
  const placement =
    numbers.length >= 6 ? placementOf([x - (a + b) / 2, a, b, y - (d + e) / 2, d, e], warnings) : undefined
  if (!placement) throw new Error('its world file is damaged: it must be six numbers, with a cell size.')
  return placement
}

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' }

/** GDAL's and ArcGIS's .aux.xml. Only the first band counts. */
function auxiliary(xml: string, warnings: string[]): Partial<Grid> {
  const inside = (tag: string, text = xml): string | undefined => {
    const start = text.search(new RegExp(`<${tag}[\\s>]`))
    const end = start < 0 ? -1 : text.indexOf(`</${tag}>`, start)
    return end < 0 ? undefined : text.slice(text.indexOf('>', start) + 1, end).trim() || undefined
  }
  const band = inside('PAMRasterBand') ?? ''
  const number = (tag: string): number | undefined => {
    const text = inside(tag, band)
    if (text !== undefined && Number.isNaN(Number(text)) && tag !== 'NoDataValue')
      throw new Error(`its .aux.xml has "${text.slice(0, 20)}" for ${tag}, where a number should be.`)
    return text === undefined ? undefined : Number(text)
  }
  const found: Partial<Grid> = {
    crs: (inside('SRS') ?? inside('WKT'))?.replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole),
    placement: placementOf(inside('GeoTransform')?.split(',').map(Number) ?? [], warnings),
    noData: number('NoDataValue'),
    scale: number('Scale'),
    offset: number('Offset'),
    unitName: inside('UnitType', band),
  }
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined))
}
