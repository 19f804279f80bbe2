import fc from 'fast-check'
import { gzipSync, zipSync } from 'fflate'
import { writeArrayBuffer } from 'geotiff'
import { encode as encodeJpeg } from 'jpeg-js'
import { integerRange, readHeightmap, readModel, readPicture, writeHeightmap, writePicture } from 'skerry/formats'
import { describe, expect, test } from 'vitest'
import { fieldOf, hills, SEEDED } from '../fixtures.test-helper.js'

const text = (string) => new TextEncoder().encode(string)
const bytesOf = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part.buffer ?? part))))
const mapOf = (columns, rows, height) => ({ columns, rows, samples: fieldOf(columns, rows, height).heights })
const read = (bytes, name, options) => readHeightmap(bytes, { name, ...options })
const numbers = async (...file) => [...(await read(...file)).samples]

function bmp(width, height, bits, method, palette, pixels) {
  const start = 54 + palette.length
  return bytesOf(
    text('BM'),
    Int32Array.of(0, 0, start, 40, width, height, 1 + bits * 65_536, method, 0, 0, 0, 0, 0),
    palette,
    pixels,
  )
}

const GREYS = [0, 1, 2, 3, 4, 5, 6].flatMap((grey) => [0, 0, grey, 0])
const ASC =
  'ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 2.5\nNODATA_value -9999\n1.5 2 3\n4 -9999 6.25\n'
const XYZ = '10 22.5 1.5\n12.5 22.5 2\n15 22.5 3\n10 20 4\n15 20 6.25\n'
const ONE_TO_SIX = mapOf(3, 2, (column, row) => 1 + column + 3 * row)

/** Each holds 1 to 6, in three columns. */
const FILES = {
  'palette.bmp': bmp(3, 2, 8, 0, GREYS, [4, 5, 6, 0, 1, 2, 3, 0]),
  'top-down.bmp': bmp(3, -2, 4, 0, GREYS, [0x12, 0x30, 0, 0, 0x45, 0x60, 0, 0]),
  'runs.bmp': bmp(3, 2, 8, 1, GREYS, [0, 3, 4, 5, 6, 0, 0, 0, 1, 1, 1, 2, 1, 3, 0, 1]),
  'fields.bmp': bmp(
    3,
    -2,
    32,
    3,
    [...bytesOf(Uint32Array.of(255, 0xff00, 0xff0000))],
    Uint32Array.of(1, 2, 3, 4, 5, 6),
  ),
  'text.pgm': text('P2\n# a comment\n3 2\n9\n1 2 3\n4 5 6\n'),
  'wide.pgm': bytesOf(text('P5 3 2 1000\n'), [0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6]),
  'grey.tga': bytesOf([0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 2, 0, 8, 0], [4, 5, 6, 1, 2, 3]),
  'grey.png': await writeHeightmap({ ...ONE_TO_SIX, fullScale: 65_535 }, { format: 'png' }),
  'float.tif': await writeHeightmap(ONE_TO_SIX, { format: 'tiff' }),
  'grid.asc': text('ncols 3\nnrows 2\ncellsize 1\n1 2 3 4 5 6'),
  'points.xyz': text('0 1 1\n1 1 2\n2 1 3\n0 0 4\n1 0 5\n2 0 6'),
}
FILES['grid.asc.gz'] = gzipSync(FILES['grid.asc'], { mtime: 0 })
FILES['maps.zip'] = zipSync(
  { 'readme.txt': text('hello'), '__MACOSX/._dem.tif': text('junk'), 'data/DEM.TIF': FILES['float.tif'] },
  { mtime: '2020-01-01' },
)

