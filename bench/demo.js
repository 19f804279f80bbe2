import { figure, table } from './report.js'

/** Opens the demo as a visitor does, holds W, and counts frames. */
export async function demo(openPage) {
  const rows = [['Window', 'Frames a second', 'Drawn at']]
  for (const [width, height] of [
    [960, 540],
    [1280, 720],
    [1920, 1080],
  ]) {
    const page = await openPage('apps/demo/index.html', 'app', { width, height })
    await page.waitForSelector('body[data-state=ready]', { state: 'attached', timeout: 300_000 })
    await page.keyboard.down('KeyW')
    await page.waitForTimeout(3000)
    const [rate, size] = await page.evaluate(async () => {
      const start = await new Promise(requestAnimationFrame)
      const canvas = document.querySelector('canvas')
      let frames = 1
      while ((await new Promise(requestAnimationFrame)) - start < 10_000) frames++
      return [(1000 * frames) / (performance.now() - start), `${canvas.width}x${canvas.height}`]
    })
    rows.push([`${width}x${height}`, figure(rate), size])
    await page.close()
  }
  table('The demo in flight, on auto', rows)
}
