import { mkdirSync, writeFileSync } from 'node:fs'
import { figure, median, ratio, table } from './report.js'
import { VIEWS } from './scene.js'

const OUT = 'bench/out'
const skerry = (option, samples = 2049) => ({ engine: 'skerry', samples, option })

/** Opens each side in a page of its own, and takes turns at drawing each view. Pictures go to bench/out. */
async function measure(openPage, sides, rounds) {
  mkdirSync(OUT, { recursive: true })
  const results = {}
  for (const [name, side] of Object.entries(sides)) {
    const page = await openPage('bench/page.html', 'bench')
    results[name] = { page, first: await page.evaluate((side) => window.bench.open(side), side) }
  }
  for (const view of Object.keys(VIEWS)) {
    for (const [name, result] of Object.entries(results)) {
      const { picture, triangles } = await result.page.evaluate((view) => window.bench.look(view), view)
      writeFileSync(`${OUT}/${view}-${name.replace(/\W+/g, '-')}.png`, Buffer.from(picture.split(',')[1], 'base64'))
      result[view] = { triangles, times: [] }
    }
    for (let round = 0; round < rounds; round++)
      for (const result of Object.values(results))
        result[view].times.push(await result.page.evaluate(() => window.bench.frame()))
  }
  for (const { page } of Object.values(results)) await page.close()
  return results
}

function print(title, results, pairs) {
  const views = Object.keys(VIEWS)
  const cell = ({ times, triangles }) => `${figure(median(times))} ms, ${figure(triangles / 1000)}k triangles`
  table(title, [
    ['', ...views, 'To first frame'],
    ...Object.entries(results).map(([name, result]) => [
      name,
      ...views.map((view) => cell(result[view])),
      `${figure(result.first)} ms`,
    ]),
    ...pairs.map(([a, b]) => [
      `**${a} / ${b}**`,
      ...views.map((view) => ratio(results[a][view].times, results[b][view].times)),
      figure(results[a].first / results[b].first),
    ]),
  ])
}

export async function martini(openPage) {
  const three = (option) => ({ engine: 'three', samples: 2049, option })
  const sides = {
    martini: three('martini'),
    'martini, antialiased': three('martini antialiased'),
    medium: skerry('medium'),
    low: skerry('low'),
  }
  const pairs = ['martini', 'martini, antialiased'].flatMap((peer) => [
    [peer, 'medium'],
    [peer, 'low'],
  ])
  print('Against three.js with a martini mesh', await measure(openPage, sides, 7), pairs)
}

export async function full(openPage) {
  const sides = {
    'three.js': { engine: 'three', samples: 2049, option: 'full' },
    'Babylon.js': { engine: 'babylon', samples: 2049 },
    medium: skerry('medium'),
  }
  print('Against full meshes', await measure(openPage, sides, 3), [
    ['three.js', 'medium'],
    ['Babylon.js', 'medium'],
  ])
}

export async function sizes(openPage) {
  const sides = { '1025 samples': skerry('medium', 1025), '8193 samples': skerry('medium', 8193) }
  print('The same ground at two sizes', await measure(openPage, sides, 7), [['8193 samples', '1025 samples']])
}