describe('reading', () => {
  test('XYZ points may have a name and a remark, under a title with numbers in it', async () => {
    const points = ['0,1,1', '1,1,2', '2,1,3', '0,0,4', '1,0,5', '2,0,6'].map(
      (point, at) => `P${at},${point},seen twice`,
    )
    expect(await read(text(['Survey of site 4', 'id,x,y,z,remark', ...points].join('\n')))).toMatchObject(ONE_TO_SIX)
  })

  test('a bad number in the first XYZ point is reported', async () => {
    await expect(read(text('x y z\nREF! 1 1\n1 1 2\n0 0 4\n1 0 5'))).rejects.toThrow(/line 2 has "REF!"/)
  })
  test.each(Object.keys(FILES))('%s, by its content alone', async (name) => {
    expect(await read(FILES[name], 'WRONG.JPG')).toMatchObject(ONE_TO_SIX)
  })

  test('a JPEG', async () => {
    const { data } = encodeJpeg({ width: 8, height: 8, data: new Uint8Array(256).fill(100) }, 100)
    expect(await read(data)).toMatchObject({ columns: 8, fullScale: 255, samples: new Float32Array(64).fill(100) })
  })

  test('a 16-bit ramp keeps all 257 heights, as PNG and as RAW in both byte orders', async () => {
    const ramp = { ...mapOf(257, 257, (column) => 30_000 + column), fullScale: 65_535 }
    const [png, little] = await Promise.all(['png', 'r16'].map((format) => writeHeightmap(ramp, { format })))
    for (const [bytes, name] of [
      [png, 'a.png'],
      [little, 'a.RAW'],
      [Buffer.from(little).swap16(), 'a.r16'],
    ])
      expect((await numbers(bytes, name)).join()).toBe(ramp.samples.join())
  })

  test('RAW: a width, a type and a sign are inferred, and the options that settle the rest are named', async () => {
    const { samples } = mapOf(96, 40, (column, row) => Math.round(40 * hills(column / 3, row / 3)))
    for (const Type of [Int16Array, Float32Array])
      expect(await read(bytesOf(Type.from(samples)), 'a.raw')).toMatchObject({
        columns: 96,
        samples: samples.map((value) => Type.of(value)[0]),
      })
    expect(await numbers(Uint8Array.of(3, 4, 1, 2), 'a', { columns: 2, rows: 2, rowOrder: 'south-first' })).toEqual([
      1, 2, 3, 4,
    ])
    await expect(read(new Uint8Array(2 * 997), 'a.r16')).rejects.toThrow(/columns and rows options/)
  })

  test('an SRTM tile is placed by its name, and its voids are counted', async () => {
    const map = await read(Buffer.from(Int16Array.of(1, -32_768, -3, 4).buffer).swap16(), 's61e010.HGT')
    expect(map).toMatchObject({
      samples: Float32Array.of(1, NaN, -3, 4),
      warnings: [expect.stringContaining('1 of 4')],
    })
    expect(map.spacing[0] / map.spacing[1]).toBeCloseTo(Math.cos((60.5 * Math.PI) / 180))
  })

  test.each([
    [
      'degrees',
      {
        GTModelTypeGeoKey: 2,
        GeographicTypeGeoKey: 4326,
        ModelPixelScale: [0.001, 0.001, 0],
        ModelTiepoint: [0, 0, 0, 5, 60, 0],
      },
      [55.8, 111.4],
    ],
    [
      'feet',
      { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 2227, ProjLinearUnitsGeoKey: 9002, ModelPixelScale: [10, 10, 0] },
      [3.048, 3.048],
    ],
  ])("a GeoTIFF's cells in %s come out in metres", async (_, tags, spacing) => {
    const map = await read(writeArrayBuffer([1, 2, 3, 4], { width: 2, height: 2, ...tags }))
    expect(map.spacing).toEqual(spacing.map((metres) => expect.closeTo(metres, 1)))
  })

  test.each([
    ['terrain-rgb', (metres) => (metres + 10_000) * 10],
    ['terrarium', (metres) => (metres + 32_768) * 256],
  ])('a %s tile, detected or named', async (encoding, encode) => {
    const { samples } = mapOf(16, 16, (column, row) => 800 + 3.5 * column + row)
    const data = Uint8Array.from([...samples].flatMap((metres) => [16, 8, 0].map((shift) => encode(metres) >> shift)))
    const png = await writePicture({ width: 16, height: 16, data })
    expect(await read(png)).toMatchObject({ samples, warnings: [expect.stringContaining('encoding')] })
    expect(await read(png, 'a.png', { encoding })).toMatchObject({ samples, warnings: [] })
    expect((await read(png, 'a.png', { encoding: 'red' })).samples[0]).toBe(data[0])
  })
})

describe.each([
  ['ASCII grid', ASC],
  ['XYZ', XYZ],
])('%s as people save it', (kind, clean) => {
  const commas = (separator) => clean.replaceAll('.', ',').replaceAll(' ', separator)
  const variants = {
    clean: text(clean),
    'byte-order mark': text(`\ufeff${clean}`),
    'UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(clean, 'utf16le').swap16(),
    'CRLF and blank lines': text(`\r\n${clean.replaceAll('\n', '\r\n\r\n')}`),
    tabs: text(clean.replaceAll(' ', '\t')),
    commas: text(clean.replaceAll(' ', ',')),
    'decimal commas': text(commas(' ')),
    'semicolons and decimal commas': text(commas(';')),
    'quoted decimal commas': text(commas('","').replace(/.+/g, '"$&"')),
    'a title, in capitals': text(`Survey of 2019, sheet 4\n${clean}`.toUpperCase()),
    'reordered or wrapped': text(
      kind === 'XYZ'
        ? `z,y,x\n${clean
            .trim()
            .split('\n')
            .reverse()
            .map((line) => line.split(' ').reverse())
            .join('\n')}`
        : clean.replace('2 3\n4', '2\n3 4'),
    ),
  }
  test.each(Object.keys(variants))('%s', async (name) => {
    expect(await read(variants[name])).toMatchObject({
      columns: 3,
      rows: 2,
      spacing: [2.5, 2.5],
      samples: Float32Array.of(1.5, 2, 3, 4, NaN, 6.25),
    })
  })
})

