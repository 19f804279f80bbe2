import { buildRelease, RELEASE } from './released.js'
import { figure, median, percentile, ratio, table } from './report.js'

const GAME_ROUNDS = 4

async function measure(openPage, what, input) {
  const page = await openPage('bench/script.html', 'bench')
  const result = await page.evaluate(([what, input]) => window.bench[what](input), [what, input])
  await page.close()
  return result
}

const SCENES = { 'Terrain, sea and sky': false, 'With woods': true }
const spread = (times) => [median(times), percentile(times, 0.99)].map((time) => `${figure(time)} ms`)

export async function steady(openPage) {
  const rows = [['', 'Draw calls', 'Script, median', '99th percentile', 'Heap growth in 1,200 frames']]
  for (const [name, wooded] of Object.entries(SCENES)) {
    const { times, drawCalls, growth } = await measure(openPage, 'steady', wooded)
    rows.push([name, drawCalls, ...spread(times), `${figure(growth / 1000)} kB`])
  }
  table('A steady frame', rows)
}

export async function streaming(openPage) {
  const rows = [['', 'Script, median', '99th percentile']]
  for (const [name, wooded] of Object.entries(SCENES))
    rows.push([name, ...spread(await measure(openPage, 'streaming', wooded))])
  table('Endless ground at 300 m/s', rows)
}

/** The two take turns at playing ten seconds. Before that, each stands at the start, which is the steady frame. */
export async function game(openPage) {
  await buildRelease()
  const sides = []
  for (const [name, path] of [
    [RELEASE, 'released/bench/script.html'],
    ['This checkout', 'bench/script.html'],
  ]) {
    const page = await openPage(path, 'bench')
    sides.push({ name, page, steady: await page.evaluate(() => window.bench.openGame()), rounds: [] })
  }
  for (let round = 0; round < GAME_ROUNDS; round++)
    for (const { page, rounds } of sides) rounds.push(await page.evaluate(() => window.bench.playGame()))
  for (const { page } of sides) await page.close()

  const medians = ({ rounds }) => rounds.map(({ times }) => median(times))
  const kilobytes = (bytes) => `${figure(median(bytes) / 1000)} kB`
  table("The game's main thread", [
    ['', 'Median', '99th percentile', `To ${RELEASE}`, 'Garbage, steady', 'In play', 'GL objects in 300 steady frames'],
    ...sides.map((side) => [
      side.name,
      ...spread(side.rounds.flatMap(({ times }) => times)),
      ratio(medians(side), medians(sides[0])),
      kilobytes(side.steady.garbage),
      kilobytes(side.rounds.flatMap(({ garbage }) => garbage)),
      side.steady.glObjects,
    ]),
  ])
}

export async function memory(openPage) {
  const rows = [['Samples', 'CPU', 'GPU', 'Bytes for each sample more']]
  let last
  for (const samples of [2049, 4097, 8193]) {
    const { cpu, gpu } = await measure(openPage, 'memory', samples)
    const more = last ? figure((cpu + gpu - last.bytes) / (samples ** 2 - last.samples ** 2)) : ''
    rows.push([`${samples}x${samples}`, ...[cpu, gpu].map((bytes) => `${figure(bytes / 1e6)} MB`), more])
    last = { samples, bytes: cpu + gpu }
  }
  table('Memory', rows)
}
