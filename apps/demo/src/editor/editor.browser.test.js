import { afterEach, expect, test } from 'vitest'
import { useBrowser } from '../../../../test/page.js'
import { coneFile, inPage, openDemo, reaches } from '../demo.test-helper.js'

const open = useBrowser()
const viewport = { width: 375, height: 520 }
let page
afterEach(() => page.context().close())

/** Sums that change with any height, and with any paint. */
const sums = (page) =>
  inPage(page, (sk, world) => {
    const sum = (values) => values.reduce((total, value) => total + value, 0)
    return { heights: sum(sk.terrainHeightmap(world).samples), paint: sum(sk.terrainBlendMap(world).data) }
  })

async function startEditing(page) {
  await page.getByRole('button', { name: 'Close' }).click()
  await page.getByRole('button', { name: 'Edit' }).click()
}

async function drag({ mouse }, y = 250) {
  await mouse.move(160, y)
  await mouse.down()
  await mouse.move(220, y, { steps: 3 })
  await mouse.up()
}

const restore = async (page) => {
  await page.getByRole('button', { name: 'Restore' }).click()
  await page.waitForSelector('.import', { state: 'detached' })
  await reaches(page, 'ready')
}

const saved = (page) => page.getByText('Autosaved', { exact: true }).waitFor()

test('sculpting and painting by mouse can be undone, and are there after a reload', async () => {
  page = await openDemo(open, '', { viewport })
  const untouched = await sums(page)
  await startEditing(page)
  await drag(page)
  const raised = await sums(page)
  expect(raised.heights).toBeGreaterThan(untouched.heights)

  await page.getByRole('button', { name: 'Paint', exact: true }).click()
  await drag(page)
  const painted = await sums(page)
  expect(painted.paint).toBeGreaterThan(untouched.paint)
  await page.keyboard.press('Control+KeyZ')
  expect(await sums(page)).toEqual(raised)
  await page.keyboard.press('Control+KeyZ')
  expect(await sums(page)).toEqual(untouched)
  for (const key of ['Control+Shift+KeyZ', 'Control+Shift+KeyZ']) await page.keyboard.press(key)

  await page.waitForTimeout(500)
  await saved(page)
  await page.reload()
  await reaches(page, 'ready')
  expect(await sums(page)).toEqual(untouched)
  await restore(page)
  expect(await sums(page)).toEqual(painted)
})

test('two tabs on the same work keep a record each', async () => {
  page = await openDemo(open, '', { viewport })
  await startEditing(page)
  await drag(page)
  await saved(page)
  await page.evaluate(() => (window.requestAnimationFrame = () => 0))
  const other = await openDemo(open, '', { context: page.context() })
  await restore(other)
  await other.keyboard.press('KeyE')
  await drag(other, 230)
  await saved(other)
  await other.getByRole('button', { name: 'File' }).click()
  await other.getByText('Autosaved, until').waitFor()
  expect(await other.getByRole('button', { name: /^Delete/ }).count()).toBe(2)
})

test('a finger sculpts; with storage full the page says so, and asks before edits are lost', async () => {
  const before = () =>
    (IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError')
    })
  page = await openDemo(open, '', { viewport, hasTouch: true, before })
  const untouched = await sums(page)
  await startEditing(page)
  await page.touchscreen.tap(187, 250)
  await page.getByText('storage is full').waitFor()
  const edited = await sums(page)
  expect(edited.heights).toBeGreaterThan(untouched.heights)

  const asked = page.waitForEvent('dialog')
  await page.setInputFiles('input[type=file]', await coneFile('other.png'))
  await (await asked).dismiss()
  await reaches(page, 'ready')
  expect(await sums(page)).toEqual(edited)
})
