// The steps in the manual that take a hand on the mouse or in an editor.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const PATIENCE = 90_000
/** Milliseconds. Vite's watcher drops a change that comes within 50 of the last. */
const BETWEEN_SAVES = 500

/** `address` serves the manual's code from its source, which is in `folder`. */
export async function followManual(browser, address, folder) {
  const page = await browser.newPage({ viewport: { width: 640, height: 480 } })
  page.setDefaultTimeout(PATIENCE)
  await recordWalk(page, address, folder)
  await editSystem(page, address, folder)
}

/** The tutorial's recording, which its last test replays. */
async function recordWalk(page, address, folder) {
  await page.goto(`${address}tutorial/`)
  await page.getByRole('button', { name: 'Inspector' }).click()
  await page.getByRole('button', { name: 'Record' }).click()
  await page.keyboard.down('KeyW')
  await page.getByText(/[1-5] of 5 eggs/).waitFor()
  const stop = page.getByText('Stop recording and save')
  const [download] = await Promise.all([page.waitForEvent('download'), stop.click()])
  await page.keyboard.up('KeyW')
  await download.saveAs(join(folder, 'tutorial', download.suggestedFilename()))
}

/** Saves a system twice, and checks that each edit runs in the world that was there before. */
async function editSystem(page, address, folder) {
  const file = join(folder, 'schedule/clock.ts')
  const original = readFileSync(file, 'utf8')
  await page.goto(`${address}schedule/`)
  await page.waitForFunction(() => Number(document.title.split(' ')[1]) > 30)
  await page.evaluate(() => (window.isSamePage = true))
  for (const word of ['Once', 'Twice']) {
    await page.waitForTimeout(BETWEEN_SAVES)
    writeFileSync(file, original.replace('`Tick ', `\`${word} `))
    await page.waitForFunction((word) => document.title.startsWith(word), word)
    assert.ok(await page.evaluate(() => window.isSamePage), 'Editing a system reloaded the page.')
  }
}
