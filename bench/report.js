import { mkdirSync, writeFileSync } from 'node:fs'

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

export function percentile(values, share) {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))]
}

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en')

/** The median of some ratios, each from one round, with the lowest and highest. */
export function ratio(numerators, denominators) {
  const ratios = numerators.map((value, round) => value / denominators[round])
  return `${figure(median(ratios))} (${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))})`
}

/** Prints a Markdown table. The first row is its head. */
export function table(title, rows) {
  console.log(`\n### ${title}\n`)
  for (const row of rows.toSpliced(
    1,
    0,
    rows[0].map(() => '---'),
  ))
    console.log(`| ${row.join(' | ')} |`)
}

/** Runs the jobs in turn, round after round, so that drift hits all alike. Gives each job's milliseconds by round. */
export function race(jobs, rounds = 7) {
  const times = jobs.map(() => [])
  for (let round = -1; round < rounds; round++)
    for (const [index, job] of jobs.entries()) {
      const start = performance.now()
      job()
      if (round >= 0) times[index].push(performance.now() - start)
    }
  return times
}

/** Prints the times of a race, and each side's ratio to the last. */
export function compare(title, names, times) {
  const cells = (rounds) => [`${figure(median(rounds))} ms`, rounds === times.at(-1) ? '' : ratio(rounds, times.at(-1))]
  table(title, [['', 'Time', `To ${names.at(-1)}`], ...names.map((name, side) => [name, ...cells(times[side])])])
}

/** Writes a canvas's data URL to bench/out. */
export function savePicture(name, url) {
  mkdirSync('bench/out', { recursive: true })
  writeFileSync(`bench/out/${name.replace(/\W+/g, '-')}.png`, Buffer.from(url.split(',')[1], 'base64'))
}
