import assert from 'node:assert/strict'
import { setTimeout as wait } from 'node:timers/promises'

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
  const scripts = []
  const errors = []
  const workers = []
  page.on('response', (response) => /^http.*\.js$/.test(response.url()) && scripts.push(response.body()))
  page.on('pageerror', (error) => errors.push(error.message))
  page.on(
    'console',
    (message) =>
      /workers? failed|violates the following Content Security/i.test(message.text()) && errors.push(message.text()),
  )
  page.on('worker', (worker) => workers.push(worker))
  await page.addInitScript(countDraws)
  await page.goto(address)
  // Playwright's waitForFunction needs eval, which a page's policy may forbid.
  const deadline = Date.now() + PATIENCE
  while (errors.length === 0 && !(await page.evaluate(until))) {
    if (Date.now() > deadline) errors.push(`${until} did not hold within ${PATIENCE / 1000} s.`)
    await wait(100)
  }
  assert.deepEqual(errors, [], `${address} had errors`)
  assert.ok(!needsWorker || workers.length > 0, `${address} started no worker`)
  const bodies = await Promise.all(scripts)
  await page.close()
  return bodies
}
