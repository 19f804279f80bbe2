// One page is used as a visitor would use it, from test to test, on a small laptop's screen.
import { readFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { armBytes } from '../../../test/arm-model.js'
import { useBrowser } from '../../../test/page.js'
import { tileHost, terrariumTile, ZOOM } from '../../../test/tile-host.js'
import { coneFile, inPage, openDemo, skipPasses } from './demo.test-helper.js'

const open = useBrowser()
let page
beforeAll(async () => {
  page = await openDemo(open, '', { viewport: { width: 800, height: 450 } })
  await skipPasses(page)
})

const until = (read) => expect.poll(read, { timeout: 60_000, interval: 30 })
const buttonNamed = (name) => page.getByRole('button', { name, exact: true })
const click = async (...names) => {
  for (const name of names) await buttonNamed(name).click()
}
const shows = (text) => page.getByText(text).waitFor()
const parameter = (name) => new URL(page.url()).searchParams.get(name)
const drop = (file) => page.setInputFiles('input[type=file]', file)
const heightSum = () =>
  inPage(page, (sk, world) => sk.terrainHeightmap(world).samples.reduce((sum, height) => sum + height))
const strokes = () => inPage(page, (sk, world) => sk.editState(world).undoSteps)

async function stroke(y = 230) {
  await page.mouse.move(390, y)
  await page.mouse.down()
  await page.mouse.move(410, y)
  await page.mouse.up()
}

async function type(label, text, index = 0) {
  const input = page.locator(`.side input[aria-label="${label}"]`).nth(index)
  await input.fill(text)
  await input.press('Enter')
  await input.blur()
}

/** Does something that makes the page ask, and gives the question. */
async function answering(answer, action) {
  const asked = page.waitForEvent('dialog').then((dialog) => dialog[answer]().then(() => dialog.message()))
  await action()
  return asked
}

async function dismissNotices() {
  await page.evaluate(() => document.querySelectorAll('.notice [aria-label=Dismiss]').forEach((cross) => cross.click()))
}

/** Whether all of it is on the screen, with nothing over its middle. */
const isInSight = (locator) =>
  locator.evaluate((target) => {
    const { left, top, right, bottom } = target.getBoundingClientRect()
    target.style.pointerEvents = 'auto'
    return bottom <= innerHeight && target.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2))
  })

test('the address follows the quality and the hour, and the page says what it leaves out', async () => {
  await click('Settings')
  await page.locator('select[aria-label=quality]').selectOption('medium')
  await until(() => parameter('quality')).toBe('medium')
  await page.locator('select[aria-label=quality]').selectOption('low')
  await type('time of day', '9')
  await until(() => parameter('time')).toBe('9.00')
  expect(await page.locator('.left-out').textContent()).toBe('')
  await click('Waves')
  await type('wind speed', '12')
  await shows('Not in the address: sea')
})

test('Apply, Undo and the status are in sight with every panel open', async () => {
  await click('Edit')
  await stroke()
  const status = page.getByText('Autosaved', { exact: true })
  expect(await isInSight(status)).toBe(true)
  expect(await isInSight(buttonNamed('Apply'))).toBe(true)
  expect(await isInSight(buttonNamed('Undo'))).toBe(true)
})

test('a new sea level keeps the sculpting', async () => {
  const sculpted = await heightSum()
  await page.getByLabel('Sea level').fill('25')
  await click('Apply')
  await until(() => inPage(page, (sk, world) => sk.first(world, sk.Sea).level)).toBe(25)
  expect(await heightSum()).toBe(sculpted)
  expect(await strokes()).toBe(1)
})

test('a Lowest above the Highest is refused, and a new scale is asked about first', async () => {
  const lowest = await page.getByLabel('Lowest').inputValue()
  await page.getByLabel('Lowest').fill('9000')
  await click('Apply')
  expect(await page.getByRole('alert').textContent()).toContain('is above Highest')
  await page.getByLabel('Lowest').fill(lowest)
  await page.getByLabel('Exaggeration').fill('2')
  expect(await answering('dismiss', () => click('Apply'))).toContain('without the edits')
  expect(await strokes()).toBe(1)
})

test('Walk from over the sea stands on dry land', async () => {
  await click('Walk')
  await until(() => inPage(page, (sk, world) => sk.first(world, sk.Walker).state)).toBe('standing')
  const ground = await inPage(page, (sk, world) => {
    const [x, , z] = world.get(world.single(sk.Camera), sk.Transform).position
    return sk.groundHeight(world, x, z)
  })
  expect(ground).toBeGreaterThan(25)
  await click('Fly')
})

