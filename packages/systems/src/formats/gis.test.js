// Elevation files as GIS tools save them. Each is made here, from the format's own description.
import fc from 'fast-check'
import { zipSync, zlibSync } from 'fflate'
import { readHeightmap, readHeightmapFiles, writePicture } from 'skerry/formats'
import { describe, expect, test } from 'vitest'
import { geoTiff } from '../../../../test/geo-tiff.js'
import { SEEDED } from '../fixtures.test-helper.js'

const text = (string) => new TextEncoder().encode(string)
const bytesOf = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part.buffer ?? part))))
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits))
const HEIGHTS = [101, 102, 103, 104, 105, 106]
const tiff = (options) => geoTiff({ columns: 3, rows: 2, values: Float32Array.from(HEIGHTS), ...options })
const asc = (west, south, cell, values = HEIGHTS) =>
  text(`ncols 3\nnrows 2\nxllcorner ${west}\nyllcorner ${south}\ncellsize ${cell}\n${values.join(' ')}\n`)
const GLOBE = 'GEOGCS["Moon",DATUM["D",SPHEROID["Moon",1737400,0]],PRIMEM["P",0],UNIT["Degree",0.0174532925199433]]'

describe('spacing and units', () => {
  // Scale factors are from Snyder's "Map Projections: A Working Manual", 1987.
  test.each([
    ['UTM, which keeps its round numbers', { 3072: 25_832 }, [500_000, 5_300_000], [100, 100]],
    ['a State Plane zone in feet, by its code alone', { 3072: 2263 }, [1e6, 2e5], [30.48, 30.48]],
    ['Web Mercator at 60 north', { 3072: 3857 }, [0, 8_399_838], [50.13, 50.04]],
    ['polar stereographic at the pole', { 3072: 3031 }, [0, 0], [102.8, 102.8]],
    ['the same, user-defined', { 3072: 32_767, 2048: 4326, 3075: 15, 3081: [-71], 3095: [0] }, [0, 0], [102.8, 102.8]],
    [
      'Mercator that is true at 60 north, on the equator',
      { 3072: 32_767, 2048: 4326, 3075: 7, 3078: [60] },
      [0, 0],
      [199.5, 199.5],
    ],
  ])('%s', async (_, keys, corner, spacing) => {
    const map = await readHeightmap(tiff({ corner, cell: 100, keys: { 1024: 1, ...keys } }))
    expect(map.spacing).toEqual(near(spacing, 1))
  })

  test('degrees on the Moon, with depths in feet', async () => {
    const depths = 'VERTCS["d",VDATUM["d"],PARAMETER["Direction",-1.0],UNIT["Foot",0.3048]]'
    const map = await readHeightmap(asc(0, 59.99, 0.01), { sidecars: { 'a.PRJ': text(`${GLOBE},${depths}`) } })
    expect([map.spacing, map.heightUnit, map.samples[0], map.crs]).toEqual([
      near([151.62, 303.23]),
      0.3048,
      -101,
      'Moon',
    ])
  })

  test('an unknown system or unit is named, and options outrank the file', async () => {
    const file = tiff({ corner: [0, 0], cell: 10, keys: { 1024: 1, 3072: 12_345 }, unit: 'cubits' })
    expect((await readHeightmap(file)).warnings).toEqual([
      expect.stringContaining('EPSG:12345'),
      expect.stringContaining('cubits'),
    ])
    expect(await readHeightmap(file, { crs: 'EPSG:2263', heightUnit: 0.45, noData: 101 })).toMatchObject({
      spacing: near([3.05, 3.05], 1),
      heightUnit: 0.45,
      voids: 1,
    })
    await expect(readHeightmap(file, { crs: 'EPSG:1' })).rejects.toThrow(/not known: EPSG:1/)
  })
})

test.each([
  [[-9999, 20, 30, 40, 50, 60], {}, 1],
  [[65_535, 20, 30, 40, 50, -99_999], {}, 2],
  [[-9999, -9990, -9800, -10_200, -9000, -9500], {}, 0],
  [[-9999, 20, 30, 40, 50, 60], { noData: false }, 0],
])('an undeclared sentinel is a void only far from the other heights: %j %j', async (values, options, voids) => {
  const map = await readHeightmap(asc(5e5, 4e6, 30, values), options)
  expect([map.voids, map.warnings.some((warning) => /taken for a void/.test(warning))]).toEqual([voids, voids > 0])
})

