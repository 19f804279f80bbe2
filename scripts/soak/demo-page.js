// What is done to the demo's page, whether it shows a scene or the game.
import { setTimeout as sleep } from 'node:timers/promises'
import { inPage, reaches } from '../../apps/demo/src/in-page.test-helper.js'
import { WatchedPage } from './watched-page.js'

const VIEWPORT = { width: 640, height: 520 }

export async function openDemo(run, scene) {
  const watched = await WatchedPage.open(run, `apps/demo/?scene=${scene}&quality=${run.quality}`, VIEWPORT)
  await reaches(watched.page, 'ready')
  return watched
}

export const click = (page, name) => page.getByRole('button', { name, exact: true }).click()

/** To another width in each round. */
export const resize = (page, round) => page.setViewportSize({ ...VIEWPORT, width: 480 + ((round * 97) % 300) })

/** A headless page cannot go behind another, so it is frozen, as a hidden tab is in the end. */
export async function freeze({ devtools }) {
  for (const state of ['frozen', 'active']) {
    await devtools.send('Page.setWebLifecycleState', { state })
    await sleep(1000)
  }
}

export function loseContext(page) {
  return page.evaluate(async () => {
    const canvas = document.querySelector('canvas')
    const next = (type) => new Promise((resolve) => canvas.addEventListener(type, resolve, { once: true }))
    const loss = canvas.getContext('webgl2').getExtension('WEBGL_lose_context')
    await Promise.all([next('webglcontextlost'), loss.loseContext()])
    await new Promise((resume) => setTimeout(resume, 1000))
    await Promise.all([next('webglcontextrestored'), loss.restoreContext()])
  })
}

/**
 * Plays a round to warm up, and then rounds for some minutes, with a census before those and after. `rest` brings the
 * page to the same state each time, and a fresh context then holds only what that state needs.
 */
export async function soakRounds(watched, { title, minutes, round, rest }) {
  const { page } = watched
  async function censusAtRest() {
    await page.setViewportSize(VIEWPORT)
    await rest()
    await loseContext(page)
    await inPage(page, async ({ RenderStats }, world) => {
      const stats = Object.assign(world.resource(RenderStats), { settled: false })
      while (!stats.settled) await new Promise(requestAnimationFrame)
    })
    return watched.census()
  }

  await round(0, Date.now())
  const before = await censusAtRest()
  const start = Date.now()
  const deadline = start + minutes * 60_000
  let rounds = 0
  do await round(++rounds, deadline)
  while (Date.now() < deadline)
  const taken = ((Date.now() - start) / 60_000).toFixed(1)
  watched.compare(`${title}, ${rounds} times in ${taken} minutes`, before, await censusAtRest())
  await page.close()
}
