// Builds a release, to race this checkout against.
import { execSync } from 'node:child_process'
import { copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'

export const RELEASE = 'f4e7410'
const FOLDERS_WITH_DEPENDENCIES = [
  'apps/demo',
  'packages/core',
  'packages/systems',
  'packages/render',
  'packages/devtools',
]
/** Both sides are measured by this checkout's code. */
const MEASURING = ['bench/script.html', 'bench/script-page.js', 'bench/scene.js']

let building

/** Its pages are then under `released/`, at the paths that they have here. */
export function buildRelease() {
  building ??= buildPages()
  return building
}

/** Unpacks the release, and gives `work` the options that build it. */
async function withRelease(work) {
  const root = resolve('bench/out/released')
  rmSync(root, { recursive: true, force: true })
  mkdirSync(`${root}/bench`, { recursive: true })
  execSync(`git archive ${RELEASE} apps examples packages scripts 'tsconfig*.json' | tar -x -C '${root}'`)
  for (const file of MEASURING) copyFileSync(file, `${root}/${file}`)
  for (const folder of FOLDERS_WITH_DEPENDENCIES)
    if (existsSync(`${folder}/node_modules`))
      symlinkSync(resolve(folder, 'node_modules'), `${root}/${folder}/node_modules`)
  const { alias } = await import(pathToFileURL(`${root}/scripts/source-alias.js`).href)
  await work({ root, base: './', configFile: false, logLevel: 'error', resolve: { alias } })
  rmSync(root, { recursive: true })
}

function buildPages() {
  return withRelease((options) => {
    const input = ['apps/demo/index.html', 'bench/script.html'].map((page) => `${options.root}/${page}`)
    const outDir = resolve('bench/out/site/released')
    return build({ ...options, build: { outDir, emptyOutDir: true, rolldownOptions: { input } } })
  })
}

/** All that its headless entry points export, for Node. */
export async function importRelease() {
  const outDir = resolve('bench/out/parts/released')
  await withRelease((options) => {
    const entry = `${options.root}/headless.js`
    writeFileSync(entry, ['core', 'systems', 'physics'].map((name) => `export * from 'skerry/${name}'\n`).join(''))
    return build({ ...options, build: { outDir, emptyOutDir: true, ssr: entry } })
  })
  return import(pathToFileURL(`${outDir}/headless.js`).href)
}