test('a TIFF block that unpacks to more than its size is stopped', async () => {
  const file = tiff({ compression: 8, blocks: [zlibSync(new Uint8Array(5e7))] })
  await expect(readHeightmap(file)).rejects.toThrow(/unpacks to more/)
})

test('a world file and an .aux.xml make a picture a map, whichever way its axes run', async () => {
  const picture = await writePicture({ width: 3, height: 2, data: Uint8Array.of(6, 5, 4, 3, 2, 1) })
  const aux =
    '<PAMDataset><PAMRasterBand band="1"><Offset>100</Offset><UnitType>m</UnitType></PAMRasterBand></PAMDataset>'
  const files = { 'a.png': picture, 'a.pgw': text('-5\n0\n0\n7\n5e5\n4e6'), 'a.png.aux.xml': text(aux) }
  for (const map of [await readHeightmapFiles(files), await readHeightmap(zipSync(files))])
    expect([[...map.samples], map.spacing, map.fullScale]).toEqual([HEIGHTS, [5, 7], undefined])
})

test('tiles on one grid join, and other maps are named and left out', async () => {
  const files = {
    'a.asc': asc(1000, 500, 10),
    'b.asc': asc(1030, 500, 10),
    'c.asc': asc(1000, 480, 10),
    'off.asc': asc(1063, 500, 10),
  }
  const map = await readHeightmap(zipSync({ ...files, 'slope.asc': asc(1000, 500, 10) }))
  expect(map).toMatchObject({ columns: 6, rows: 4, voids: 6, spacing: [10, 10] })
  expect([...map.samples.subarray(0, 6), map.samples[12]]).toEqual([101, 102, 103, 101, 102, 103, 101])
  expect(map.warnings.join()).toMatch(/3 tiles were joined.*off\.asc, slope\.asc/)
  await expect(readHeightmapFiles({ a: files['a.asc'], b: asc(9e5, 9e5, 10) })).rejects.toThrow(/over the limit/)
})

const SOUTH_FIRST = [104, 105, 106, 101, 102, 103]
const BY_COLUMN = [104, 101, 105, 102, 106, 103]
const padded = (length, ...parts) => bytesOf(...parts, new Uint8Array(length)).slice(0, length)
const wide = (width, ...values) => values.map((value) => String(value).padStart(width)).join('')
const POINTS = HEIGHTS.map((height, at) => [1_500_000 + 30 * (at % 3), 4_000_030 - 30 * Math.floor(at / 3), height])
const table = (locale, mark) =>
  text(
    POINTS.map((point) =>
      point.map((value) => value.toLocaleString(locale, { minimumFractionDigits: 1 })).join(mark),
    ).join('\n'),
  )

