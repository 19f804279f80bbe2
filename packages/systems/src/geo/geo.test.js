import { gzipSync, inflateSync } from 'fflate'
import { zxyToTileId } from 'pmtiles'
import { checksum, createApp, Input, recordInput, replay, Time, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { openTerrain } from 'skerry/geo'
import * as sk from 'skerry/systems'
import { groundHeight, loadGround, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { geoTiff } from '../../../../test/geo-tiff.js'
import { plateau, terrariumTile, ZOOM } from '../../../../test/tile-host.js'
import { fieldOf } from '../fixtures.test-helper.js'
import { pixelAt, streamed, text } from './streamed.test-helper.js'

const wait = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds))
const CONTAINER_HEADER = 24

test('heights are exact on held ground, and undefined elsewhere whatever is in memory', async () => {
  const { world, source } = await streamed()
  const [x, z, height] = pixelAt(20, -7)
  expect(groundHeight(world, x, z)).toBeUndefined()
  const release = await loadGround(world, [x, z], 50)
  expect([groundHeight(world, x, z), groundHeight(world, x + 200, z)]).toEqual([expect.closeTo(height, 1), undefined])
  expect(sk.raycastGround(world, [x + 200, 3000, z], [0, -1, 0])).toBeUndefined()
  release()
  expect(groundHeight(world, x, z)).toBeUndefined()
  expect(source.toLocal(...source.toLonLat(x, z))).toEqual([expect.closeTo(x), expect.closeTo(z)])
})

test('a road holds the streamed ground under it, and is laid once that has come', async () => {
  const { world } = await streamed()
  const [x, z, height] = pixelAt(20, -7)
  const points = [-40, 40].map((east) => ({ x: x + east, z, y: height + 3 }))
  const road = world.spawn(sk.Road.with({ points }))
  expect(() => sk.roadLength(world, road)).toThrow('First await loadGround(world)')
  await loadGround(world)
  expect(groundHeight(world, x, z)).toBeCloseTo(height + 3, 1)
})

test.each([404, 204, 403, 410])(
  'a tile that answers %s is asked for once, and a coarser one stands in',
  async (status) => {
    const { host, world, app } = await streamed((_, zoom, x) => (zoom === ZOOM && x >= 2048 ? status : undefined))
    const [x, z, height] = pixelAt(30, 30)
    for (let time = 0; time < 3; time++) {
      const release = await loadGround(world, [x, z])
      expect(Math.abs(groundHeight(world, x, z) - height)).toBeLessThan(1.5)
      release()
      for (let frame = 0; frame < 5; frame++) app.update(0)
    }
    expect(host.log.filter(({ path }) => path === '/12/2048/2048.png')).toHaveLength(1)
  },
)

test('after a 429 all requests pause as long as the host asks, and then complete', async () => {
  let refusals = 1
  const { host, heightAt } = await streamed((_, zoom) =>
    zoom === ZOOM && refusals-- > 0 ? [429, { 'retry-after': '1' }] : undefined,
  )
  expect(await heightAt(...pixelAt(30, 30))).toBeCloseTo(pixelAt(30, 30)[2], 1)
  const times = host.log.filter(({ path }) => path === host.log[1].path).map(({ time }) => time)
  expect(times[1] - times[0]).toBeGreaterThan(990)
})

test('a misspelt option is not blamed on the host', async () => {
  await expect(streamed(undefined, { seaDept: 5 })).rejects.toThrow(/^openTerrain takes .* Did you mean "seaDepth"/)
})

test('a patch of black is a void, and is filled', async () => {
  const holed = (x, z) => (Math.hypot(x - 4000, z - 4000) < 900 ? -32_768 : plateau(x, z))
  const { heightAt } = await streamed((_, zoom, x, y) => terrariumTile(zoom, x, y, holed))
  expect(Math.abs((await heightAt(4000, 4000)) - 2000)).toBeLessThan(45)
})

