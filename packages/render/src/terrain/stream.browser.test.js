import { writePicture } from 'skerry/formats'
import { openTerrain } from 'skerry/geo'
import { groundHeight, loadGround, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, onTestFinished, test } from 'vitest'
import { useStage } from '../../../../test/page.js'
import { notFoundWithoutCors, plateau, refusedKey, terrariumTile, tileHost, ZOOM } from '../../../../test/tile-host.js'

const stage = useStage()
const { run } = stage
const OPTIONS = { origin: [0, 0], maxZoom: ZOOM }

async function hostOf(answer) {
  const host = await tileHost(answer)
  onTestFinished(host.close)
  return host
}

test('a page decodes in a worker, to the very heights that Node has', async () => {
  const { template } = await hostOf()
  const worker = stage.page.waitForEvent('worker')
  const inPage = await run(
    async (sk, [template, options]) => {
      const { world } = sk.createApp([sk.terrain({ source: await sk.openTerrain(template, options) })])
      await sk.loadGround(world, [0, 0], 900)
      return [-800, 0, 555].map((x) => sk.groundHeight(world, x, 300))
    },
    [template, OPTIONS],
  )
  const { world } = testApp(terrain({ source: await openTerrain(template, OPTIONS) }))
  await loadGround(world, [0, 0], 900)
  expect([inPage, (await worker).url()]).toEqual([
    [-800, 0, 555].map((x) => groundHeight(world, x, 300)),
    expect.any(String),
  ])
})

test('a 404 without CORS headers is a missing tile, while the zoom is found and in play', async () => {
  const isLacking = (zoom, x) => zoom > ZOOM || (zoom === ZOOM && x > 2048)
  const { template } = await hostOf((_, zoom, x) => (isLacking(zoom, x) ? notFoundWithoutCors : undefined))
  const height = await run(async (sk, template) => {
    const { world } = sk.createApp([sk.terrain({ source: await sk.openTerrain(template, { origin: [0, 0] }) })])
    await sk.loadGround(world, [15_000, 0])
    return sk.groundHeight(world, 15_000, 0)
  }, template)
  expect(Math.abs(height - plateau(15_000, 0))).toBeLessThan(2)
})

test('ground and imagery that were refused are drawn once the host recovers, and the failure clears', async () => {
  let isRefusing = false
  const magenta = writePicture({ width: 1, height: 1, data: Uint8Array.of(255, 0, 255) })
  // It fills the view, which the level ground that stands in for it does not.
  const hill = (_, z) => Math.min(5000, Math.max(0, -z))
  const host = await hostOf((path, zoom, x, y) => {
    if (isRefusing) return refusedKey
    return path.startsWith('/pictures') ? magenta : terrariumTile(zoom, x, y, hill)
  })
  await run(
    async (sk, [address, options]) => {
      const source = await sk.openTerrain(`${address}/{z}/{x}/{y}.png`, options)
      const imagery = await sk.openImagery(`${address}/pictures/{z}/{x}/{y}.png`, { minZoom: 10, maxZoom: 11 })
      const view = { width: 24, height: 16, position: [0, 500, 0], pitch: 0.3, fieldOfView: 0.3, quality: 'low' }
      window.shown = sk.stage([sk.terrain({ source, material: { imagery } })], view)
    },
    [host.address, OPTIONS],
  )
  /** After some seconds on clocks that are put forward. */
  const later = () =>
    run(async (sk) => {
      const { app, world, settle } = window.shown
      const now = performance.now.bind(performance)
      performance.now = () => now() + 11_000
      app.update(11)
      const isMagenta = ([red, green, blue]) => Math.min(red, blue) > 2 * green + 10
      return { isDrawn: sk.pixels(await settle()).every(isMagenta), failure: world.resource(sk.GroundStatus).failure }
    })
  isRefusing = true
  const during = await later()
  expect(during.isDrawn).toBe(false)
  expect(during.failure.cause).toMatch(/403/)
  isRefusing = false
  await expect.poll(later, { timeout: 20_000 }).toEqual({ isDrawn: true, failure: undefined })
})

