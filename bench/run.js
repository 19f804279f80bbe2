// `pnpm bench` runs every part, and `pnpm bench island rays` only those.
// `xvfb-run -a pnpm bench --mesa island` draws with Mesa's llvmpipe. docs/performance.md gives the method.
import { cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { build, preview } from 'vite'
import { launchBrowser } from '../scripts/browser.js'
import { minifyShaders } from '../scripts/minify-shaders.js'
import { alias, root } from '../scripts/source-alias.js'

const ON_MESA = ['--use-angle=gl-egl', '--ignore-gpu-blocklist']
// Mesa keeps compiled shaders on disk, which would give each start after the first a head start.
process.env.MESA_SHADER_CACHE_DISABLE = 'true'

const PARTS = {
  island: 'frames.js',
  passes: 'frames.js',
  wood: 'frames.js',
  first: 'frames.js',
  full: 'frames.js',
  sizes: 'frames.js',
  foxes: 'foxes.js',
  accuracy: 'accuracy.js',
  rays: 'queries.js',
  heights: 'queries.js',
  dabs: 'queries.js',
  shapes: 'shapes.js',
  entities: 'entities.js',
  churn: 'entities.js',
  spawns: 'entities.js',
  rollback: 'entities.js',
  walkers: 'characters.js',
  crowds: 'characters.js',
  rolling: 'physics.js',
  resimulate: 'physics.js',
  maplibre: 'streams.js',
  engines: 'engines.js',
  tiles: 'tiles.js',
  steady: 'script.js',
  streaming: 'script.js',
  memory: 'script.js',
  game: 'script.js',
  start: 'start.js',
  demo: 'demo.js',
  strips: 'strips.js',
}

const { values, positionals } = parseArgs({ options: { mesa: { type: 'boolean' } }, allowPositionals: true })
const chosen = positionals.length > 0 ? positionals : Object.keys(PARTS)
const unknown = chosen.find((name) => !(name in PARTS))
if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`)

// Both the pages and the parts are built first, so that what is timed is what users ship.
const shared = { root, configFile: false, logLevel: 'error', resolve: { alias }, plugins: [minifyShaders] }
const [site, parts] = ['site', 'parts'].map((name) => join(root, 'bench/out', name))
const pages = [
  'bench/page.html',
  'bench/script.html',
  'bench/engines.html',
  'bench/foxes.html',
  'bench/streams.html',
  'apps/demo/index.html',
]
await build({ ...shared, build: { outDir: site, rolldownOptions: { input: pages } } })
await build({
  ...shared,
  build: {
    outDir: parts,
    ssr: true,
    rolldownOptions: { input: [...new Set(Object.values(PARTS))].map((file) => `bench/${file}`) },
  },
})

// Cross-origin isolation gives pages a finer clock.
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' }
const server = await preview({ ...shared, build: { outDir: site }, preview: { host: '127.0.0.1', headers } })
const flags = ['--js-flags=--expose-gc', '--enable-precise-memory-info', ...(values.mesa ? ON_MESA : [])]

/** Gives `work` a function that opens a page of the site, or any other address, and waits for a global of it. */
async function inNewBrowser(work) {
  const browser = await launchBrowser(...flags)
  async function openPage(path, global, viewport = { width: 960, height: 540 }) {
    const page = await browser.newPage({ viewport })
    page.on('pageerror', (error) => console.error(error))
    await page.goto(new URL(path, server.resolvedUrls.local[0]).href)
    await page.waitForFunction((name) => window[name], global, { timeout: 120_000 })
    return page
  }
  try {
    return await work(openPage, browser.version())
  } finally {
    await browser.close()
  }
}

try {
  await inNewBrowser(async (openPage, version) => {
    const page = await openPage('bench/page.html', 'bench')
    const machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`
    console.log(`${machine}, Chromium ${version} on ${await page.evaluate(rendererName)}`)
    await page.close()
    for (const name of chosen) await (await import(`./out/parts/${PARTS[name]}`))[name](openPage, inNewBrowser)
  })
} finally {
  await server.close()
}

function rendererName() {
  const gl = document.createElement('canvas').getContext('webgl2')
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL)
}
