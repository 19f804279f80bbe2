// Installs the packed package in an empty folder, as a user would, and there compiles and runs all the code in the manual.
import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { createServer, preview, runnerImport } from 'vite'
import { launchBrowser } from './browser.js'
import { docCode } from './doc-code.js'
import { editSystem, recordDive } from './manual-steps.js'
import { alias, root } from './source-alias.js'

/** Bytes of gzipped JavaScript for a page with terrain, sea, sky and camera. */
const SIZE_LIMIT = 110_000

const RAPIER = '@dimforge/rapier3d-deterministic-compat@0.21'

const folder = mkdtempSync(join(tmpdir(), 'skerry-'))
const run = (command, cwd = folder) => execSync(command, { cwd, stdio: 'inherit' })
const config = { root: folder, logLevel: 'error', server: { host: '127.0.0.1' }, preview: { host: '127.0.0.1' } }

function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), text)
}

function install() {
  const { version, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const tools = ['vite', 'vitest', 'typescript'].map((name) => `"${name}@${devDependencies[name]}"`)
  run(`npx --yes pnpm@12 pack --reporter silent --pack-destination "${folder}"`, root)
  run(`npx publint --strict "${join(folder, `skerry-${version}.tgz`)}"`, root)
  cpSync(join(root, 'test/user'), folder, { recursive: true })
  run(`npm install --no-audit --no-fund --loglevel error ./skerry-${version}.tgz ${tools.join(' ')}`)
}

/** Gives the folders that have a page. */
function writeCode() {
  const files = docCode()
  for (const [path, code] of Object.entries(files)) write(path, code)
  const pages = [
    'endless',
    'decoders',
    ...Object.keys(files)
      .filter((path) => path.endsWith('/main.ts'))
      .map(dirname),
  ]
  for (const page of pages)
    write(
      `${page}/index.html`,
      '<canvas width="96" height="64"></canvas><script type="module" src="./main.ts"></script>',
    )
  const input = pages.filter((page) => page !== 'endless').map((page) => `${page}/index.html`)
  write('vite.config.js', `export default ${JSON.stringify({ build: { rolldownOptions: { input } } })}`)
  // Built alone, or its chunks would hold what it shares with the other pages.
  const alone = { build: { emptyOutDir: false, rolldownOptions: { input: 'endless/index.html' } } }
  write('endless.config.js', `export default ${JSON.stringify(alone)}`)
  return pages
}

/** The models of test/user/decoders, and the one that the manual calls fox.glb. */
async function writeModels() {
  // The helper builds on the source of the package, which only Vite can load.
  const { module } = await runnerImport(join(root, 'test/packed-models.js'), { root, resolve: { alias } })
  for (const name of module.PACKINGS) write(`public/${name}.glb`, await module.packedArm(name))
  write('public/fox.glb', await module.packedArm(module.PACKINGS[0], { Bend: 'Walk', Slide: 'Run', Step: 'Wave' }))
}

/** Opens a page, and waits until it has drawn for a while. Gives the scripts that it fetched. */
async function visit(browser, address) {
  const page = await browser.newPage({ viewport: { width: 160, height: 100 } })
  const [scripts, errors] = [[], []]
  page.on('response', (response) => /^http.*\.js$/.test(response.url()) && scripts.push(response.body()))
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => /Terrain workers failed/.test(message.text()) && errors.push(message.text()))
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext
    const draw = prototype.drawElementsInstanced
    prototype.drawElementsInstanced = function (...given) {
      window.draws = (window.draws ?? 0) + 1
      draw.apply(this, given)
    }
  })
  const streams = address.endsWith('/endless/')
  const workers = []
  page.on('worker', (worker) => workers.push(worker))
  await page.goto(address)
  const done = streams ? () => window.stats?.tiles > 20 : () => window.isDone || window.draws > 30
  await page.waitForFunction(done, null, { timeout: 90_000 }).catch((error) => errors.push(error.message))
  assert.deepEqual(errors, [], `${address} had errors`)
  assert.ok(!streams || workers.length > 0, `${address} started no worker`)
  const bodies = await Promise.all(scripts)
  await page.close()
  return bodies
}

/** Does by hand what the manual tells its reader to. */
async function followSteps() {
  const [server, browser] = [await (await createServer(config)).listen(), await launchBrowser()]
  try {
    const page = await browser.newPage({ viewport: { width: 640, height: 480 } })
    page.setDefaultTimeout(90_000)
    await recordDive(page, server.resolvedUrls.local[0], folder)
    await editSystem(page, server.resolvedUrls.local[0], folder)
  } finally {
    await Promise.all([browser.close(), server.close()])
  }
}

async function visitAll(pages) {
  const servers = { dev: await (await createServer(config)).listen(), built: await preview(config) }
  const browser = await launchBrowser()
  try {
    await visit(browser, `${servers.dev.resolvedUrls.local[0]}endless/`)
    await visit(browser, `${servers.dev.resolvedUrls.local[0]}decoders/`)
    const built = servers.built.resolvedUrls.local[0]
    for (const page of pages) {
      const size = (await visit(browser, `${built}${page}/`)).reduce((sum, body) => sum + gzipSync(body).length, 0)
      console.log(`The page of ${page} ran, with ${(size / 1000).toFixed(1)} kB of gzipped JavaScript.`)
      assert.ok(page !== 'endless' || size <= SIZE_LIMIT, `That is over the limit of ${SIZE_LIMIT / 1000} kB.`)
    }
    await visit(browser, `${built}some/folder/index.html?scene=classic&quality=low`)
    console.log('The built demo ran from a sub-folder.')
  } finally {
    await Promise.all([browser, ...Object.values(servers)].map((open) => open.close()))
  }
}

try {
  install()
  const pages = writeCode()
  await writeModels()
  run('node plain-node.js')
  await followSteps()
  run(`npm install --no-audit --no-fund --loglevel error ${RAPIER}`)
  run('npx tsc')
  run('npx vitest run')
  run('npx vite build --logLevel warn')
  run('npx vite build --logLevel warn --config endless.config.js')
  run(`npx vite build --logLevel error --outDir "${join(folder, 'dist/some/folder')}"`, join(root, 'apps/demo'))
  await visitAll(pages)
} finally {
  rmSync(folder, { recursive: true, force: true })
}
