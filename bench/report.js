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
