// Writes GeoTIFFs for tests, by the TIFF 6 and GeoTIFF 1.0 standards.
const TYPES = { Uint8Array: 2, Uint16Array: 3, Uint32Array: 4, Float64Array: 12 }
const bytesOf = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength)
const ascii = (text) => new TextEncoder().encode(`${text}\0`)

/**
 * Floats, in one strip or in square tiles of side `tile`. A key is a code, or a double in a list. Each of `overviews`
 * has its own `columns`, `rows` and `values`. `blocks` replaces the data, and an empty one is sparse.
 */
export function geoTiff({ overviews = [], ...first }) {
  const images = [first, ...overviews.map((overview) => ({ tile: first.tile, isReduced: true, ...overview }))]
  const parts = [Buffer.from('II*\0\0\0\0\0')]
  const size = () => parts.reduce((sum, part) => sum + part.length, 0)
  const add = (bytes) => [size(), parts.push(Buffer.from(bytes))][0]
  let link = [parts[0], 4]
  for (const image of images) {
    const blocks = image.blocks ?? blocksOf(image)
    const tags = tagsOf(
      image,
      Uint32Array.from(blocks, add),
      Uint32Array.from(blocks, ({ length }) => length),
    )
    const directory = Buffer.alloc(6 + 12 * tags.length)
    directory.writeUInt16LE(tags.length)
    for (const [index, [tag, values]] of tags.entries()) {
      const field = values.byteLength > 4 ? Uint32Array.of(add(bytesOf(values))) : values
      const entry = [Uint16Array.of(tag, TYPES[values.constructor.name]), Uint32Array.of(values.length), field]
      Buffer.concat(entry.map(bytesOf)).copy(directory, 2 + 12 * index)
    }
    link[0].writeUInt32LE(add(directory), link[1])
    link = [parts.at(-1), directory.length - 4]
  }
  return new Uint8Array(Buffer.concat(parts))
}

function blocksOf({ columns, rows, values, tile }) {
  if (!tile) return [bytesOf(values)]
  const across = Math.ceil(columns / tile)
  return Array.from({ length: across * Math.ceil(rows / tile) }, (_, block) => {
    const left = (block % across) * tile
    const top = Math.floor(block / across) * tile
    return bytesOf(
      new Float32Array(tile * tile).map(
        (_, at) => values[(top + Math.floor(at / tile)) * columns + left + (at % tile)],
      ),
    )
  })
}

function tagsOf(
  { columns, rows, tile, corner, cell, keys, unit, noData, compression = 1, isReduced },
  starts,
  lengths,
) {
  const short = (...values) => Uint16Array.from(values)
  const long = (value) => Uint32Array.of(value)
  const doubles = Object.values(keys ?? {}).filter(Array.isArray)
  const entries = Object.entries(keys ?? {}).flatMap(([key, value]) =>
    Array.isArray(value) ? [Number(key), 34_736, 1, doubles.indexOf(value)] : [Number(key), 0, 1, value],
  )
  const tags = {
    254: long(Number(isReduced ?? 0)),
    256: long(columns),
    257: long(rows),
    258: short(32),
    259: short(compression),
    262: short(1),
    277: short(1),
    339: short(3),
    ...(tile
      ? { 322: long(tile), 323: long(tile), 324: starts, 325: lengths }
      : { 273: starts, 278: long(rows), 279: lengths }),
    33_550: cell && Float64Array.of(cell, cell, 0),
    33_922: corner && Float64Array.of(0, 0, 0, ...corner, 0),
    34_735: keys && short(1, 1, 0, entries.length / 4, ...entries),
    34_736: doubles.length > 0 && Float64Array.from(doubles.flat()),
    42_112: unit && ascii(`<GDALMetadata><Item name="UNITTYPE" sample="0">${unit}</Item></GDALMetadata>`),
    42_113: noData !== undefined && ascii(noData),
  }
  return Object.entries(tags).flatMap(([tag, values]) => (values ? [[Number(tag), values]] : []))
}
