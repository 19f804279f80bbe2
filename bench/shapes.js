// What roads and sites cost.
import { createApp, createRandom, Transform } from 'skerry/core'
import { groundHeight, Road, Site, terrain } from 'skerry/systems'
import { figure, median, race, ratio, table } from './report.js'
import { fieldOf, islandHeights, SIZE } from './scene.js'

const SAMPLES = 1025
/** Metres between a road's points. */
const STRETCH = 50
const QUERIES = 300_000

/** A spiral, so that any length fits the map. */
function spiral(metres) {
  const points = []
  for (let angle = 0; points.length <= metres / STRETCH;) {
    const radius = 200 + 20 * angle
    points.push({ x: radius * Math.cos(angle), z: radius * Math.sin(angle) })
    angle += STRETCH / radius
  }
  return points
}

export function shapes() {
  const source = fieldOf(SAMPLES, islandHeights(SAMPLES))
  const [bare, built, short, long] = [0, 1, 2, 3].map(() => createApp([terrain({ source })]).world)
  const random = createRandom(5)
  const anywhere = () => random.range(-0.45, 0.45) * SIZE
  for (let index = 0; index < 100; index++) {
    const at = () => Transform.with({ position: [anywhere(), 0, anywhere()], yaw: index })
    built.spawn(Site.with({ level: 40, surface: 'gravel' }), at())
    built.spawn(Road.with({ points: [0, 1, 2, 3, 4].map((step) => ({ x: STRETCH * step, z: 5 * (step % 2) })) }), at())
  }

  const places = Float64Array.from({ length: 2 * QUERIES }, anywhere)
  const asking = (world) => () => {
    for (let at = 0; at < places.length; at += 2) groundHeight(world, places[at], places[at + 1])
  }
  const [without, among] = race([asking(bare), asking(built)])

  function bending(world, metres) {
    const points = spiral(metres)
    const road = world.spawn(Road.with({ points }))
    let turn = 0
    return () => {
      world.set(road, Road, { points: points.with(5, { ...points[5], x: points[5].x + (++turn % 7) }) })
      groundHeight(world, 0, 0)
    }
  }
  const [near, whole] = race([bending(short, 500), bending(long, 20_000)])

  const ms = (rounds) => `${figure(median(rounds))} ms`
  table('Roads and sites', [
    ['Work', 'Time', 'Beside', 'Ratio'],
    [
      `${QUERIES} heights among 200 shapes with 20 km of road`,
      ms(among),
      `${ms(without)} with none`,
      ratio(among, without),
    ],
    ['Moving a point of one road of 20 km', ms(whole), `${ms(near)} for one of 500 m`, ratio(whole, near)],
  ])
}
