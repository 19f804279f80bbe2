import { PROBES } from './probes.js'

/** Megabytes by which a heap may grow: compiled code and caches settle slowly. By default, counts may not grow at all. */
const SLACK = { heap: 4, wasm: 4 }
/** Milliseconds. */
const PATIENCE = 180_000
const SETTLING = 3000

const megabytes = (bytes) => Math.round(bytes / 1e5) / 10

/** A page whose errors and leaks go to `faults`. */
export class WatchedPage {
  static async open({ browser, address, faults }, path, viewport) {
    const page = await browser.newPage({ viewport })
    page.setDefaultTimeout(PATIENCE)
    page.on('pageerror', (error) => faults.add(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error' || /INVALID|workers failed/.test(message.text())) faults.add(message.text())
    })
    for (const probe of PROBES) await page.addInitScript(probe)
    await page.goto(address + path)
    return new WatchedPage(page, await page.context().newCDPSession(page), faults)
  }

  constructor(page, devtools, faults) {
    Object.assign(this, { page, devtools, faults })
  }

  async census() {
    const { page, devtools } = this
    await page.waitForTimeout(SETTLING)
    for (let pass = 0; pass < 3; pass++) await devtools.send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage')
    return {
      heap: megabytes(usedSize + backingStorageSize),
      wasm: megabytes(await page.evaluate(() => window.wasmBytes())),
      glObjects: await page.evaluate(() => window.glObjects.size),
      workers: page.workers().length,
      listeners: (await devtools.send('Memory.getDOMCounters')).jsEventListeners,
    }
  }

  /** Prints two censuses, and notes what has grown. */
  compare(title, before, after, moreSlack) {
    const slack = { ...SLACK, ...moreSlack }
    console.log(title)
    console.table({ before, after })
    for (const name in before)
      if (after[name] > before[name] + (slack[name] ?? 0)) this.faults.add(`${title}: ${name} grew.`)
  }
}
