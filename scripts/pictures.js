// Takes the README's pictures from the demo, by address. It takes a minute or two on a software renderer.
import { serve } from '../test/serve.js'
import { launchBrowser } from './browser.js'

const PICTURES = {
  island: { query: 'scene=island', width: 1440, height: 640 },
  beach: { query: 'camera=-300,2.7,1283,1,-0.03', width: 720, height: 405 },
  sunset: { query: 'camera=1500,40,1500,1.1,0.03&time=17.75', width: 720, height: 405 },
  endless: { query: 'scene=endless', width: 720, height: 405 },
}

const [{ address, close }, browser] = await Promise.all([serve(), launchBrowser()])
for (const [name, { query, ...viewport }] of Object.entries(PICTURES)) {
  const page = await browser.newPage({ viewport })
  page.setDefaultTimeout(300_000)
  await page.goto(`${address}apps/demo/?${query}&quality=high&ui=0`)
  await page.waitForSelector('body[data-state=ready]', { state: 'attached' })
  await page.screenshot({ path: `docs/pictures/${name}.jpg`, quality: 88 })
  await page.close()
}
await Promise.all([browser.close(), close()])
