// Checks what Skerry writes with tools that are not ours: GDAL (Debian's gdal-bin) and Khronos's glTF validator.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { validateBytes } from 'gltf-validator'
import { integerRange, writeHeightmap, writePicture } from 'skerry/formats'

if (spawnSync('gdalinfo', ['--version']).error)
  throw new Error('This needs GDAL on the PATH. On Debian it is gdal-bin.')

const columns = 193
const rows = 129
const samples = Float32Array.from(
  { length: columns * rows },
  (_, at) => 40 * Math.sin((at % columns) / 9) + at / 77 - 90,
)
const map = { columns, rows, samples, spacing: [2, 3] }
const folder = mkdtempSync(join(tmpdir(), 'skerry-'))

/** What GDAL says of a file, and the numbers that it reads from one band. */
function throughGdal(name, bytes, band = 1) {
  const [file, out] = [name, 'out.bin'].map((name) => join(folder, name))
  writeFileSync(file, bytes)
  execFileSync('gdal_translate', ['-q', '-of', 'ENVI', '-ot', 'Float32', '-b', String(band), file, out])
  const info = JSON.parse(execFileSync('gdalinfo', ['-json', file], { encoding: 'utf8' }))
  assert.deepEqual(info.size, [columns, rows])
  return { info, values: new Float32Array(new Uint8Array(readFileSync(out)).buffer) }
}

try {
  const [low, high] = integerRange(map)
  for (const [format, enviType] of [['tiff'], ['png'], ['r32', 4], ['r16', 12]]) {
    // A RAW file has no header, so GDAL is given one beside it.
    const header = `ENVI\nsamples = ${columns}\nlines = ${rows}\nbands = 1\ndata type = ${enviType}\nbyte order = 0\n`
    if (enviType) writeFileSync(join(folder, `${format}.hdr`), header)
    const { info, values } = throughGdal(`${format}.${format}`, await writeHeightmap(map, { format }))
    const step = (high - low) / 65_535
    if (format === 'tiff' || format === 'r32') assert.deepEqual(values, samples)
    else assert.ok(values.every((value, at) => Math.abs(low + value * step - samples[at]) <= 0.51 * step))
    if (format === 'tiff') assert.deepEqual([info.geoTransform[1], -info.geoTransform[5]], map.spacing)
    console.log(`GDAL reads the ${format} as it was written.`)
  }

  const data = Uint8Array.from({ length: 4 * columns * rows }, (_, at) => at % 251)
  const { values } = throughGdal('blend.png', await writePicture({ width: columns, height: rows, data }), 4)
  assert.ok(values.every((value, at) => value === data[4 * at + 3]))
  console.log('GDAL reads the blend map as it was written.')

  const { issues, info } = await validateBytes(await writeHeightmap(map, { format: 'glb', maxError: 0.5 }))
  assert.deepEqual(issues.messages, [])
  console.log(`The glTF validator finds nothing wrong with a mesh of ${info.totalTriangleCount} triangles.`)
} finally {
  rmSync(folder, { recursive: true })
}