test('all that was changed is back after the tab is closed', async () => {
  await click('Water')
  await type('absorption', '0.7', 1)
  await drop({ name: 'arm.glb', mimeType: 'model/gltf-binary', buffer: Buffer.from(await armBytes()) })
  await buttonNamed('Swell').waitFor()
  await shows(/^Autosaved$/)
  await click('Swell')
  await page.evaluate(() => new Promise(requestAnimationFrame))
  await shows(/^Autosaved$/)
  const sculpted = await heightSum()

  const context = page.context()
  await page.close()
  page = await open('apps/demo/index.html?scene=flat&quality=low', { context, draws: false })
  await page.locator('.splash').waitFor({ state: 'detached' })
  await skipPasses(page)
  await click('Restore')
  await shows('Not in the address: this world')
  const found = await inPage(page, ({ first, Sea, SeaMaterial, Sky, Animator }, world) => ({
    level: first(world, Sea).level,
    wind: first(world, Sea).windSpeed,
    absorption: first(world, SeaMaterial).absorption[1],
    hour: first(world, Sky).timeOfDay,
    clip: first(world, Animator).clip,
  }))
  expect(found).toEqual({ level: 25, wind: 12, absorption: 0.7, hour: 9, clip: 2 })
  expect(await heightSum()).toBe(sculpted)
  expect(parameter('scene')).toBeNull()
})

test('a world whose autosave is deleted counts as unsaved', async () => {
  await click('File')
  await answering('accept', () => page.getByRole('button', { name: /^Delete/ }).click())
  await shows('Not saved')
  const file = await coneFile('other.png')
  expect(await answering('accept', () => drop(file))).toContain('not saved')
  await page.getByRole('heading', { name: 'other.png' }).waitFor()
  expect(await page.getByText('are kept').count()).toBe(0)
})

test('a map with fine detail exports whole as R32, and that file opens at the same scale', async () => {
  const top = await inPage(page, (sk, world) => sk.groundRange(world)[1])
  await page.getByLabel('Fine detail').check()
  await click('Apply')
  await until(() => inPage(page, (sk, world) => 'coarse' in sk.first(world, sk.Terrain).source)).toBe(true)
  await click('Export')
  const [download] = await Promise.all([page.waitForEvent('download'), click('R32')])
  await drop({ name: download.suggestedFilename(), mimeType: '', buffer: readFileSync(await download.path()) })
  await shows('65 × 65 samples, 64 × 64 m apart. Values')
  expect(await inPage(page, (sk, world) => sk.groundRange(world)[1])).toBeCloseTo(top, 2)
  await dismissNotices()
})

test('Flat ground is in the address', async () => {
  await click('File', 'Flat ground')
  await until(() => parameter('scene')).toBe('flat')
})

test('the endless world asks before its warp takes the sculpting', async () => {
  await click('File', 'Endless world', 'Edit', 'Settings')
  await until(() => parameter('scene')).toBe('endless')
  await stroke(280)
  expect(await answering('dismiss', () => type('warp', '77'))).toContain('without any sculpting')
  expect(await strokes()).toBe(1)
  await answering('accept', () => type('warp', '78'))
  await until(() => JSON.parse(parameter('noise'))?.warp).toBe(78)
  await click('Settings', 'Fly')
  await dismissNotices()
})

test('a stream shows its credit as text, and speaks plainly of places, of far ground and of its host', async ({
  onTestFinished,
}) => {
  let isDown = false
  const host = await tileHost((path, zoom, x, y) => {
    const attribution = '<a href="https://example.org/terms">&lt;b&gt;Survey</a>'
    if (path === '/tiles.json')
      return new TextEncoder().encode(
        JSON.stringify({ tiles: [host.template], maxzoom: ZOOM, encoding: 'terrarium', attribution }),
      )
    if (isDown) return 400
    // Land lies only north of 30 degrees.
    return (y + 1) / 2 ** zoom > 0.42 && zoom > 3 ? terrariumTile(zoom, x, y, () => -200) : undefined
  })
  onTestFinished(host.close)
  await click('File', 'Anywhere on Earth…')
  await page.getByLabel('Heights').fill(`${host.address}/tiles.json`)
  await page.getByLabel('Place').fill('Paris')
  await click('Go')
  expect(await page.getByRole('alert').textContent()).toContain('cannot be looked up by name')
  await page.getByLabel('Place').fill('47.27, 11.4')
  await click('Go', 'Swap them')
  await until(() => parameter('at')).toBe('11.4,47.27')
  expect(await page.getByRole('link', { name: '<b>Survey' }).getAttribute('href')).toBe('https://example.org/terms')

  await dismissNotices()
  await click('Edit')
  await stroke(250)
  await shows('the brush reaches 2.5 km')
  await click('Fly')

  const flyOn = () =>
    inPage(page, (sk, world) => void (world.store(sk.Transform).position[world.single(sk.Camera)][0] += 50_000))
  isDown = true
  await flyOn()
  await shows('Cannot load')
  isDown = false
  await flyOn()
  await page.getByRole('alert').waitFor({ state: 'detached' })
})
