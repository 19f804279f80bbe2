import { figure, median, percentile, table } from './report.js'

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

export async function game(openPage) {
  const stretches = await measure(openPage, 'game')
  table('The game, by half minutes of play', [
    ['', 'Script, median', '99th percentile', 'Heap at its end'],
    ...stretches.map(({ times, heap }, index) => [index + 1, ...spread(times), `${figure(heap / 1e6)} MB`]),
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
