import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { tileHost } from '../test/tile-host.js'
import { figure, median, ratio, table } from './report.js'

/** Terrain-RGB tiles of JAXA's AW3D30, which are not ours to ship. */
const TILES = process.env.TILES ?? '../shared/tiles/innsbruck'
const DELAY = 50
const ROUNDS = 3

export async function maplibre(openPage) {
  if (!existsSync(TILES)) return console.log('\nmaplibre: set TILES to a folder of Terrain-RGB tiles of Innsbruck.')
  const sides = { maplibre: [], skerry: [] }
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, runs] of Object.entries(sides)) {
      const sizes = new Map()
      const host = await tileHost(async (path) => {
        await new Promise((resume) => setTimeout(resume, DELAY))
        const bytes = existsSync(join(TILES, path)) ? new Uint8Array(readFileSync(join(TILES, path))) : 404
        // A tile that is asked for twice counts once, as a browser's cache would have it.
        sizes.set(path, bytes.length ?? 0)
        return bytes
      })
      const page = await openPage('bench/streams.html', 'bench')
      const { picture, ...times } = await page.evaluate((given) => window.bench.open(...given), [name, host.template])
      writeFileSync(`bench/out/innsbruck-${name}.png`, Buffer.from(picture.split(',')[1], 'base64'))
      runs.push({
        requests: sizes.size,
        megabytes: [...sizes.values()].reduce((sum, size) => sum + size) / 1e6,
        ...times,
      })
      await page.close()
      host.close()
    }
  const columns = (runs) =>
    ['requests', 'megabytes', 'first', 'settled', 'frame'].map((what) => runs.map((run) => run[what]))
  table('Innsbruck, with 50 ms a request', [
    ['', 'Tiles', 'MB', 'First picture, ms', 'Settled, ms', 'Frame, ms'],
    ...Object.entries(sides).map(([name, runs]) => [name, ...columns(runs).map((values) => figure(median(values)))]),
    ['**maplibre / skerry**', ...columns(sides.maplibre).map((values, at) => ratio(values, columns(sides.skerry)[at]))],
  ])
}
