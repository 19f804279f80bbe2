// Whether Chromium and Node work out the same numbers, which is what an exact replay from one in the other needs.
import { MINUTES, probe } from './engine-probe.js'
import { figure, table } from './report.js'

export async function engines(openPage) {
  const page = await openPage('bench/engines.html', 'probe')
  const [there, here] = [await page.evaluate(() => window.probe()), await probe()].map(JSON.parse)
  await page.close()
  const rows = Object.entries(here.values).map(([name, values]) => {
    const errors = values.map((value, at) => Math.abs(value - there.values[name][at]) / Math.abs(value) || 0)
    const worst = errors.reduce((a, b) => Math.max(a, b))
    return [name, `${figure((100 * errors.filter(Boolean).length) / values.length)}%`, worst.toExponential(1)]
  })
  table('Chromium against Node', [['', 'Results that differ', 'Largest relative difference'], ...rows])

  const unequal = here.walk.filter(([sum], second) => sum !== there.walk[second][0]).length
  const gaps = here.walk.map(([, position], second) =>
    Math.hypot(...position.map((metres, axis) => metres - there.walk[second][1][axis])),
  )
  console.log(
    `\nOver ${MINUTES} minutes on foot, the checksums differ after ${unequal} of ${here.walk.length} seconds, ` +
      `and the walkers are at most ${Math.max(...gaps).toExponential(1)} m apart.`,
  )
}
