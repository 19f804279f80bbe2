// Browsers that no driver steers. Each runs on Mesa's llvmpipe, in a display of its own, and only opens an address.
import { spawn, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const MESA = 'xvfb xauth libgl1-mesa-dri libegl1 libgles2 libgl1 libpci3'

/** WebGL on, and nothing that would reach past this machine or cover the page. */
const FIREFOX_PREFERENCES = {
  'webgl.force-enabled': true,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.server': '',
  'browser.region.network.url': '',
  'media.gmp-manager.url': '',
  'browser.safebrowsing.provider.mozilla.updateURL': '',
  'browser.startup.homepage_override.mstone': 'ignore',
  'app.update.disabledForTesting': true,
  'termsofuse.bypassNotification': true,
  ...Object.fromEntries(
    `app.update.enabled app.update.auto app.normandy.enabled app.shield.optoutstudies.enabled toolkit.telemetry.enabled
    toolkit.telemetry.unified datareporting.policy.dataSubmissionEnabled datareporting.healthreport.uploadEnabled
    datareporting.usage.uploadEnabled network.captive-portal-service.enabled network.connectivity-service.enabled
    network.prefetch-next dom.push.connection.enabled browser.safebrowsing.malware.enabled
    browser.safebrowsing.phishing.enabled browser.safebrowsing.downloads.enabled browser.safebrowsing.blockedURIs.enabled
    extensions.update.enabled extensions.getAddons.cache.enabled extensions.systemAddon.update.enabled
    extensions.blocklist.enabled media.gmp-manager.updateEnabled browser.search.update browser.region.update.enabled
    messaging-system.rsexperimentloader.enabled browser.newtabpage.enabled browser.newtab.preload
    browser.topsites.contile.enabled browser.shell.checkDefaultBrowser browser.aboutwelcome.enabled
    browser.preonboarding.enabled`
      .split(/\s+/)
      .map((name) => [name, false]),
  ),
}

const onPath = (name) => spawnSync('which', [name]).status === 0

export const BROWSERS = {
  firefox: {
    packages: 'firefox-esr',
    find: () => ['firefox-esr', 'firefox'].find(onPath),
    options(home) {
      const lines = Object.entries(FIREFOX_PREFERENCES).map(
        (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
      )
      writeFileSync(join(home, 'user.js'), lines.join('\n'))
      return ['--no-remote', '--profile', home, '--width', '800', '--height', '600']
    },
  },
  webkit: {
    packages: 'webkit2gtk-driver',
    find: () => spawnSync('sh', ['-c', 'ls /usr/lib/*/webkit2gtk-4.*/MiniBrowser']).stdout.toString().split('\n')[0],
    options: () => ['--geometry=800x600'],
    // WebKit hides the renderer's name, so the page cannot apply its own workaround for llvmpipe's anisotropy.
    env: { MESA_EXTENSION_OVERRIDE: '-GL_EXT_texture_filter_anisotropic -GL_ARB_texture_filter_anisotropic' },
  },
}

function install({ find, packages }) {
  if (find() && onPath('xvfb-run')) return
  const command = `apt-get install -y -qq --no-install-recommends ${packages} ${MESA}`
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n '
  if (existsSync('/etc/debian_version'))
    spawnSync(`${sudo}apt-get update -qq && ${sudo}${command}`, { shell: true, stdio: 'inherit' })
  if (!find() || !onPath('xvfb-run')) throw new Error(`This check needs a browser and Xvfb. On Debian: ${command}`)
}

/** Opens an address in a fresh profile. Gives a function that closes the browser. */
export function openIn(name, address) {
  const browser = BROWSERS[name]
  install(browser)
  const home = mkdtempSync(join(tmpdir(), `skerry-${name}-`))
  const quiet = { MOZ_REMOTE_SETTINGS_DEVTOOLS: '1', MOZ_CRASHREPORTER_DISABLE: '1' }
  const child = spawn('xvfb-run', ['-a', browser.find(), ...browser.options(home), address], {
    env: { ...process.env, ...quiet, ...browser.env, HOME: home, LIBGL_ALWAYS_SOFTWARE: '1' },
    stdio: 'ignore',
    detached: true,
  })
  const exited = new Promise((resume) => child.on('exit', resume))
  return async () => {
    if (child.exitCode === null) process.kill(-child.pid)
    await exited
    rmSync(home, { recursive: true, force: true, maxRetries: 10 })
  }
}