test.each([
  [500, /12\/2048\/2048.png: the host answered 500/],
  [text('{"error":1}'), /12\/2048\/2048.png: it is not a PNG/],
  [Uint8Array.of(0x89, ...text('PNG\r\n\x1a\n\0\0\0\rIHDR'), 0, 0, 99, 0, 0, 0, 99, 0, 8), /over the limit/],
])('a tile that fails says where and why, and the simulation waits for it', async (reply, message) => {
  const { app, world, heightAt, record } = await streamed((path) => (path === '/12/2048/2048.png' ? reply : undefined))
  const failures = record(sk.TileFailed)
  await expect(heightAt(3000, 3000)).rejects.toThrow(message)
  world.spawn(sk.Walker, Transform.with({ position: [3000, 2100, 3000] }))
  app.update(0.1)
  expect([world.resource(Time).tick, world.resource(sk.GroundStatus).isWaiting, failures.length]).toEqual([0, true, 1])
  expect(`${failures[0].address}: ${failures[0].cause}`).toMatch(message)
  expect(() => app.step()).toThrow(/await loadGround/)
})

test('a TileJSON may be relative and count from the south, its credit is text, and the caller outranks it', async () => {
  const json = {
    tiles: ['{z}/{x}/{y}.png'],
    scheme: 'tms',
    encoding: 'mapbox',
    attribution: '<a href="x">&copy; Us</a><script>1</script>',
  }
  const answer = (path, zoom, x, y) =>
    path.endsWith('.json') ? text(JSON.stringify(json)) : terrariumTile(zoom, x, 2 ** zoom - 1 - y)
  const { source, heightAt } = await streamed(answer, { encoding: 'terrarium' }, '/set/tiles.json')
  expect([source.credit, await heightAt(...pixelAt(9, 40))]).toEqual(['© Us', expect.closeTo(pixelAt(9, 40)[2], 1)])
})

test('a PMTiles archive is read by ranges, through a 503, and what it lacks comes from a coarser zoom', async () => {
  const places = [
    [8, 128, 128],
    [12, 2048, 2048],
  ]
  const tiles = await Promise.all(places.map((place) => terrariumTile(...place)))
  const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))])
  const [first, second] = places.map((place) => zxyToTileId(...place))
  const directory = gzipSync(
    Uint8Array.from([2, first, second - first, 1, 1, ...tiles.map(({ length }) => length), 1, 0].flatMap(varint)),
  )
  const metadata = gzipSync(text('{}'))
  const header = Buffer.alloc(127)
  header.write('PMTiles\x03')
  const sections = [
    127,
    directory.length,
    127 + directory.length,
    metadata.length,
    0,
    0,
    127 + directory.length + metadata.length,
  ]
  for (const [index, value] of sections.entries()) header.writeUInt32LE(value, 8 + 8 * index)
  header.set([2, 1, 2, 8, 12], 97)
  let refusals = 1
  const { heightAt } = await streamed(
    () => (refusals-- > 0 ? 503 : new Uint8Array(Buffer.concat([header, directory, metadata, ...tiles]))),
    {},
    '/a.pmtiles',
  )
  expect(await heightAt(...pixelAt(30, 30))).toBeCloseTo(pixelAt(30, 30)[2], 1)
  expect(Math.abs((await heightAt(...pixelAt(90, 30))) - 2000)).toBeLessThan(41)
})

test('a GeoTIFF is read by blocks, in its own projection, even from a host that ignores ranges', async () => {
  const values = Float32Array.from({ length: 100 * 80 }, (_, at) => (at % 100) + (1000 * Math.floor(at / 100)) / 8)
  const file = geoTiff({
    columns: 100,
    rows: 80,
    tile: 32,
    values,
    corner: [499_500, 400],
    cell: 10,
    keys: { 1024: 1, 3072: 32_631 },
  })
  const { heightAt } = await streamed(() => file, { origin: [3, 0] }, '/dem')
  expect(await heightAt(205, -95)).toBeCloseTo(70 + 125 * 30, 2)
  const source = await openTerrain('http://127.0.0.1/dem.tif', { fetch: async () => new Response(file) })
  expect(source.toLonLat(0, 0)).toEqual([expect.closeTo(3, 6), expect.closeTo(0, 6)])
})

