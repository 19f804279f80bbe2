import { readHeightmap } from 'skerry/formats'
import { expect, test } from 'vitest'

/** East, north and height. */
const POINTS = [
  [500_000, 4_000_010, 1],
  [500_010, 4_000_010, 2],
  [500_020, 4_000_010, 3],
  [500_000, 4_000_000, 4],
  [500_010, 4_000_000, 5],
  [500_020, 4_000_000, 6],
]
const ONE_TO_SIX = { columns: 3, rows: 2, samples: Float32Array.of(1, 2, 3, 4, 5, 6), spacing: [10, 10] }

/** In `pattern`, E, N and Z stand for a point's numbers, and I for its index. */
function read(header, pattern, points = POINTS) {
  const lines = points.map(([E, N, Z], I) => pattern.replace(/[ENZI]/g, (letter) => ({ E, N, Z, I })[letter]))
  return readHeightmap(new TextEncoder().encode([header, ...lines].join('\n')))
}

test.each([
  [',x,y,z', 'I,E,N,Z'],
  [',y,x,z', 'I,N,E,Z'],
  ['"","x","y","z"', '"I",E,N,Z'],
  ['"";"x";"y";"z"', '"I";E;N;Z,0'],
  ['"x" "y" "z"', '"I" E N Z'],
  ['\tx\ty\tz', 'I\tE\tN\tZ'],
  [',x,y,z', '7,E,N,Z'],
  [',x,y,z', 'pI,E,N,Z'],
  [',x,y,z', ',E,N,Z'],
  [',Unnamed: 0,x,y,z', 'I,I,E,N,Z'],
  ['Point ID,Northing,Easting,Elevation', 'I,N,E,Z'],
  ['id,y,x,z,remark', 'pI,N,E,Z,seen twice'],
  ['"class" "y" "x" "z"', '"I" 2 N E Z'],
  ['"y" "x" "z" "note"', '"I" N E Z "dry"'],
  ['n,x,y,z', 'I,E,N,Z'],
  ['x,y,z', 'E,N,Z,I'],
  ['', 'I,E,N,Z'],
  ['', '10I E N Z 2'],
  ['', 'E N Z I'],
])('an index is not taken for x, under %j with lines of %j', async (header, pattern) => {
  expect(await read(header, pattern)).toMatchObject(ONE_TO_SIX)
})

test.each([
  'Hochwert,Rechtswert,Höhe',
  'HW,RW,Hoehe',
  'H,R,Z',
  'Nord,Ost,Höhe [m]',
  'Norte,Este,Cota',
  'Nord,Est,Altitude',
  'Breite,Länge,Höhe',
  'Latitud,Longitud,Elevación',
  'Широта,Долгота,Высота',
  '緯度,経度,標高',
  'lat,lon,band_data',
  'decimalLatitude,decimalLongitude,grid_code',
  'POINT_Y,POINT_X,POINT_Z',
  'UTM N (m),UTM E (m),DGM',
  '//Y,X,Z',
])('north comes first under %s', async (header) => {
  const map = await read(header, 'N,E,Z')
  expect(map).toMatchObject({ columns: 3, rows: 2, samples: ONE_TO_SIX.samples })
})

test.each([
  ['id,northing,easting,height', 'I,N,E,'],
  ['id,northing,easting', 'I,N,E'],
])('an index is not taken for the heights that are missing under %s', async (header, pattern) => {
  await expect(read(header, pattern)).rejects.toThrow(/no heights under the header in line 1/)
})

test('names that are not known give a warning of the order that was assumed', async () => {
  const { warnings } = await read('uno,due,tre', 'E,N,Z')
  expect(warnings).toContainEqual(expect.stringMatching(/"uno", "due" and "tre" were taken as east, north and height/))
})

test('the x of a long first row is not taken for an index', async () => {
  const points = Array.from({ length: 16_000 }, (_, at) => [at % 8000, Math.floor(at / 8000), 100 + (at % 7)])
  expect(await read('', 'E.000 N.000 Z 2', points)).toMatchObject({ columns: 8000, rows: 2 })
})
