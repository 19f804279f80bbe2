// Uses the demo hard, then creates and disposes 100 apps, and checks that nothing has leaked. `pnpm soak 3` takes 3 minutes, not 20.
import { serve } from '../test/serve.js'
import { launchBrowser } from './browser.js'

const minutes = Number(process.argv[2] ?? 20)
/** Megabytes by which the heap may differ: compiled code and caches settle slowly. */
const HEAP_SLACK = 4

/** Runs in the page, before its scripts. */
function countGlObjects() {
  const { prototype } = WebGL2RenderingContext
  window.glObjects = new Set()
  // A lost context cannot list a program's shaders, and takes them with it. All else must still be deleted.
  const forgetShaders = () =>
    window.glObjects.forEach((made) => made instanceof WebGLShader && window.glObjects.delete(made))
  addEventListener('webglcontextlost', forgetShaders, true)
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program', 'Shader']) {
    const [create, remove] = [prototype[`create${kind}`], prototype[`delete${kind}`]]
    prototype[`create${kind}`] = function (...given) {
      const made = create.apply(this, given)
      window.glObjects.add(made)
      return made
    }
    prototype[`delete${kind}`] = function (object) {
      window.glObjects.delete(object)
      remove.call(this, object)
    }
  }
}

const faults = []
const [{ address, close }, browser] = await Promise.all([serve(), launchBrowser()])

async function openPage(path) {
  const page = await browser.newPage({ viewport: { width: 640, height: 520 } })
  page.setDefaultTimeout(180_000)
  page.on('pageerror', (error) => faults.push(error.message))
  page.on(
    'console',
    (message) => (message.type() === 'error' || /INVALID/.test(message.text())) && faults.push(message.text()),
  )
  await page.addInitScript(countGlObjects)
  await page.goto(address + path)
  return [page, await page.context().newCDPSession(page)]
}

async function census(page, devtools) {
  await page.waitForTimeout(3000)
  for (let pass = 0; pass < 3; pass++) await devtools.send('HeapProfiler.collectGarbage')
  const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage')
  return {
    heap: Math.round((usedSize + backingStorageSize) / 1e5) / 10,
    glObjects: await page.evaluate(() => window.glObjects.size),
    workers: page.workers().length,
    listeners: (await devtools.send('Memory.getDOMCounters')).jsEventListeners,
  }
}

function report(title, before, after) {
  console.log(title)
  console.table({ before, after })
  for (const name in before)
    if (after[name] > before[name] + (name === 'heap' ? HEAP_SLACK : 0)) faults.push(`${title}: ${name} grew.`)
}

async function soakDemo() {
  const [page, devtools] = await openPage('apps/demo/')
  const { keyboard, mouse } = page
  const ready = () => page.waitForSelector('body[data-state=ready]', { state: 'attached' })

  async function openScene(name) {
    await page.getByRole('button', { name: 'File' }).click()
    await page.getByRole('button', { name, exact: true }).click()
    await page.waitForTimeout(500)
    await ready()
  }

  async function loseContext() {
    const loss = await page.evaluateHandle(() =>
      document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context'),
    )
    await loss.evaluate((loss) => loss.loseContext())
    await page.waitForTimeout(1000)
    await loss.evaluate((loss) => loss.restoreContext())
    await loss.dispose()
  }

  async function use(scene, round) {
    await openScene(scene)
    await page.setViewportSize({ width: 480 + ((round * 97) % 300), height: 520 })
    await keyboard.press('KeyE')
    for (const key of ['Digit1', 'Digit9', 'Digit3']) {
      await keyboard.press(key)
      await mouse.move(200, 255)
      await mouse.down()
      await mouse.move(300, 260, { steps: 3 })
      await mouse.up()
    }
    for (const key of ['Control+KeyZ', 'KeyE']) await keyboard.press(key)
    await keyboard.down('KeyW')
    await page.waitForTimeout(8000)
    await keyboard.up('KeyW')
    // A headless page cannot go behind another, so it is frozen, as a hidden tab is in the end.
    for (const state of ['frozen', 'active']) {
      await devtools.send('Page.setWebLifecycleState', { state })
      await new Promise((resume) => setTimeout(resume, 1000))
    }
    await loseContext()
  }

  async function round(count) {
    for (const scene of ['Generated island', 'Endless world', 'Classic scene']) await use(scene, count)
  }

  /** The same scene in a fresh context each time, so that the counts can be compared. */
  async function atRest() {
    await page.setViewportSize({ width: 640, height: 520 })
    await openScene('Flat ground')
    await page.waitForTimeout(9000)
    await loseContext()
    return census(page, devtools)
  }

  await ready()
  await round(0)
  const [before, start] = [await atRest(), Date.now()]
  let rounds = 0
  while (Date.now() - start < minutes * 60_000) await round(++rounds)
  report(
    `${rounds} rounds of three scenes in ${Math.round((Date.now() - start) / 60_000)} minutes`,
    before,
    await atRest(),
  )
  await page.close()
}

async function soakApps() {
  const [page, devtools] = await openPage('test/stage.html')
  await page.waitForFunction(() => window.sk)
  const createAndDispose = async (count) => {
    const { sk } = window
    const canvas = (window.canvas ??= Object.assign(document.createElement('canvas'), { width: 96, height: 64 }))
    for (let seed = 0; seed < count; seed++) {
      const source = seed % 2 ? sk.createNoiseSource({ seed }) : sk.field(129, 512, (x) => x / 9)
      const app = sk.createApp([
        sk.terrain({ source }),
        sk.sea(),
        sk.sky(),
        sk.woods(),
        sk.flyCamera(),
        sk.renderer({ canvas }),
      ])
      sk.startLoop(app)
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
      app.dispose()
    }
  }
  await page.evaluate(createAndDispose, 4)
  const before = await census(page, devtools)
  await page.evaluate(createAndDispose, 100)
  report('100 apps', before, await census(page, devtools))
}

try {
  await soakDemo()
  await soakApps()
} finally {
  await Promise.all([browser.close(), close()])
}
if (faults.length > 0) throw new Error([...new Set(faults)].join('\n'))
console.log('Nothing leaked, and the console had no error.')
