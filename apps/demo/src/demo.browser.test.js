import { readdirSync, readFileSync } from 'node:fs'
import { readHeightmap, writePicture } from 'skerry/formats'
import { afterEach, expect, test } from 'vitest'
import { armBytes } from '../../../test/arm-model.js'
import { useBrowser } from '../../../test/page.js'
import { coneFile, inPage, openDemo, reaches } from './demo.test-helper.js'

const open = useBrowser()
let page
afterEach(() => page.context().close())

const cameraPose = () => inPage(page, (sk, world) => world.get(world.single(sk.Camera), sk.Transform))
const top = () => inPage(page, (sk, world) => sk.groundRange(world)[1])

test('the island is made behind a splash and a progress bar, W flies over it, and the canvas follows the window', async () => {
  page = await open('apps/demo/index.html?quality=low&camera=10,700,1500,0,-0.3', {
    deviceScaleFactor: 1.5,
    draws: false,
  })
  await page.waitForSelector('body:has(.splash) progress')
  await reaches(page, 'ready')
  expect(await page.locator('.splash').count()).toBe(0)
  expect(await top()).toBeGreaterThan(200)
  expect(await cameraPose()).toMatchObject({ position: [10, 700, 1500], pitch: -0.3 })
  await page.keyboard.down('KeyW')
  await expect.poll(async () => (await cameraPose()).position[2], { timeout: 60_000 }).toBeLessThan(1480)
  await page.setViewportSize({ width: 200, height: 100 })
  await page.waitForSelector('canvas[width="300"][height="150"]')
})

test.each(['classic', 'endless'])('the %s scene gets ready, with no interface under ui=0', async (scene) => {
  page = await open(`apps/demo/index.html?scene=${scene}&ui=0&quality=low`, { draws: false })
  await reaches(page, 'ready')
  expect(await page.locator('button:visible').count()).toBe(0)
  const found = await inPage(page, (sk, world) => ({
    far: sk.groundHeight(world, 1e6, 0) !== undefined,
    model: world.get(world.single(sk.Sea), sk.Sea).model,
  }))
  expect(found).toEqual(scene === 'classic' ? { far: false, model: 'sine' } : { far: true, model: 'gerstner' })
})

test('a bad file shows why, as text, and the world stays; a good one replaces it, rescales and exports', async () => {
  page = await openDemo(open, '', { viewport: { width: 480, height: 480 } })
  const before = await top()
  const cone = await coneFile()
  await page.setInputFiles('input[type=file]', { ...cone, name: '<b>cut.png', buffer: cone.buffer.subarray(0, 60) })
  await reaches(page, 'error')
  expect(await page.getByRole('alert').textContent()).toContain('<b>cut.png')
  expect(await top()).toBe(before)

  const text = 'ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\n800 810 820\n830 840 850'
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([text], 'site.asc'))
    return transfer
  }, text)
  await page.dispatchEvent('canvas', 'drop', { dataTransfer })
  await page.getByText('3 × 2 samples, 30 × 30 m apart').waitFor()
  expect(await top()).toBe(850)
  await page.getByLabel('Exaggeration').fill('2')
  await page.getByRole('button', { name: 'Apply' }).click()
  await expect.poll(top, { timeout: 60_000 }).toBe(1700)

  await page.getByRole('button', { name: 'Export' }).click()
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Float TIFF').click()])
  const { samples } = await readHeightmap(readFileSync(await download.path()))
  expect([...samples]).toEqual([1600, 1620, 1640, 1660, 1680, 1700])
})

test('a dropped model stands on the ground in view, and plays the clip that is chosen', async () => {
  page = await openDemo(open, '', { viewport: { width: 480, height: 400 } })
  const buffer = Buffer.from(await armBytes())
  await page.setInputFiles('input[type=file]', { name: 'arm.glb', mimeType: 'model/gltf-binary', buffer })
  await page.getByRole('button', { name: 'Swell' }).click()
  const found = await inPage(page, (sk, world) => {
    const arm = world.single(sk.Mesh)
    const [x, y, z] = world.get(arm, sk.Transform).position
    const { inView, distance } = sk.screenPosition(world, document.querySelector('canvas'), [x, y + 1, z])
    const above = y - Math.max(sk.groundHeight(world, x, z), sk.seaHeight(world, x, z))
    return { inView, isNear: distance < 8, above, clip: world.get(arm, sk.Animator).clip }
  })
  expect(found).toEqual({ inView: true, isNear: true, above: expect.closeTo(0, 0), clip: 2 })
})

