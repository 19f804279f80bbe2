// A user's project in a temporary folder: test/user, with the package installed in it.
import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createServer, preview } from 'vite'
import { launchBrowser } from './browser.js'
import { root } from './source-alias.js'

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

export const RAPIER = '@dimforge/rapier3d-deterministic-compat'

/** What to install for these tools, at the versions that this repository uses. */
export const versionsOf = (...names) => names.map((name) => `${name}@${manifest.devDependencies[name]}`)

export class UserProject {
  folder = mkdtempSync(join(tmpdir(), 'skerry-'))

  constructor() {
    cpSync(join(root, 'test/user'), this.folder, { recursive: true })
  }

  run(command, cwd = this.folder) {
    execSync(command, { cwd, stdio: 'inherit' })
  }

  install(...packages) {
    this.run(`npm install --no-audit --no-fund --loglevel error ${packages.map((name) => `"${name}"`).join(' ')}`)
  }

  write(path, text) {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true })
    writeFileSync(join(this.folder, path), text)
  }

  /** Gives a folder's main.ts a page. */
  addPage(name) {
    const html = '<canvas width="96" height="64"></canvas><script type="module" src="./main.ts"></script>'
    this.write(`${name}/index.html`, html)
  }

  /** Builds pages together, into dist/, beside what is there. */
  build(pages) {
    const input = pages.map((name) => `${name}/index.html`)
    // Its remarks on timing depend on how busy the machine is.
    const rolldownOptions = { input, checks: { bundlerTimings: false } }
    // Rapier alone is over the size at which Vite remarks on a chunk.
    const config = { build: { emptyOutDir: false, chunkSizeWarningLimit: 1e6, rolldownOptions } }
    this.write('vite.config.js', `export default ${JSON.stringify(config)}`)
    const warnings = execSync('npx vite build --logLevel warn 2>&1', { cwd: this.folder, encoding: 'utf8' })
    assert.equal(warnings.replace(/^npm .*$/gm, '').trim(), '', 'Vite warned')
  }

  /** Calls `work(browser, address)` while the project is served, from its source or as it was built. */
  async browse(from, work) {
    const local = { host: '127.0.0.1' }
    const config = { root: this.folder, configFile: false, logLevel: 'error', server: local, preview: local }
    const server = await (from === 'dist' ? preview(config) : (await createServer(config)).listen())
    let browser
    try {
      browser = await launchBrowser()
      await work(browser, server.resolvedUrls.local[0])
    } finally {
      await Promise.all([browser?.close(), server.close()])
    }
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true })
  }
}