describe('bad files', () => {
  const claiming = (bytes, offset, size, little) => {
    const copy = bytes.slice()
    for (const at of offset) new DataView(copy.buffer).setUint32(at, size, little)
    return copy
  }
  const bomb = gzipSync(new Uint8Array(3e6))

  test.each([
    ['empty.png', new Uint8Array(0), /it is empty/],
    ['notes.doc', text('Dear reader, hello'), /not in a known format/],
    ['page.tif', text('<!DOCTYPE html>\n<title>404'), /web page/],
    ['cut.png', FILES['grey.png'].subarray(0, 50), /cut off/],
    ['cut.tif', FILES['float.tif'].subarray(0, 30), /cut off/],
    ['cut.asc', text(ASC.slice(0, -6)), /5 values.*cut off/],
    ['typo.asc', text(ASC.replace('6.25', '6.2x')), /line 8 has "6.2x"/],
    [
      'cloud.xyz',
      text(Array.from({ length: 50 }, (_, at) => `${Math.sin(at)} ${Math.cos(at * at)} 1`).join('\n')),
      /regular grid/,
    ],
    ['huge.png', claiming(FILES['grey.png'], [16, 20], 60_000, false), /over the limit of 8193x8193/],
    ['huge.bmp', claiming(FILES['runs.bmp'], [18, 22], 60_000, true), /over the limit/],
    ['huge.asc', text('ncols 90000\nnrows 90000\n1'), /over the limit/],
    ['huge.zip', claiming(zipSync({ a: text('x') }, { level: 0 }), [56], 2 ** 31, true), /over the limit/],
    ['liar.gz', claiming(bomb, [bomb.length - 4], 9, true), /unpacks to more/],
  ])('%s is refused by name and cause', async (name, bytes, cause) => {
    await expect(read(bytes, name)).rejects.toThrow(new RegExp(`^Cannot read ${name}: .*${cause.source}`))
  })

  const others = { 'a.raw': new Uint8Array(32).fill(7), 'N00E000.hgt': new Uint8Array(18).fill(1) }
  test.each(Object.entries({ ...FILES, ...others }))(
    '%s, cut and mutated, gives a map or a clear error',
    async (name, bytes) => {
      const place = fc.nat(bytes.length - 1)
      const check = async (changes, length) => {
        const changed = changes
          .reduce((file, [at, byte]) => file.with(at, byte), bytes)
          .subarray(0, length ?? bytes.length)
        const outcome = await read(changed, name).catch((error) => error)
        if (outcome instanceof Error) expect(outcome.message).toMatch(`Cannot read ${name}: `)
        else expect(outcome.samples.length).toBe(outcome.columns * outcome.rows)
      }
      await fc.assert(
        fc.asyncProperty(
          fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 }),
          fc.option(place, { freq: 2 }),
          check,
        ),
        SEEDED,
      )
    },
  )
})

describe('writing', () => {
  const tiles = mapOf(385, 257, (x, z) => x + 1000 * z)

  test.each(['tiff', 'r32'])('a map of 3x2 tiles comes back from %s exactly, voids included', async (format) => {
    const map = { ...tiles, samples: tiles.samples.with(5, NaN), spacing: [2, 3] }
    const back = await read(await writeHeightmap(map, { format }), `a.${format}`, format === 'r32' && { columns: 385 })
    expect([back.columns, back.rows, back.samples.join(), back.spacing]).toEqual([
      385,
      257,
      map.samples.join(),
      format === 'tiff' ? [2, 3] : undefined,
    ])
  })

  test.each(['png', 'r16'])('it comes back from %s within half a step of the reported range', async (format) => {
    const [low, high] = integerRange(tiles)
    const back = await numbers(
      await writeHeightmap(tiles, { format }),
      `a.${format}`,
      format === 'r16' && { columns: 385 },
    )
    expect(
      back.reduce(
        (most, grey, at) => Math.max(most, Math.abs(grey - ((tiles.samples[at] - low) / (high - low)) * 65_535)),
        0,
      ),
    ).toBeLessThanOrEqual(0.5)
  })

  test('a blend map keeps its colour where its alpha is 0', async () => {
    const picture = { width: 2, height: 1, data: Uint8Array.of(200, 30, 0, 0, 0, 0, 9, 77) }
    expect(await readPicture(await writePicture(picture))).toEqual(picture)
  })

  test('a mesh faces up, and has fewer triangles at a larger error', async () => {
    const [fine, coarse] = await Promise.all(
      [0.1, 3].map(
        async (maxError) =>
          (await readModel(await writeHeightmap(mapOf(40, 30, hills), { format: 'glb', maxError }))).parts[0],
      ),
    )
    const [a, b, c] = [0, 1, 2].map((corner) => fine.positions.subarray(3 * fine.indices[corner]))
    expect((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])).toBeGreaterThan(0)
    expect(coarse.indices.length).toBeLessThan(fine.indices.length / 2)
  })
})
