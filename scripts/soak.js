// Uses the demo and its game hard, then creates and disposes 100 apps, and checks that nothing has leaked.
//   pnpm soak [minutes] [viewer] [game] [apps] [--quality=low]
// However few the minutes, each part goes through all that it does: once to warm up, and then to be measured.
import { parseArgs } from 'node:util'
import { serve } from '../test/serve.js'
import { launchBrowser } from './browser.js'
import { soakApps } from './soak/apps.js'
import { createFixtures } from './soak/fixtures.js'
import { soakGame } from './soak/game.js'
import { soakViewer } from './soak/viewer.js'

/** Each part, and its share of the minutes. The apps go by their number. */
const PARTS = { viewer: [soakViewer, 0.6], game: [soakGame, 0.4], apps: [soakApps, 0] }

const options = { quality: { type: 'string', default: 'auto' } }
const { values, positionals } = parseArgs({ options, allowPositionals: true })
const minutes = Number(positionals.find((word) => !(word in PARTS)) ?? 20)
if (!(minutes >= 0))
  throw new Error(`Give minutes, and any of ${Object.keys(PARTS).join(', ')}, but not "${positionals.join(' ')}".`)
const named = positionals.filter((word) => word in PARTS)

const faults = new Set()
const [server, browser, fixtures] = await Promise.all([serve(), launchBrowser(), createFixtures()])
try {
  for (const name of named.length > 0 ? named : Object.keys(PARTS)) {
    const [soakPart, share] = PARTS[name]
    await soakPart({ browser, address: server.address, fixtures, faults, ...values, minutes: share * minutes })
  }
} finally {
  for (const fault of faults) console.error(fault)
  await Promise.all([browser, server, fixtures].map((open) => open.close()))
}
if (faults.size > 0) process.exitCode = 1
else console.log('Nothing leaked, and the console had no error.')
