import { figure, table } from './report.js'

/** Milliseconds for `auto` to find its step. */
const SETTLING = 12_000

/** Opens the demo as a visitor does, holds W, and counts frames. */
export async function demo(openPage) {
  const rows = [['Scene', 'Window', 'Frames a second', 'Drawn at']]
  for (const [scene, width, height] of [
    ['game', 960, 540],
    ['island', 960, 540],
    ['island', 1920, 1080],
  ]) {
    const page = await openPage(`apps/demo/index.html?scene=${scene}`, 'app', { width, height })
    await page.waitForSelector('body[data-state=ready]', { state: 'attached', timeout: 300_000 })
    if (scene === 'game') await page.getByRole('button', { name: 'Play' }).click()
    await page.keyboard.down('KeyW')
    await page.waitForTimeout(SETTLING)
    const [rate, size] = await page.evaluate(async () => {
      const start = await new Promise(requestAnimationFrame)
      const canvas = document.querySelector('canvas')
      let frames = 1
      while ((await new Promise(requestAnimationFrame)) - start < 10_000) frames++
      return [(1000 * frames) / (performance.now() - start), `${canvas.width}x${canvas.height}`]
    })
    await page.screenshot({ path: `bench/out/auto-${scene}-${width}.png` })
    rows.push([scene, `${width}x${height}`, figure(rate), size])
    await page.close()
  }
  table('The demo in motion, on auto', rows)
}
