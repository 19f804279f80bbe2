// What real hosts do.
import { setTimeout as wait } from 'node:timers/promises'
import { Time, Transform } from 'skerry/core'
import { openImagery, openTerrain } from 'skerry/geo'
import { groundHeight, GroundStatus, loadGround, TileFailed, Walker } from 'skerry/systems'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { geoTiff } from '../../../../test/geo-tiff.js'
import { indexPage, PIXEL, rangeOf, refusedKey, silence, SIDE } from '../../../../test/tile-host.js'
import { terrariumTile, trickle, ZOOM } from '../../../../test/tile-host.js'
import { hostOf, OPTIONS, pixelAt, streamed, text } from './streamed.test-helper.js'

const WANT = { priority: 0, isDropped: false }

function useFakeClock(...parts) {
  vi.useFakeTimers({ toFake: parts })
  onTestFinished(() => vi.useRealTimers())
}

async function updateUntil(app, isDone) {
  while (!isDone()) {
    app.update(1 / 60)
    await wait(2)
  }
}

describe('a tile that the host lacks', () => {
  test.each([
    ['a web page', indexPage],
    ['403', refusedKey],
  ])('may be %s, while the zoom is found and in play', async (_, lacking) => {
    const answer = (_, zoom, x) => (zoom > ZOOM || (zoom === ZOOM && x > 2048) ? lacking : undefined)
    const { source, heightAt } = await streamed(answer, { maxZoom: undefined })
    const [x, z, height] = pixelAt(SIDE + 30, 30)
    expect(source.spacing[0]).toBeCloseTo(PIXEL)
    expect(Math.abs((await heightAt(x, z)) - height)).toBeLessThan(1.5)
  })

  test('is quickly made up for at a corner where every zoom lacks it', async () => {
    let isEmpty = false
    const { heightAt, source } = await streamed(
      (_, zoom, x, y) => (isEmpty ? 404 : terrariumTile(zoom, x, y, () => 70)),
      {
        origin: [10, 10],
        maxZoom: 16,
      },
    )
    isEmpty = true
    expect(await heightAt(...source.toLocal(0, 0))).toBe(70)
  })

  test('is no failure of imagery, even if it is the first to be answered', async () => {
    const host = await hostOf((_, zoom, x) => (x === 0 ? refusedKey : wait(20)))
    const imagery = await openImagery(host.template)
    const [lacking, there] = await Promise.all([0, 1].map((x) => imagery.tile(3, x, 0, WANT)))
    expect(lacking).toBeUndefined()
    expect(there).toBeInstanceOf(Uint8Array)
  })
})

test.each(['/tiles.json', '/a.pmtiles', '/dem.tif'])('a web page in place of %s is named', async (path) => {
  await expect(streamed(() => indexPage, {}, path)).rejects.toThrow(/sent a web page in its place/)
})

test('the search for the finest zoom goes on past a failure, and says so', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const { source } = await streamed((_, zoom) => (zoom > ZOOM ? 400 : undefined), { maxZoom: undefined })
  expect(source.spacing[0]).toBeCloseTo(PIXEL)
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/answered 400.*Zoom 12 is taken as the finest/))
})

describe('a refused key', () => {
  test.each([undefined, '/tiles.json', '/a.pmtiles', '/dem.tif'])('is named when %s is opened', async (path) => {
    await expect(streamed(() => refusedKey, {}, path)).rejects.toThrow(/answered 403.*Check the key/)
  })

  test('is named for imagery', async () => {
    const imagery = await openImagery((await hostOf(() => refusedKey)).template)
    await expect(imagery.tile(3, 1, 1, WANT)).rejects.toThrow(/answered 403/)
    expect(imagery.currentFailure().cause).toMatch(/answered 403/)
  })
})

test.each([
  [/answered 403/, refusedKey],
  [/web page/, indexPage],
])('in an outage (%s) ticks wait, and afterwards the failure clears and heights are right', async (cause, outage) => {
  useFakeClock('performance')
  let answer
  const { app, world } = await streamed(() => answer)
  const status = world.resource(GroundStatus)
  const [x, z, height] = pixelAt(30, 30)
  answer = outage
  world.spawn(Walker, Transform.with({ position: [x, height, z] }))
  await expect(loadGround(world)).rejects.toThrow(cause)
  app.update(0.1)
  expect(status.failure.cause).toMatch(cause)
  expect(world.resource(Time).tick).toBe(0)

  answer = undefined
  await updateUntil(app, () => {
    vi.advanceTimersByTime(1000)
    return world.resource(Time).tick > 1
  })
  expect(status.failure).toBeUndefined()
  expect(groundHeight(world, x, z)).toBeCloseTo(height, 1)
})

