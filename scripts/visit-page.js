import assert from 'node:assert/strict'

const PATIENCE = 90_000

/** Runs in the page, before its scripts. */
function countDraws() {
  const { prototype } = WebGL2RenderingContext
  const draw = prototype.drawElementsInstanced
  prototype.drawElementsInstanced = function (...given) {
    window.draws = (window.draws ?? 0) + 1
    draw.apply(this, given)
  }
}

const hasDrawn = () => window.draws > 30

/** For a page that checks itself, and says when it has finished. */
export const isDone = () => window.isDone

/** Opens a page, waits for `until` to hold in it, and fails on an error there. Gives the scripts that it fetched. */
export async function visit(browser, address, { until = hasDrawn, needsWorker = false } = {}) {
  const page = await browser.newPage({ viewport: { width: 160, height: 100 } })
  const [scripts, errors, workers] = [[], [], []]
  page.on('response', (response) => /^http.*\.js$/.test(response.url()) && scripts.push(response.body()))
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => /Terrain workers failed/.test(message.text()) && errors.push(message.text()))
  page.on('worker', (worker) => workers.push(worker))
  await page.addInitScript(countDraws)
  await page.goto(address)
  await page.waitForFunction(until, null, { timeout: PATIENCE }).catch((error) => errors.push(error.message))
  assert.deepEqual(errors, [], `${address} had errors`)
  assert.ok(!needsWorker || workers.length > 0, `${address} started no worker`)
  const bodies = await Promise.all(scripts)
  await page.close()
  return bodies
}
