import { foxBytes } from './foxes.js'
import { figure, median, ratio, savePicture, table } from './report.js'
import { VIEWS } from './scene.js'
import { WOOD_SAMPLES, WOOD_VIEWS } from './wood.js'

const skerry = (option, samples = 2049) => ({ engine: 'skerry', samples, option })
const FLAT = { engine: 'three', samples: 2049, option: 'martini' }
const DRESSED = { engine: 'three dressed', samples: 2049 }

/** Opens each side in a page of its own, takes turns at drawing each view, and prints the ratios of some pairs. */
async function race(openPage, { title, sides, pairs, rounds = 7, frames = 1, views = Object.keys(VIEWS) }) {
  const results = {}
  for (const [name, side] of Object.entries(sides)) {
    results[name] = { page: await openPage('bench/page.html', 'bench') }
    await results[name].page.evaluate((side) => window.bench.open(side), side)
  }
  for (const view of views) {
    for (const [name, result] of Object.entries(results)) {
      const { picture, triangles } = await result.page.evaluate((view) => window.bench.look(view), view)
      savePicture(`${view} ${name}`, picture)
      result[view] = { triangles, times: [] }
    }
    for (let round = 0; round < rounds; round++)
      for (const result of Object.values(results))
        result[view].times.push(await result.page.evaluate((frames) => window.bench.walk(frames), frames))
  }
  for (const { page } of Object.values(results)) await page.close()

  const cell = ({ times, triangles }) => `${figure(median(times))} ms, ${figure(triangles / 1000)}k triangles`
  table(title, [
    ['', ...views],
    ...Object.entries(results).map(([name, result]) => [name, ...views.map((view) => cell(result[view]))]),
    ...pairs.map(([a, b]) => [
      `**${a} / ${b}**`,
      ...views.map((view) => ratio(results[a][view].times, results[b][view].times)),
    ]),
  ])
}

export function island(openPage) {
  return race(openPage, {
    title: 'The island, against three.js with a martini mesh',
    sides: { flat: FLAT, dressed: DRESSED, medium: skerry('medium'), low: skerry('low'), minimal: skerry('minimal') },
    pairs: [
      ['dressed', 'medium'],
      ['flat', 'medium'],
      ['flat', 'low'],
      ['flat', 'minimal'],
    ],
  })
}

/** Where the browser has no timer queries, only the time that it takes to send a pass is known. */
export async function passes(openPage) {
  const page = await openPage('bench/page.html', 'bench')
  await page.evaluate((side) => window.bench.open(side), skerry('medium'))
  const views = {}
  for (const view of Object.keys(VIEWS)) {
    await page.evaluate((view) => window.bench.look(view), view)
    views[view] = await page.evaluate(() => window.bench.timePasses())
  }
  await page.close()
  const names = new Set(Object.values(views).flatMap(Object.keys))
  const cell = ({ cpu, gpu }) => (gpu === undefined ? `${figure(cpu)} ms to send` : `${figure(gpu)} ms`)
  table('The passes of the island at medium', [
    ['', ...Object.keys(views)],
    ...[...names].map((name) => [name, ...Object.values(views).map((times) => (times[name] ? cell(times[name]) : ''))]),
  ])
}

export function wood(openPage) {
  const option = foxBytes('wood')
  if (!option) return
  const side = (engine) => ({ engine, samples: WOOD_SAMPLES, option })
  return race(openPage, {
    title: 'A wood on foot',
    sides: { 'three.js': side('three wood'), medium: side('skerry wood') },
    pairs: [['three.js', 'medium']],
    views: Object.keys(WOOD_VIEWS),
    // Skerry draws its far shadows only now and then, so a round is long enough to hold its share of those frames.
    rounds: 3,
    frames: 8,
  })
}

export function full(openPage) {
  return race(openPage, {
    title: 'Against full meshes',
    sides: {
      'full three.js': { engine: 'three', samples: 2049, option: 'full' },
      'full Babylon.js': { engine: 'babylon', samples: 2049 },
      medium: skerry('medium'),
    },
    pairs: [
      ['full three.js', 'medium'],
      ['full Babylon.js', 'medium'],
    ],
    rounds: 3,
  })
}

export function sizes(openPage) {
  return race(openPage, {
    title: 'The same ground at two sizes',
    sides: { '1025 samples': skerry('medium', 1025), '8193 samples': skerry('medium', 8193) },
    pairs: [['8193 samples', '1025 samples']],
  })
}

/** Each start is in a new browser, which has no shader in any cache. */
export async function first(_openPage, inNewBrowser) {
  const sides = { dressed: DRESSED, flat: FLAT, medium: skerry('medium') }
  const times = { dressed: [], flat: [], medium: [] }
  for (let round = 0; round < 3; round++)
    for (const [name, side] of Object.entries(sides))
      await inNewBrowser(async (openPage) => {
        const page = await openPage('bench/page.html', 'bench')
        const { first, picture } = await page.evaluate((side) => window.bench.open(side), side)
        savePicture(`first ${name}`, picture)
        times[name].push(first)
      })
  table('From heights in memory to the first frame that shows the ground', [
    ['', 'Time', 'To medium'],
    ...Object.entries(times).map(([name, own]) => [name, `${figure(median(own))} ms`, ratio(own, times.medium)]),
  ])
}
