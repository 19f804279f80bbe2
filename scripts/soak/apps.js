// Apps that are created, run for a few frames and disposed, on one canvas.
import { WatchedPage } from './watched-page.js'

const WARM_UP = 6
const APPS = 100
/** Milliseconds after which the worker that decodes tiles has ended. */
const IDLE = 6000

export async function soakApps(run) {
  const watched = await WatchedPage.open(run, 'test/stage.html', { width: 160, height: 100 })
  const { page } = watched
  const { quality } = run
  const { tiles, models } = run.fixtures
  const files = models.map(({ buffer }) => [...buffer])
  await page.waitForFunction(() => window.sk)
  async function censusAfter(count) {
    await page.evaluate(createAndDispose, { count, quality, tiles, files })
    await page.waitForTimeout(IDLE)
    return watched.census()
  }
  watched.compare(`${APPS} apps`, await censusAfter(WARM_UP), await censusAfter(APPS))
  await page.close()
}

/** Runs in the page. Each app has a file's ground, noise or a stream, and an animated model that falls on it. */
async function createAndDispose({ count, quality, tiles, files }) {
  const { sk } = window
  const canvas = (window.canvas ??= Object.assign(document.createElement('canvas'), { width: 96, height: 64 }))
  const sources = [
    () => sk.field(129, 512, (x) => x / 9),
    (seed) => sk.createNoiseSource({ seed }),
    (seed) => sk.openTerrain(tiles, { origin: [seed / 10, 0] }),
  ]
  for (let seed = 0; seed < count; seed++) {
    const land = [sk.terrain({ source: await sources[seed % sources.length](seed) }), sk.sea(), sk.sky(), sk.woods()]
    const view = [sk.flyCamera(), sk.renderer({ canvas, quality })]
    const app = sk.createApp([...land, await sk.physics(), sk.AnimationSystem, ...view])
    const { world } = app
    await sk.loadGround(world, [0, 0], 50)

    const model = await sk.readModel(Uint8Array.from(files[seed % files.length]))
    const position = [0, Math.max(0, sk.groundHeight(world, 0, 0)) + 5, 0]
    const parts = [sk.Mesh.with({ model }), sk.Animator.with({ clip: 'Run' }), sk.Collider.with({ shape: 'mesh' })]
    const body = world.spawn(sk.Transform.with({ position }), sk.RigidBody, ...parts)
    await sk.loadGround(world)
    app.step(30)
    if (!(world.get(body, sk.Transform).position[1] < position[1])) throw new Error('The body did not fall.')

    sk.startLoop(app)
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
    app.dispose()
  }
}
