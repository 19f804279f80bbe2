import { placementOf, type File, type Grid } from '../decoded.ts'
import { bytesIn, isNumberType, readSamples, type NumberType } from './binary.ts'

/** Bare numbers that a .hdr describes: Esri's BIL, BIP, BSQ and GridFloat, and ENVI's. The first band is read. */
export function readBil(file: File, header: string): Grid {
  return /^\s*ENVI/.test(header) ? readEnvi(file, header) : readEsri(file, header)
}

/** The header's words by their keys, in lower case. */
class Header {
  readonly #values: Map<string, string>

  constructor(text: string, line: RegExp) {
    this.#values = new Map([...text.toLowerCase().matchAll(line)].map(([, key, value]) => [key, value.trim()]))
  }

  text(...keys: string[]): string | undefined {
    return keys.map((key) => this.#values.get(key)).find(Boolean)
  }

  number(...keys: string[]): number | undefined {
    const text = this.text(...keys)?.replace(',', '.')
    if (text && text !== 'nan' && Number.isNaN(Number(text)))
      throw new Error(`its .hdr has "${text.slice(0, 20)}" for ${keys[0]}, where a number should be.`)
    return text ? Number(text) : undefined
  }

  size(across: string, down: string): { columns: number; rows: number } {
    const columns = this.number(across)
    const rows = this.number(down)
    if (columns === undefined || rows === undefined) throw new Error(`its .hdr lacks ${across} or ${down}.`)
    return { columns, rows }
  }
}

function readEsri({ bytes, name }: File, text: string): Grid {
  const header = new Header(text, /^[ \t"]*(\w+)[ \t=:,;"]+([^\s";]+)/gm)
  const { columns, rows } = header.size('ncols', 'nrows')
  const bands = header.number('nbands') ?? 1
  const kind = header.text('pixeltype')
  const bits =
    header.number('nbits') ?? (/\.flt$/i.test(name) ? 32 : 8 * Math.floor(bytes.length / (columns * rows * bands)))
  const isFloat = kind ? kind.startsWith('float') : /\.flt$/i.test(name) || (bits === 32 && !header.text('nbits'))
  // The standard says unsigned, yet SRTM and GTOPO30 are signed and do not say so. No height needs the sixteenth bit.
  const isSigned = kind ? kind.startsWith('signed') : bits > 8
  const type = `${isFloat ? 'float' : isSigned ? 'int' : 'uint'}${bits}`
  if (!isNumberType(type)) throw new Error(`its .hdr asks for ${bits} bits a sample, or the file is cut off.`)
  const layout = header.text('layout') ?? 'bil'
  const packed = columns * bytesIn(type) * (layout === 'bsq' ? 1 : bands)
  const samples = readSamples(bytes, {
    columns,
    rows,
    type,
    start: header.number('skipbytes') ?? 0,
    isBigEndian: /^(m|big)/.test(header.text('byteorder') ?? ''),
    columnStep: bytesIn(type) * (layout === 'bip' ? bands : 1),
    rowStep: layout === 'bsq' ? packed : (header.number('totalrowbytes') ?? packed),
  })
  const [width, height] = ['xdim', 'ydim'].map((key) => header.number(key, 'cellsize') ?? NaN)
  const west = header.number('xllcorner') ?? (header.number('ulxmap', 'xllcenter') ?? 0) - width / 2
  const south = header.number('yllcorner') ?? (header.number('yllcenter') ?? 0) - height / 2
  const north = header.text('ulymap') ? header.number('ulymap')! + height / 2 : south + rows * height
  const placement = placementOf([west, width, 0, north, 0, -height])
  return { columns, rows, samples, placement, noData: header.number('nodata', 'nodata_value') }
}

const ENVI_TYPES: Record<number, NumberType> = {
  1: 'uint8',
  2: 'int16',
  3: 'int32',
  4: 'float32',
  5: 'float64',
  12: 'uint16',
  13: 'uint32',
}

function readEnvi({ bytes }: File, text: string): Grid {
  const header = new Header(text, /^[ \t]*([a-z][\w ]{0,40}?) *= *(\{[^}]*\}|.*)/gm)
  const { columns, rows } = header.size('samples', 'lines')
  const type = ENVI_TYPES[header.number('data type') ?? 0]
  const bands = header.number('bands') ?? 1
  const layout = header.text('interleave')
  if (!type) throw new Error(`its .hdr has the data type ${header.text('data type')}, which holds no heights.`)
  const samples = readSamples(bytes, {
    columns,
    rows,
    type,
    start: header.number('header offset') ?? 0,
    isBigEndian: header.number('byte order') === 1,
    columnStep: bytesIn(type) * (layout === 'bip' ? bands : 1),
    rowStep: columns * bytesIn(type) * (layout === 'bil' || layout === 'bip' ? bands : 1),
  })
  // The projection, a cell's column and row from 1, where its corner is, and a cell's size.
  const info = header.text('map info') ?? ''
  const [, column, row, x, y, width, height] = info.split(',').map(parseFloat)
  const placement = placementOf([x - (column - 1) * width, width, 0, y + (row - 1) * height, 0, -height])
  const crs =
    /coordinate system string *= *\{([^}]*)\}/i.exec(text)?.[1] ??
    (/^\{\s*geographic/.test(info) ? 'EPSG:4326' : undefined)
  const first = (key: string): number | undefined =>
    header.text(key) ? parseFloat(header.text(key)!.slice(1)) : undefined
  const values = {
    noData: header.number('data ignore value'),
    scale: first('data gain values'),
    offset: first('data offset values'),
  }
  return { columns, rows, samples, placement, crs, ...values }
}
