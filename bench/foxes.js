import { existsSync, readFileSync } from 'node:fs'
import { figure, median, ratio, savePicture, table } from './report.js'

/** Khronos's sample model, which is not ours to ship. */
const FOX = process.env.FOX ?? '../shared/models/characters/Fox.glb'
const WARM_UP = 30
const ROUNDS = 11

export function foxBytes(part) {
  if (existsSync(FOX)) return [...readFileSync(FOX)]
  console.log(`\n${part}: set FOX to the path of Fox.glb from glTF-Sample-Assets.`)
}

export async function foxes(openPage) {
  const bytes = foxBytes('foxes')
  if (!bytes) return
  const sides = []
  for (const name of ['three', 'skerry']) {
    const page = await openPage('bench/foxes.html', 'bench')
    await page.evaluate(([name, bytes]) => window.bench.open(name, bytes), [name, bytes])
    savePicture(`foxes ${name}`, await page.evaluate(() => window.bench.picture()))
    sides.push({ name, page, frames: [] })
  }
  for (let round = -WARM_UP; round < ROUNDS; round++)
    for (const { page, frames } of sides) frames[Math.max(0, round)] = await page.evaluate(() => window.bench.frame())
  const column = ({ frames }, what) => frames.map((frame) => frame[what])
  const middle = (side, what) => figure(median(column(side, what)))
  table('1,000 running foxes with shadows', [
    ['', 'Main thread', 'Whole frame', 'Draw calls', 'Triangles'],
    ...sides.map((side) => [
      side.name,
      ...['script', 'whole'].map((what) => `${middle(side, what)} ms`),
      ...['drawCalls', 'triangles'].map((what) => middle(side, what)),
    ]),
    [
      '**three / skerry**',
      ...['script', 'whole'].map((what) => ratio(...sides.map((side) => column(side, what)))),
      '',
      '',
    ],
  ])
  for (const { page } of sides) await page.close()
}
