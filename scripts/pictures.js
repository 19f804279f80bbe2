// Takes the README's pictures from the demo, by address. It takes a minute or two on a software renderer.
import { serve } from '../test/serve.js'
import { launchBrowser } from './browser.js'

const PICTURES = {
  game: { query: 'scene=game', width: 1280, height: 560, prepare: lightBeacon },
  island: { query: 'scene=island', width: 720, height: 405 },
  wood: { query: 'camera=720,47.8,200,1.2,0.05&time=9', width: 720, height: 405 },
  meadow: { query: 'camera=-800,10.7,920,-0.8,0', width: 720, height: 405 },
}

/** Runs in the page. The bot plays until the first beacon burns, and walks on a little. */
async function lightBeacon() {
  const paths = ['bot.test-helper.js', 'rules/beacons.ts', 'rules/state.ts'].map(
    (name) => `/apps/demo/src/game/${name}`,
  )
  const { play, Lit, Game, Input, Time } = Object.assign(
    {},
    ...(await Promise.all([...paths, '/packages/core/src/index.ts'].map((path) => import(path)))),
  )
  const { app } = window
  const { world } = app
  let isDrawn = false
  app.schedule.wrap((system, run) => (isDrawn || !/ender/.test(system.phase)) && run())
  play(app, () => world.query(Lit).length > 0)
  app.step(200)
  world.resource(Game).seconds = 255
  world.resource(Input).look.splice(0, 2, -2.35, 0.08)
  app.update(0.1)
  isDrawn = world.resource(Time).paused = true
  for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame)
}

const [{ address, close }, browser] = await Promise.all([serve(), launchBrowser()])
for (const [name, { query, prepare, ...viewport }] of Object.entries(PICTURES)) {
  const page = await browser.newPage({ viewport })
  page.setDefaultTimeout(300_000)
  await page.goto(`${address}apps/demo/?${query}&quality=high&ui=0`)
  await page.waitForSelector('body[data-state=ready]', { state: 'attached' })
  if (prepare) await page.evaluate(prepare)
  await page.screenshot({ path: `docs/pictures/${name}.jpg`, quality: 88 })
  await page.close()
}
await Promise.all([browser.close(), close()])