/** Each holds the same heights, 30 m apart unless it says. The map comes first. */
const FILES = {
  bil: {
    'a.bil': bytesOf(Int16Array.from(HEIGHTS)),
    'a.hdr': text('NROWS 2\nNCOLS 3\nNBITS 16\nULXMAP 5e5\nULYMAP 4e6\nXDIM 30\nYDIM 30'),
  },
  envi: {
    'a.dat': bytesOf(Float32Array.from(HEIGHTS)),
    'a.hdr': text('ENVI\nsamples = 3\nlines = 2\ndata type = 4\nmap info = {UTM, 1, 1, 5e5, 4e6, 30, 30}'),
  },
  bt: {
    'a.bt': bytesOf(
      padded(256, text('binterr1.3'), Int32Array.of(3, 2), Int16Array.of(2, 0, 1, 0, 0), Float64Array.of(0, 90, 0, 60)),
      Int16Array.from(BY_COLUMN),
    ),
  },
  terragen: {
    'a.ter': bytesOf(
      text('TERRAGENTERRAIN XPTS\x03\0\0\0YPTS\x02\0\0\0SCAL'),
      Float32Array.of(30, 30, 1),
      text('ALTW'),
      Int16Array.of(256, 100, ...SOUTH_FIRST.map((height) => 256 * (height - 100))),
    ),
  },
  surferText: { 'a.grd': text(`DSAA\n3 2\n0 60\n0 30\n101 106\n${SOUTH_FIRST.join(' ')}\n`) },
  surfer6: {
    'a.grd': bytesOf(
      text('DSBB'),
      Int16Array.of(3, 2),
      Float64Array.of(0, 60, 0, 30, 101, 106),
      Float32Array.from(SOUTH_FIRST),
    ),
  },
  surfer7: {
    'a.grd': bytesOf(
      text('DSRB'),
      Int32Array.of(4, 1),
      text('GRID'),
      Int32Array.of(72, 2, 3),
      Float64Array.of(0, 0, 30, 30, 101, 106, 0, 1e38),
      text('DATA'),
      Int32Array.of(48),
      Float64Array.from(SOUTH_FIRST),
    ),
  },
  usgs: {
    'a.dem': text(
      `${wide(6, 2, 2, 4).padStart(546).padEnd(816)}${wide(12, '3.0D+01', '3.0D+01', '1.0D+00')}${wide(6, 1, 3)}`.padEnd(
        1024,
      ) +
        [0, 1, 2]
          .map((at) =>
            (
              wide(6, 1, at + 1, 2, 1) +
              wide(24, `${30 * at}.0D+00`, '0.0', '0.0', '0.0', '0.0') +
              wide(6, 104 + at, 101 + at)
            ).padEnd(1024),
          )
          .join(''),
    ),
  },
  dted: {
    'a.dt1': bytesOf(
      padded(3428, text(`${'UHL10000000E0000000N00100010'.padEnd(47)}00030002`)),
      ...[0, 1, 2].map((at) => [0xaa, 0, 0, at, 0, at, 0, 0, 0, 104 + at, 0, 101 + at, 0, 0, 0, 0]),
    ),
  },
  tiff: { 'a.tif': tiff({ corner: [5e5, 4e6], cell: 30, keys: { 1024: 1, 3076: 9001 } }) },
  english: { 'a.txt': table('en', '\t') },
  french: { 'a.csv': table('fr', ';') },
  swiss: { 'a.csv': table('de-CH', ',') },
  hgt: { 'N00E000.hgt': bytesOf([0, 1, 0, 2, 0, 3, 0, 4]) },
  esri: { 'a.asc': asc(5e5, 4e6, 30), 'a.prj': text('Projection UTM\nZone 12\nUnits METERS\nZunits NO') },
}

test.each(Object.keys(FILES).filter((kind) => kind !== 'hgt'))('%s is read north up and in metres', async (kind) => {
  const map = await readHeightmapFiles(FILES[kind])
  expect([[...map.samples], map.spacing, map.warnings]).toEqual([
    HEIGHTS,
    kind === 'dted' ? near([30.92, 30.72]) : [30, 30],
    [],
  ])
})

test.each(Object.keys(FILES))('%s, cut or corrupted, ends in a map or in a clear error', async (kind) => {
  const entries = Object.entries(FILES[kind])
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0x2d, 0x39, 0x7f, 0xff)), { maxLength: 4 })
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.option(fc.nat()), damage, async (which, cut, changes) => {
      const [name, whole] = entries[which % entries.length]
      const bytes = whole.slice(0, cut === null ? undefined : cut % whole.length)
      for (const [at, value] of changes) bytes[at % Math.min(bytes.length, 1200)] = value
      const found = await readHeightmapFiles({ ...FILES[kind], [name]: bytes }).catch((error) => error)
      if (found instanceof Error) return void expect(found.message).toMatch(/^Cannot read .*: .{10,}\.$/s)
      expect(found.samples).toHaveLength(found.columns * found.rows)
      expect((found.spacing ?? []).every((metres) => metres > 0 && metres < Infinity)).toBe(true)
    }),
    { ...SEEDED, numRuns: 120 },
  )
})

test('an empty cell is a void, and does not move the next one into its place', async () => {
  const rows = POINTS.map(([x, y, z], at) => `${x},${y},${at % 3 === 0 ? '' : z},2`)
  expect([...(await readHeightmap(text(rows.join('\n')))).samples]).toEqual([NaN, 102, 103, NaN, 105, 106])
})

test.each([
  ['a.nc', 'CDF\x01\0\0\0\0', /NetCDF.*gdal_translate/],
  ['a.bil', '\0\x01\0\x02', /\.hdr/],
  ['a.mystery', '\0\x01\0\x02', /^(?!.*\.raw).*not in a known format/],
])('%s is refused with what to do', (name, content, message) =>
  expect(readHeightmap(text(content), { name })).rejects.toThrow(message),
)
