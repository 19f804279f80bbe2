// Walkers among boxes, and in woods, on rolling ground. Ten times as many have ten times the room.
import { createApp, createRandom, Time, Transform } from 'skerry/core'
import { characters, Destination, woods } from 'skerry/systems'
import { Collider, createHeightfield, groundHeight, Intent, terrain, Walker, WalkSystem } from 'skerry/systems'
import { figure, median, race, ratio, table } from './report.js'

const TICKS = 30
/** The rounds of a chase add up to 40 s, in which the crowd closes in. */
const CHASE_TICKS = 300
/** Square metres for each walker and box. */
const ROOM = 36

function hillside(count, ...parts) {
  const heights = Float32Array.from(
    { length: 513 * 513 },
    (_, at) => 20 + 3 * Math.sin((at % 513) / 9) * Math.cos(at / 513 / 11),
  )
  const app = createApp([
    terrain({ source: createHeightfield({ columns: 513, rows: 513, heights, spacing: 2 }) }),
    ...parts,
  ])
  const random = createRandom(1)
  const half = Math.sqrt(count * ROOM) / 2
  function somewhere(above) {
    const x = random.range(-half, half)
    const z = random.range(-half, half)
    return Transform.with({ position: [x, groundHeight(app.world, x, z) + above, z], yaw: random.range(0, 6) })
  }
  return { app, world: app.world, random, somewhere }
}

function crowd(count) {
  const { app, world, random, somewhere } = hillside(count, WalkSystem)
  for (let index = 0; index < count; index++) {
    world.spawn(Collider.with({ size: [2, 2, 2] }), somewhere(0.5))
    world.spawn(Walker.with({ height: 0 }), Intent, somewhere(0))
  }
  return () => {
    for (const walker of world.query(Walker))
      world.set(walker, Intent, { move: [random.range(-1, 1), random.range(-1, 1)] })
    app.step(TICKS)
  }
}

const perTick = (rounds) => `${figure(median(rounds) / TICKS)} ms`

export function walkers() {
  const counts = [100, 1000, 10_000]
  const times = race(counts.map(crowd))
  table('A tick of walkers among as many boxes', [
    ['Of each', 'Time', 'To a tenth as many'],
    ...counts.map((count, at) => [count, perTick(times[at]), at > 0 ? ratio(times[at], times[at - 1]) : '']),
  ])
}

/** Solid walkers in solid woods, with ten times the room for ten times as many. Their goal runs round in a circle. */
function chase(count) {
  const { app, world, somewhere } = hillside(count, characters(), woods({ solid: true }))
  const chasers = Array.from({ length: count }, () =>
    world.spawn(Walker.with({ height: 0, solid: true, speed: 3 }), Destination.with({ within: 1 }), somewhere(0)),
  )
  return () => {
    for (let tick = 0; tick < CHASE_TICKS; tick++) {
      const angle = world.resource(Time).elapsed / 8
      const position = [30 * Math.cos(angle), 100, 30 * Math.sin(angle)]
      for (const chaser of chasers) world.set(chaser, Destination, { position })
      app.step()
    }
  }
}

export function crowds() {
  const [few, many] = race([chase(100), chase(1000)])
  const cell = (rounds) => `${figure(median(rounds) / CHASE_TICKS)} ms`
  table('A tick of solid walkers that chase one moving goal through woods', [
    ['100', '1,000', 'The worst round of 1,000', 'Ratio'],
    [cell(few), cell(many), cell([Math.max(...many)]), ratio(many, few)],
  ])
}
