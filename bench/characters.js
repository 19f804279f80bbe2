// Walkers among boxes on rolling ground. Ten times as many have ten times the room.
import { createApp, createRandom, Transform } from 'skerry/core'
import { Collider, createHeightfield, groundHeight, Intent, terrain, Walker, WalkSystem } from 'skerry/systems'
import { figure, median, race, ratio, table } from './report.js'

const TICKS = 30
/** Square metres for each walker and box. */
const ROOM = 36

function hillside(count, ...parts) {
  const heights = Float32Array.from(
    { length: 513 * 513 },
    (_, at) => 3 * Math.sin((at % 513) / 9) * Math.cos(at / 513 / 11),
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
