// Opens the built demo's scenes in Firefox on Mesa, and checks for errors and for the picture that Chromium draws on
// SwiftShader. `pnpm check:browsers webkit` does the same in WebKitGTK. The pictures go to bench/out/browsers.
import assert from 'node:assert/strict'
import { EventEmitter, once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { decodePng } from '@lunapaint/png-codec'
import { build, preview } from 'vite'
import { launchBrowser } from './browser.js'
import { BROWSERS, openIn } from './other-browsers.js'
import { reporter } from './page-reporter.js'
import { root } from './source-alias.js'

const SCENES = {
  island: 'scene=island&quality=medium',
  beach: 'scene=island&quality=high&camera=-300,2.7,1283,1,-0.03',
  classic: 'scene=classic&quality=medium',
  endless: 'scene=endless&quality=low',
}
/** Steps of a byte, on average. Rasterisers differ at edges and in filtering. */
const MEAN_LIMIT = 3
/** Steps from which a pixel is far off. */
const FAR_OFF = 48
/** The share of pixels that may be. */
const FAR_OFF_LIMIT = 0.01
/** Milliseconds for one scene. */
const PATIENCE = 180_000

const name = process.argv[2] ?? 'firefox'
assert.ok(name in BROWSERS, `Choose a browser from: ${Object.keys(BROWSERS).join(', ')}.`)
const out = join(root, 'bench/out/browsers')

async function serveDemo(reports) {
  const config = {
    root: join(root, 'apps/demo'),
    logLevel: 'error',
    build: { outDir: join(out, 'demo'), emptyOutDir: true },
  }
  await build(config)
  const page = join(config.build.outDir, 'index.html')
  const head = `<script>(${reporter})()</script><style>canvas { width: 320px !important; height: 180px !important }</style>`
  const html = readFileSync(page, 'utf8').replace('<script', () => `${head}<script`)
  writeFileSync(page, html)
  const configurePreviewServer = ({ middlewares }) =>
    void middlewares.use('/report', async (request, response) => reports.emit('report', await json(request), response))
  return preview({ ...config, plugins: [{ name: 'report', configurePreviewServer }], preview: { host: '127.0.0.1' } })
}

/** Leads one browser through all the scenes, and gives their pixels. */
async function tour(label, open) {
  const addresses = Object.values(SCENES).map((query) => `${server.resolvedUrls.local[0]}?ui=0&${query}`)
  const close = await open(addresses[0])
  const pictures = []
  try {
    for (const [index, scene] of Object.keys(SCENES).entries()) {
      const timeout = () => assert.fail(`${scene} did not get ready in ${label}.`)
      const [{ errors, picture }, response] = await once(reports, 'report', {
        signal: AbortSignal.timeout(PATIENCE),
      }).catch(timeout)
      response.end(addresses[index + 1] ?? 'about:blank')
      const file = Buffer.from(picture.split(',')[1], 'base64')
      writeFileSync(join(out, `${scene}-${label}.png`), file)
      assert.deepEqual(errors, [], `${scene} had errors in ${label}.`)
      pictures.push((await decodePng(new Uint8Array(file), { force32: true })).image.data.filter((_, at) => at % 4 < 3))
    }
  } finally {
    await close()
  }
  return pictures
}

async function openChromium(address) {
  const browser = await launchBrowser()
  await (await browser.newPage()).goto(address)
  return () => browser.close()
}

function compare(scene, ours, theirs) {
  const gaps = ours.map((value, at) => Math.abs(value - theirs[at]))
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length
  const farOff = gaps.filter((gap) => gap > FAR_OFF).length / gaps.length
  console.log(
    `${scene} in ${name}: ${mean.toFixed(2)} of 255 from Chromium, and ${(100 * farOff).toFixed(2)}% far off.`,
  )
  assert.ok(new Set(ours).size > 100, `${scene} is blank.`)
  assert.ok(mean < MEAN_LIMIT && farOff < FAR_OFF_LIMIT, `${scene} looks different in ${name}.`)
}

mkdirSync(out, { recursive: true })
const reports = new EventEmitter()
const server = await serveDemo(reports)
try {
  const theirs = await tour(name, (address) => openIn(name, address))
  const ours = await tour('chromium', openChromium)
  for (const [index, scene] of Object.keys(SCENES).entries()) compare(scene, ours[index], theirs[index])
} finally {
  await server.close()
}
