// How soon the demo starts, beside the last release's.
import { buildRelease, RELEASE } from './released.js'
import { figure, median, ratio, table } from './report.js'

const DEMOS = { [RELEASE]: 'released/apps/demo/index.html', 'This checkout': 'apps/demo/index.html' }

/** Milliseconds from opening the page. */
function watchStart() {
  const paintedAt = () => performance.getEntriesByName('first-contentful-paint')[0]?.startTime
  return new Promise((resolve) => {
    const check = () => document.body.dataset.state === 'ready' && resolve([paintedAt(), performance.now()])
    new MutationObserver(check).observe(document.body, { attributes: true })
    check()
  })
}

/** Each start is in a new browser, which has no shader in any cache. */
export async function start(_openPage, inNewBrowser) {
  await buildRelease()
  const sides = Object.entries(DEMOS).map(([name, path]) => ({ name, path, painted: [], ready: [] }))
  for (let round = 0; round < 3; round++)
    for (const { name, path, painted, ready } of sides)
      await inNewBrowser(async (openPage) => {
        const page = await openPage(path, 'app')
        ;[painted[round], ready[round]] = await page.evaluate(watchStart)
        if (round === 0) await page.screenshot({ path: `bench/out/start-${name.replace(' ', '-')}.png` })
      })
  table('The demo, from opening', [
    ['', 'Something on the screen', 'Ready', `To ${RELEASE}`],
    ...sides.map(({ name, painted, ready }) => [
      name,
      ...[painted, ready].map((times) => `${figure(median(times))} ms`),
      ratio(ready, sides[0].ready),
    ]),
  ])
}