test.each([
  ['sends a byte now and then', trickle],
  ['is silent', silence],
])('a host that %s has failed after 20 s on the clock', async (_, stall) => {
  const { app, world, record } = await streamed((_, zoom) => (zoom === ZOOM ? stall : undefined))
  const failures = record(TileFailed)
  useFakeClock('setTimeout', 'clearTimeout', 'performance')
  world.spawn(Walker, Transform.with({ position: [3000, 2100, 3000] }))
  for (let second = 0; second <= 20; second++) {
    app.update(1 / 60)
    await wait(8)
    await vi.advanceTimersByTimeAsync(1000)
  }
  expect(failures[0]?.cause).toMatch(/silent, or sends too slowly/)
})

describe('ranges', () => {
  const values = Float32Array.from({ length: 128 * 128 }, (_, at) => at % 128)
  const keys = { 1024: 1, 3072: 32_631 }
  const file = geoTiff({ columns: 128, rows: 128, tile: 32, values, corner: [499_500, 400], cell: 10, keys })
  const heightFrom = async (answer) => (await streamed(answer, { origin: [3, 0] }, '/dem.tif')).heightAt(205, -95)
  const partAsked = (request) => file.subarray(rangeOf(request)[0], rangeOf(request)[1] + 1)

  test('go past the cache of a browser', async () => {
    const { host } = await streamed(() => file, { origin: [3, 0] }, '/dem.tif')
    expect(new Set(host.log.map(({ headers }) => headers['cache-control']))).toEqual(new Set(['no-cache']))
  })

  test('may come with 200 and only the range', async () => {
    expect(await heightFrom(() => (response, request) => response.end(partAsked(request)))).toBeCloseTo(70, 2)
  })

  test('are asked for again when they are cut short', async () => {
    const cutOnce = new Set()
    const cutShort = (response, request) => {
      const [first, last] = rangeOf(request)
      const part = partAsked(request)
      response.writeHead(206, { 'content-range': `bytes ${first}-${last}/${file.length}` })
      response.end(cutOnce.has(first) ? part : part.subarray(0, 40))
      cutOnce.add(first)
    }
    expect(await heightFrom(() => cutShort)).toBeCloseTo(70, 2)
  })
})

describe('a TileJSON', () => {
  const serving = (json) => (path) =>
    path.endsWith('.json') ? text(JSON.stringify({ tiles: ['{z}/{x}/{y}.png'], ...json })) : undefined

  test.each([
    { maxzoom: '12' },
    { maxzoom: null, minzoom: -1 },
    { maxzoom: 11.5, minzoom: 'low' },
    { maxzoom: 99 },
    { minzoom: 14, maxzoom: 3 },
    { bounds: [1e6, 5e6, 2e6, 6e6] },
    { bounds: '-180,-85,180,85', scheme: 7, encoding: {}, attribution: 7 },
  ])('has the invalid values of %j ignored', async (json) => {
    const { heightAt } = await streamed(serving(json), { maxZoom: undefined }, '/tiles.json')
    const [x, z, height] = pixelAt(9, 40)
    expect(await heightAt(x, z)).toBeCloseTo(height, 1)
  })

  test('has its relative tiles beside the address that it was redirected to', async () => {
    const answer = (path) => (path === '/latest.json' ? [302, { location: '/new/tiles.json' }] : serving({})(path))
    const { host } = await streamed(answer, {}, '/latest.json')
    expect(host.log.at(-1).path).toBe('/new/8/128/128.png')
  })

  test.each([
    ['<a target="_blank" href="https://example.com/?a&amp;b">Us</a>', 'https://example.com/?a&b'],
    ['<a href="javascript:go()">Us</a>', undefined],
  ])('with the attribution %s links to %s', async (attribution, url) => {
    const { source } = await streamed(serving({ attribution }), {}, '/tiles.json')
    expect(source).toMatchObject({ credit: 'Us', creditUrl: url })
  })
})

test('a credit that links to no web page is refused', async () => {
  const credit = { text: 'Us', url: 'javascript:go()' }
  await expect(openTerrain('http://127.0.0.1/a.json', { ...OPTIONS, credit })).rejects.toThrow(/credit.url must be/)
})

test.each([
  [256, 1],
  [256, 2],
  [512, 2],
])('a tile of %i pixels with a border of %i is read without it', async (side, border) => {
  const slope = (x) => x / 10
  const { source, heightAt } = await streamed((_, zoom, x, y) => terrariumTile(zoom, x, y, slope, { side, border }))
  expect(source.spacing[0]).toBeCloseTo((SIDE * PIXEL) / side)
  expect(await heightAt(1500, 3000)).toBeCloseTo(150, 1)
})