test('over a plateau a late tile leaves no hole, and the nearest tiles are loaded and kept', async () => {
  let letThrough
  const late = new Promise((resume) => (letThrough = resume))
  const host = await hostOf((path) => (path === '/12/2048/2047.png' ? late : undefined))
  const holesOf = () =>
    run(async (sk) => {
      const { frame } = window.shown
      for (let count = 0; count < 25; count++) await new Promise((resume) => setTimeout(resume, 10, frame()))
      return sk.pixels(frame(), [0, 0.4, 1, 1]).filter((pixel) => !sk.isRed(pixel)).length
    })
  await run(
    async (sk, [template, options]) => {
      const [sand, grass, rock, snow] = Array(4).fill({ texture: sk.plain(255, 0, 0), size: 4 })
      const ground = sk.terrain({
        source: await sk.openTerrain(template, options),
        material: { sand, grass, rock, snow, specular: 0 },
      })
      window.shown = sk.stage([ground], {
        width: 96,
        height: 64,
        position: [500, 2150, 500],
        pitch: -0.35,
        quality: 'low',
      })
    },
    [host.template, OPTIONS],
  )
  await expect.poll(holesOf, { timeout: 20_000 }).toBe(0)
  letThrough()
  await run(() => window.shown.settle().then(() => {}))
  const paths = host.log.map(({ path }) => path)
  expect([await holesOf(), paths.includes('/12/2048/2047.png'), new Set(paths).size]).toEqual([
    0,
    true,
    host.log.length,
  ])
})

test('imagery lands within a pixel of its place, and is finest only near the eye', async () => {
  const metres = 40_075_016.686
  const mark = [310, -420]
  const picture = (zoom, x, y) => {
    const data = new Uint8Array(3 * 64 * 64).fill(60)
    const place = (tile, pixel) => ((tile + (pixel + 0.5) / 64) / 2 ** zoom - 0.5) * metres
    for (let at = 0; at < 64 * 64; at++)
      if (Math.hypot(place(x, at % 64) - mark[0], place(y, at >> 6) - mark[1]) < 60) data.set([255, 0, 255], 3 * at)
    return writePicture({ width: 64, height: 64, data })
  }
  const host = await hostOf((path, ...tile) => (path.startsWith('/pictures') ? picture(...tile) : undefined))
  const off = await run(
    async (sk, [address, options, mark]) => {
      const source = await sk.openTerrain(`${address}/{z}/{x}/{y}.png`, options)
      const imagery = await sk.openImagery(`${address}/pictures/{z}/{x}/{y}.png`, { minZoom: 13, maxZoom: 18 })
      const view = { position: [200, 2450, -200], pitch: -1.1, quality: 'low' }
      const { world, canvas, settle, look } = sk.stage([sk.terrain({ source, material: { imagery } })], view)
      const found = sk
        .pixels(await settle())
        .flatMap(([red, green], at) => (red > green + 60 ? [[at % 192, Math.floor(at / 192)]] : []))
      const [x, z] = source.toLocal(...[mark[0], -mark[1]].map((part) => part / 111_319.49))
      await sk.loadGround(world, [x, z])
      const spot = sk.screenPosition(world, canvas, [x, sk.groundHeight(world, x, z), z])
      look({ position: [200, 2030, -200] })
      await settle()
      return [spot.x, spot.y].map(
        (pixels, axis) => found.reduce((sum, place) => sum + place[axis] + 0.5, 0) / found.length - pixels,
      )
    },
    [host.address, OPTIONS, mark],
  )
  expect(Math.hypot(...off)).toBeLessThan(1)
  const countOf = (start) => host.log.filter(({ path }) => path.startsWith(start)).length
  expect([countOf('/pictures/18/') > 0, countOf('/pictures/18/') <= 16, countOf('/13/')]).toEqual([true, true, 0])
})

test('a ridge shades the plain beside it, though nobody stands near enough to hold that ground', async () => {
  const ridge = (x) => 500 + 900 * Math.exp(-(((x + 2500) / 400) ** 2))
  const host = await hostOf((_, zoom, x, y) => (zoom <= ZOOM ? terrariumTile(zoom, x, y, ridge) : 404))
  const [shaded, open] = await run(
    async (sk, [template, options]) => {
      const ground = sk.terrain({ source: await sk.openTerrain(template, options) })
      const view = { width: 48, height: 32, position: [-1300, 1500, -2000], pitch: -1.5, fieldOfView: 0.3 }
      const { world, settle } = sk.stage([ground, sk.sky({ timeOfDay: 16.6, latitude: 0, cloudCover: 0 })], view)
      const green = async () => sk.pixels(await settle()).reduce((sum, pixel) => sum + pixel[1], 0)
      const withShadows = await green()
      world.set(world.single(sk.Terrain), sk.TerrainMaterial, { shadows: 0 })
      return [withShadows, await green()]
    },
    [host.template, OPTIONS],
  )
  expect(shaded / open).toBeLessThan(0.9)
})
