// Installs the packed package in an empty folder, as a user would, and there compiles and runs all the code in the manual.
import assert from 'node:assert/strict'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { docCode } from './doc-code.js'
import { followManual } from './manual-steps.js'
import { buildWithEsbuild, buildWithWebpack, BUNDLERS } from './other-bundlers.js'
import { root } from './source-alias.js'
import { sourceLoader } from './source-loader.js'
import { manifest, RAPIER, UserProject, versionsOf } from './user-project.js'
import { isDone, visit } from './visit-page.js'

/** Bytes of gzipped JavaScript for a page with terrain, sea, sky and camera. */
const SIZE_LIMIT = 125_000

/** The pages in test/user, and what each must do. */
const OWN_PAGES = {
  endless: { until: () => window.stats?.tiles > 20, needsWorker: true },
  decoders: { until: isDone },
  'entry-points': { until: isDone, needsWorker: true },
}

const project = new UserProject()

function install() {
  const tarball = join(project.folder, `skerry-${manifest.version}.tgz`)
  project.run(`npx --yes pnpm@12 pack --reporter silent --pack-destination "${project.folder}"`, root)
  project.run(`npx publint --strict "${tarball}"`, root)
  project.install(tarball, ...versionsOf('vite', 'vitest', 'typescript'), ...BUNDLERS)
}

/** Gives the folders that have a page. */
function writeCode() {
  const files = docCode()
  for (const [path, code] of Object.entries(files)) project.write(path, code)
  const mains = Object.keys(files).filter((path) => path.endsWith('/main.ts'))
  return [...Object.keys(OWN_PAGES), ...mains.map(dirname)]
}

/** The models of test/user, and the one that the manual calls fox.glb. */
async function writeModels() {
  const source = await sourceLoader()
  const { armWithKtx2, armWithTexture, ktx2Halves, PACKINGS, packedArm, photo } =
    await source.load('test/packed-models.js')
  for (const name of PACKINGS) project.write(`public/${name}.glb`, await packedArm(name))
  project.write('public/photo.glb', await armWithTexture(photo(), 'image/jpeg'))
  project.write('public/KHRTextureBasisu.glb', await armWithKtx2(await ktx2Halves(true)))
  project.write('public/fox.glb', await packedArm(PACKINGS[0], { Bend: 'Walk', Slide: 'Run', Step: 'Wave' }))
  await source.close()
}

function build(pages) {
  project.build(pages.filter((page) => page !== 'endless'))
  // Built alone, or its chunks would hold what it shares with the other pages.
  project.build(['endless'])
  const subFolder = join(project.folder, 'dist/some/folder')
  project.run(`npx vite build --logLevel error --outDir "${subFolder}"`, join(root, 'apps/demo'))
}

/** Workers and decoders are found in one way by a dev server, and in another in a build. */
async function visitSource(browser, address) {
  for (const [page, demands] of Object.entries(OWN_PAGES)) await visit(browser, `${address}${page}/`, demands)
}

async function visitBuilt(browser, address, pages) {
  for (const page of pages) {
    const scripts = await visit(browser, `${address}${page}/`, OWN_PAGES[page])
    const size = scripts.reduce((sum, body) => sum + gzipSync(body).length, 0)
    console.log(`The page of ${page} ran, with ${(size / 1000).toFixed(1)} kB of gzipped JavaScript.`)
    assert.ok(page !== 'endless' || size <= SIZE_LIMIT, `That is over the limit of ${SIZE_LIMIT / 1000} kB.`)
  }
  await visit(browser, `${address}esbuild/`, { until: isDone, needsWorker: true })
  console.log("What esbuild built ran, under the manual's Content-Security-Policy.")
  await visit(browser, `${address}some/folder/index.html?scene=classic&quality=low`)
  console.log('The built demo ran from a sub-folder.')
}

try {
  install()
  const pages = writeCode()
  await writeModels()
  project.run('node without-rapier.js')
  // Until Rapier is installed, only the pages that do without it exist.
  for (const page of pages.filter((page) => page !== 'entry-points')) project.addPage(page)
  await project.browse('source', (browser, address) => followManual(browser, address, project.folder))

  project.install(...versionsOf(RAPIER))
  project.addPage('entry-points')
  project.run('npx tsc')
  project.run('node entry-points/headless.js')
  project.run('npx vitest run --testTimeout 60000')
  await project.browse('source', visitSource)
  build(pages)
  await buildWithEsbuild(project)
  await buildWithWebpack(project)
  await project.browse('dist', (browser, address) => visitBuilt(browser, address, pages))
} finally {
  project.remove()
}
