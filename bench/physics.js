// Rigid bodies against plain Rapier, and a rollback against the last release.
import RAPIER from '@dimforge/rapier3d-deterministic-compat'
import * as core from 'skerry/core'
import * as bodies from 'skerry/physics'
import * as systems from 'skerry/systems'
import { garbageOf } from './garbage.js'
import { importRelease, RELEASE } from './released.js'
import { figure, median, race, ratio, table } from './report.js'

const TICKS = 20
const SAMPLES = 257
const SPACING = 2
/** Square metres for each body. */
const ROOM = 36
const RADIUS = 0.5

const HEIGHTS = Float32Array.from(
  { length: SAMPLES ** 2 },
  (_, at) => 20 + 3 * Math.sin((at % SAMPLES) / 9) * Math.cos(Math.floor(at / SAMPLES) / 11),
)

/** `skerry` has the entry points of this checkout, or those of a release. */
async function hillside(skerry, ...parts) {
  const source = skerry.createHeightfield({ columns: SAMPLES, rows: SAMPLES, heights: HEIGHTS, spacing: SPACING })
  const app = skerry.createApp([skerry.terrain({ source }), await skerry.physics(), ...parts])
  const random = skerry.createRandom(1)
  function somewhere(within, above) {
    const x = random.range(-within, within)
    const z = random.range(-within, within)
    return [x, skerry.groundHeight(app.world, x, z) + above, z]
  }
  return { app, world: app.world, somewhere }
}

const here = { ...core, ...systems, ...bodies }
const { Collider, RigidBody, Transform } = here

/** Balls that nothing slows, so that they roll for as long as the race lasts. */
async function balls(count, asleep = false) {
  const { app, world, somewhere } = await hillside(here)
  const places = Array.from({ length: count }, () => somewhere(Math.sqrt(count * ROOM) / 2, RADIUS))
  for (const position of places)
    world.spawn(
      RigidBody.with({ asleep, spinDrag: 0, rollingDrag: 0 }),
      Collider.with({ shape: 'sphere' }),
      Transform.with({ position }),
    )
  return { run: () => app.step(TICKS), places }
}

/** The same balls in a world of Rapier's that lasts. Their places and turns are read in each tick, as to draw them. */
function plainBalls(places) {
  const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 })
  const side = (SAMPLES - 1) * SPACING
  const transposed = HEIGHTS.map((_, at) => HEIGHTS[(at % SAMPLES) * SAMPLES + Math.floor(at / SAMPLES)])
  const flags = RAPIER.HeightFieldFlags.FIX_INTERNAL_EDGES
  world.createCollider(
    RAPIER.ColliderDesc.heightfield(SAMPLES - 1, SAMPLES - 1, transposed, { x: side, y: 1, z: side }, flags),
  )
  const rolling = places.map((place) => {
    const body = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(...place))
    world.createCollider(RAPIER.ColliderDesc.ball(RADIUS).setFriction(0.6).setRestitution(0.2), body)
    return body
  })
  const read = { x: 0, y: 0, z: 0, w: 1 }
  return () => {
    for (let tick = 0; tick < TICKS; tick++) {
      world.step()
      for (const body of rolling) body.rotation(body.translation(read))
    }
  }
}

/** One ball rolls among them, so that they are asked for. */
async function stillColliders(count) {
  const { app, world, somewhere } = await hillside(here)
  for (let index = 0; index < count; index++) world.spawn(Collider, Transform.with({ position: somewhere(250, 0.5) }))
  world.spawn(
    RigidBody.with({ spinDrag: 0, rollingDrag: 0 }),
    Collider.with({ shape: 'sphere' }),
    Transform.with({ position: somewhere(9, 1) }),
  )
  // A game moves things through the columns, so every collider is compared once in each tick.
  app.add(here.defineSystem({ name: 'GameSystem', phase: 'preTick', run: () => world.store(Transform) }))
  return () => app.step(TICKS)
}

const perTick = (rounds) => `${figure(median(rounds) / TICKS)} ms`

export async function rolling() {
  const few = await balls(300)
  const many = await balls(1000)
  const sleeping = await balls(1000, true)
  const sides = [few.run, plainBalls(few.places), many.run, plainBalls(many.places)]
  const [ours, plain, ourMany, plainMany, asleep, still] = race([...sides, sleeping.run, await stillColliders(10_000)])
  table('A tick of rolling balls', [
    ['Balls', 'Skerry', 'Plain Rapier', 'Ratio'],
    [300, perTick(ours), perTick(plain), ratio(ours, plain)],
    [1000, perTick(ourMany), perTick(plainMany), ratio(ourMany, plainMany)],
  ])
  table('A tick of what stands still', [
    ['', 'Time', 'Times as fast as 1,000 rolling'],
    ['1,000 sleeping bodies', perTick(asleep), ratio(ourMany, asleep)],
    ['10,000 colliders', perTick(still), ratio(ourMany, still)],
  ])
}

const ROLLED_BACK = 8
/** In each round. */
const FRAMES = 20

/** A restore, and then 8 ticks with a snapshot after each, as a game over a network does in every frame. */
async function busyGame(skerry) {
  const { Destination, Intent, Walker, NavigationSystem, WalkSystem, restore, snapshot, woods } = skerry
  const { app, world, somewhere } = await hillside(skerry, woods({ solid: true }), NavigationSystem, WalkSystem)
  const at = (within, above) => skerry.Transform.with({ position: somewhere(within, above) })
  for (let player = 0; player < 8; player++)
    world.spawn(Walker.with({ height: 0 }), Intent.with({ move: [Math.sin(player), Math.cos(player)] }), at(30, 0))
  for (let animal = 0; animal < 30; animal++)
    world.spawn(Walker.with({ height: 0, speed: 2 }), Destination.with({ position: somewhere(60, 0) }), at(60, 0))
  for (let body = 0; body < 50; body++)
    world.spawn(skerry.RigidBody, skerry.Collider.with({ shape: body % 2 ? 'sphere' : 'box' }), at(30, 1))
  app.step(120)
  const start = snapshot(world)
  return () => {
    restore(world, start)
    for (let tick = 0; tick < ROLLED_BACK; tick++) {
      app.step()
      snapshot(world)
    }
  }
}

export async function resimulate() {
  const sides = [await busyGame(here), await busyGame(await importRelease())]
  // Long enough for the compiler to have done with both.
  for (const side of sides) for (let round = 0; round < 60; round++) side()
  const times = race(sides.map((side) => () => Array.from({ length: FRAMES }, side))).map((rounds) =>
    rounds.map((time) => time / FRAMES),
  )
  const kilobytes = []
  for (const side of sides) kilobytes.push(`${figure((await garbageOf(side)) / 1000)} kB`)
  table(
    `A restore and ${ROLLED_BACK} ticks with a snapshot each: 8 walkers, 30 animals with paths, 50 bodies, solid woods`,
    [
      ['', 'This checkout', RELEASE, 'Ratio'],
      ['Time', ...times.map((rounds) => `${figure(median(rounds))} ms`), ratio(times[0], times[1])],
      ['Garbage on the heap', ...kilobytes, ''],
    ],
  )
}
