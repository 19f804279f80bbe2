// Builds test/user/bundlers with esbuild and with webpack, as installed in a user's project.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { root } from './source-alias.js'

export const BUNDLERS = ['esbuild@0.28', 'webpack@5']

const ENTRY = 'bundlers/main.js'

const toolOf = (project, name) => createRequire(join(project.folder, 'package.json'))(name)

/** Writes the page dist/esbuild/, under the Content-Security-Policy that the manual gives. */
export async function buildWithEsbuild(project) {
  const { warnings } = await toolOf(project, 'esbuild').build({
    absWorkingDir: project.folder,
    entryPoints: [ENTRY],
    bundle: true,
    outdir: 'dist/esbuild',
  })
  assert.deepEqual(warnings, [], 'esbuild warned')
  const [policy] = /^default-src .*$/m.exec(readFileSync(join(root, 'docs/hosting.md'), 'utf8'))
  project.write(
    'dist/esbuild/index.html',
    `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">` +
      '<canvas width="96" height="64"></canvas><script src="./main.js"></script>',
  )
}

export async function buildWithWebpack(project) {
  const stats = await promisify(toolOf(project, 'webpack'))({
    context: project.folder,
    entry: `./${ENTRY}`,
    output: { path: join(project.folder, 'dist/webpack') },
    mode: 'production',
    // Minifying takes a minute and resolves nothing. Rapier alone is over the size at which webpack gives hints.
    optimization: { minimize: false },
    performance: false,
  })
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  assert.deepEqual(errors, [], 'webpack failed')
  assert.deepEqual(warnings, [], 'webpack warned')
}
