import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { findBrowser } from './browser.js'

function install(how, command) {
  console.log(`No Chrome or Chromium was found (CHROME_PATH can name one). Getting ${how}.`)
  spawnSync(command, { shell: true, stdio: 'inherit' })
}

const mayUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version')
if (!findBrowser() && mayUseApt) install("Debian's package", 'apt-get update -qq && apt-get install -y -qq chromium')
if (!findBrowser()) install("Playwright's download", 'node node_modules/playwright-core/cli.js install chromium')
if (!findBrowser()) {
  console.error('Could not get a browser. Install Chrome or Chromium, or run `pnpm test:headless`, which needs none.')
  process.exit(1)
}
