// What the soak feeds to its pages: models to drop, and a host of tiles on this machine.
import { sourceLoader } from '../source-loader.js'

/** Metres. It has a sea, beaches and woods. */
const coast = (x, z) => 25 + 45 * Math.sin(x / 700) * Math.cos(z / 900)

export async function createFixtures() {
  const source = await sourceLoader()
  const { PACKINGS, packedArm } = await source.load('test/packed-models.js')
  const { terrariumTile, tileHost, ZOOM } = await source.load('test/tile-host.js')

  const models = []
  for (const packing of PACKINGS) {
    const buffer = Buffer.from(await packedArm(packing, { Bend: 'Idle', Swell: 'Run' }))
    models.push({ name: `${packing}.glb`, mimeType: 'model/gltf-binary', buffer })
  }

  // A bare template would be tried at zooms that the host lacks, and each 404 is an error in the console.
  const tileJson = JSON.stringify({ tiles: ['{z}/{x}/{y}.png'], maxzoom: ZOOM, encoding: 'terrarium' })
  const host = await tileHost((path, zoom, x, y) =>
    path === '/tiles.json' ? Buffer.from(tileJson) : terrariumTile(zoom, x, y, coast),
  )
  const close = () => Promise.all([host.close(), source.close()])
  return { models, tiles: `${host.address}/tiles.json`, requests: host.log, close }
}