test('a walk ends at the same spot on a fast host and a slow one, and its recording replays', async () => {
  const walk = async (delay) => {
    const { app, world, host, source } = await streamed(() => wait(delay), { detail: true })
    const setUp = (app) => app.add(sk.walkCamera({ position: [0, 2010, 0], speed: 2000 }))
    setUp(app)
    const recorder = recordInput(app)
    world.resource(Input).press('forward')
    let waits = 0
    while (world.resource(Time).tick < 330) {
      app.update(Math.min(5, 330 - world.resource(Time).tick) / 60)
      if (world.resource(sk.GroundStatus).isWaiting) await wait(2, waits++)
    }
    return {
      waits,
      host,
      source,
      setUp,
      recording: recorder.stop(),
      sum: checksum(world),
      place: world.get(world.single(sk.Walker), Transform).position,
    }
  }
  const fast = await walk(0)
  const slow = await walk(80)
  expect(slow.place).toEqual(fast.place)
  expect(slow.place[2]).toBeLessThan(-2000)
  expect(slow.waits).toBeGreaterThan(fast.waits)
  expect(slow.host.flight.most).toBeLessThanOrEqual(6)

  const app = slow.setUp(createApp([terrain({ source: slow.source }), sk.WalkSystem]))
  for (let z = 0; z > slow.place[2] - 500; z -= 1000) await loadGround(app.world, [0, z], 700)
  replay(app, slow.recording)
  expect(checksum(app.world)).toBe(slow.sum)
})

test('over 500 km, old tiles are forgotten to keep within the budget', async () => {
  const { app, world, host } = await streamed(undefined, { memory: 1 })
  for (const x of [...Array(51).keys(), 0]) {
    ;(await loadGround(world, [10_000 * x + 500, 0]))()
    app.update(0)
  }
  expect(host.log.filter(({ path }) => path === '/12/2048/2048.png')).toHaveLength(2)
})

test('a sea at 0 gets a floor only if asked', async () => {
  const coast = (_, zoom, x, y) => terrariumTile(zoom, x, y, (x) => Math.max(0, x / 100))
  const depths = async (seaDepth) => {
    const { heightAt } = await streamed(coast, { seaDepth })
    return [await heightAt(-3000, 0), await heightAt(3000, 0)]
  }
  expect([await depths(0), await depths(30)]).toEqual([
    [0, expect.closeTo(30, 1)],
    [-30, expect.closeTo(30, 1)],
  ])
})

test('a saved world has the address and the edits, and no token; a stroke needs held ground', async () => {
  const { world, heightAt } = await streamed(undefined, {}, '/{z}/{x}/{y}.png?token=SECRET')
  const stroke = () =>
    sk.beginStroke(world, { tool: 'set', height: 2500, radius: 300, strength: 99, falloff: 0 }).apply(0, 0, 1)
  expect(stroke).toThrow(/await loadGround/)
  await loadGround(world, [0, 0], 1500)
  stroke()
  const file = await saveWorld(world)
  expect(Buffer.from(inflateSync(file.subarray(CONTAINER_HEADER))).toString()).toMatch(/^(?![^]*SECRET)[^]*\{z\}/)
  const other = testApp()
  await loadWorld(other.world, file)
  other.world.spawn(sk.HoldsGround)
  expect(() => other.step()).toThrow(/await loadGround/)
  await loadGround(other.world, [0, 0], 1500)
  expect([0, 1200].map((x) => groundHeight(other.world, x, 0))).toEqual([2500, await heightAt(1200, 0)])
})

test('detail keeps the true samples, is rough only where it is steep, and is saved', async () => {
  const coarse = fieldOf(21, 21, (column) => 45 * Math.max(0, column - 10), 30)
  const { world } = testApp(terrain({ source: sk.withDetail(coarse) }))
  const roughness = (x) =>
    Math.max(...Array.from({ length: 60 }, (_, z) => Math.abs(groundHeight(world, x, z) - 1.5 * Math.max(0, x))))
  expect([groundHeight(world, 90, 60), roughness(-170) < 0.6, roughness(170) > 2]).toEqual([135, true, true])
  const other = testApp()
  await loadWorld(other.world, await saveWorld(world))
  expect(groundHeight(other.world, 171, 13)).toBe(groundHeight(world, 171, 13))
})