test('files that are chosen together take their roles in the classic scene by name', async () => {
  page = await openDemo(open, 'ui=0')
  const image = async (name, grey) => {
    const buffer = Buffer.from(await writePicture({ width: 1, height: 1, data: Uint8Array.of(grey) }))
    return { name, mimeType: 'image/png', buffer }
  }
  const names = [0, 1, 2, 3, 4, 5]
    .map((face) => `SkyBox${face}.png`)
    .concat('detail-texture.png', 'terrain-texture3.png')
  await page.setInputFiles('input[type=file]', [
    ...(await Promise.all(names.map(image))),
    await coneFile('heightmap.png'),
  ])
  const roles = () =>
    inPage(page, (sk, world) => {
      const [sky, sea, ground] = [sk.Sky, sk.SeaMaterial, sk.TerrainMaterial].map((part) =>
        world.get(world.single(part), part),
      )
      return [...(sky.images ?? []), sea.texture, ground.detailMap, ground.colourMap].map((picture) => picture?.data[0])
    })
  await expect.poll(roles, { timeout: 60_000 }).toEqual([0, 1, 2, 3, 4, 5, 6, 7])
})

test('the inspector switches a system off, and edits a component of the user’s own', async () => {
  page = await openDemo(open, '', { viewport: { width: 400, height: 600 } })
  await inPage(page, (sk, world) => void world.spawn((window.Fuel = sk.defineComponent('Fuel', { litres: 40 }))))
  await page.getByRole('button', { name: 'Inspector' }).click()
  const row = (label) => page.locator('.side .tp-lblv', { hasText: label })
  await page.getByRole('button', { name: 'Entities' }).click()
  await row('entity')
    .locator('select')
    .selectOption({ label: await page.locator('option', { hasText: 'Fuel' }).textContent() })
  await row('litres').locator('input').fill('12')
  await page.keyboard.press('Enter')
  expect(await inPage(page, (_, world) => world.get(world.single(window.Fuel), window.Fuel).litres)).toBe(12)

  await page.getByRole('button', { name: 'Schedule' }).click()
  await row('Wave').locator('label').click()
  expect(await inPage(page, (sk) => window.app.schedule.isEnabled(sk.WaveSystem))).toBe(false)
})

test('a phone shows one panel at a time, and gets each back', async () => {
  page = await openDemo(open, '', { viewport: { width: 390, height: 700 } })
  const panels = () => page.locator('.import, .editor, .side:not(:empty)').filter({ visible: true })
  const shownAfter = async (name) => {
    await page.locator('.bar').getByRole('button', { name, exact: true }).click()
    return panels().evaluateAll((shown) => shown.map(({ classList }) => classList[0]).join())
  }
  const shown = []
  for (const name of ['Settings', 'Edit', 'Settings', 'Inspector', 'Inspector', 'Fly'])
    shown.push(await shownAfter(name))
  expect(shown).toEqual(['side', 'editor', 'side', 'side', 'editor', 'import'])
})

test('without WebGL2 the page says so', async () => {
  page = await open('apps/demo/index.html', { before: () => (HTMLCanvasElement.prototype.getContext = () => null) })
  await reaches(page, 'error')
  expect(await page.getByRole('alert').textContent()).toContain('WebGL2')
})

test('a GPU that cannot draw gives an error on the page, and never says ready', async () => {
  const before = () => (WebGL2RenderingContext.prototype.checkFramebufferStatus = () => 0x8cdd)
  page = await open('apps/demo/index.html?scene=classic', { before })
  await reaches(page, 'error')
  expect(await page.getByRole('alert').textContent()).toMatch(/GPU cannot draw a picture of \d+x\d+/)
})

test('a context that stays lost is reported, until it comes back', async () => {
  page = await openDemo(open)
  await page.evaluate(() => {
    window.loss = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context')
    window.loss.loseContext()
  })
  expect(await page.getByRole('alert').textContent()).toContain('graphics card')
  await page.evaluate(() => window.loss.restoreContext())
  await reaches(page, 'ready')
  expect(await page.getByRole('alert').count()).toBe(0)
})

const examples = readdirSync('examples', { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
  .map(({ name }) => name)

test.each(examples)('the %s example runs and draws', async (name) => {
  page = await open(`apps/demo/example.html?name=${name}`, { viewport: { width: 160, height: 100 } })
  await page.waitForFunction(() => window.app)
  const triangles = () => inPage(page, (sk, world) => world.resource(sk.RenderStats).triangles)
  await expect.poll(triangles, { timeout: 60_000 }).toBeGreaterThan(1000)
})
