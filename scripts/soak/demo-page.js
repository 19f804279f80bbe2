// What is done to the demo's page, whether it shows a scene or the game.
import { setTimeout as sleep } from 'node:timers/promises'
import { inPage, reaches } from '../../apps/demo/src/in-page.test-helper.js'
import { WatchedPage } from './watched-page.js'

const VIEWPORT = { width: 640, height: 520 }
/** GL objects are made on demand, and two censuses of a living scene differ by up to this many, either way. */
const GL_JITTER = 10

export async function openDemo(run, scene) {
  const watched = await WatchedPage.open(run, `apps/demo/?scene=${scene}&quality=${run.quality}`, VIEWPORT)
  await reaches(watched.page, 'ready')
  return watched
}

export const click = (page, name) => page.getByRole('button', { name, exact: true }).click()

/** To another width in each round. */
export const resize = (page, round) => page.setViewportSize({ ...VIEWPORT, width: 480 + ((round * 97) % 300) })

/** A headless page cannot go behind another, so it is frozen, as a hidden tab is in the end. */
async function freeze({ devtools }) {
  for (const state of ['frozen', 'active']) {
    await devtools.send('Page.setWebLifecycleState', { state })
    await sleep(1000)
  }
}

function loseContext(page) {
  return page.evaluate(async () => {
    const canvas = document.querySelector('canvas')
    const next = (type) => new Promise((resolve) => canvas.addEventListener(type, resolve, { once: true }))
    const loss = canvas.getContext('webgl2').getExtension('WEBGL_lose_context')
    await Promise.all([next('webglcontextlost'), loss.loseContext()])
    await new Promise((resume) => setTimeout(resume, 1000))
    await Promise.all([next('webglcontextrestored'), loss.restoreContext()])
  })
}

const outlastCaches = (page) => page.evaluate(async () => (await import('/scripts/soak/drawing.js')).outlastCaches())

/**
 * Plays a round to warm up, and then rounds for some minutes, with a census before those and after. `rest` brings the
 * page to the same state each time. `round` is given its number, its deadline, and `upset`, to call in mid-play.
 */
export async function soakRounds(watched, { title, minutes, round, rest }) {
  const { page } = watched
  const halfTime = (minutes / 2) * 60_000
  let played = 0

  async function censusAtRest(emptyCaches) {
    await page.setViewportSize(VIEWPORT)
    await rest()
    await emptyCaches()
    await inPage(page, async ({ RenderStats }, world) => {
      const stats = Object.assign(world.resource(RenderStats), { settled: false })
      while (!stats.settled) await new Promise(requestAnimationFrame)
    })
    return watched.census()
  }

  async function soakHalf(manner, upset, emptyCaches) {
    const before = await censusAtRest(emptyCaches)
    const start = Date.now()
    const first = played
    const deadline = start + halfTime
    do await round(++played, deadline, upset)
    while (Date.now() < deadline)
    const taken = ((Date.now() - start) / 60_000).toFixed(1)
    const heading = `${title}, ${manner}, ${played - first} times in ${taken} minutes`
    watched.compare(heading, before, await censusAtRest(emptyCaches), { glObjects: GL_JITTER })
  }

  const hide = () => freeze(watched)
  const lose = () => loseContext(page)
  // A model's levels of detail are uploaded when first seen, so the warm-up must get as far as a measured round does.
  await round(0, Date.now() + halfTime, hide)
  // A lost context empties the renderer's caches, which would hide their growth. So the first half keeps its own.
  await soakHalf('in one context', hide, () => outlastCaches(page))
  await soakHalf('losing the context', () => hide().then(lose), lose)
  await page.close()
}
