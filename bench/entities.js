// The ECS beside bare bitecs and koota, in Node.
import * as bitecs from 'bitecs'
import * as koota from 'koota'
import { createApp, createRandom, defineComponent, defineSystem, Time, Transform } from 'skerry/core'
import { restore, snapshot } from 'skerry/core'
import { beginStroke, sea, terrain, Velocity, Walker, WalkSystem } from 'skerry/systems'
import { compare, race } from './report.js'
import { fieldOf, islandHeights } from './scene.js'

export function entities() {
  const COUNT = 100_000
  const TICKS = 60
  const bare = bitecs.createWorld()
  const columns = () => ({
    x: new Float64Array(COUNT + 1),
    y: new Float64Array(COUNT + 1),
    z: new Float64Array(COUNT + 1),
  })
  const Position = columns()
  const Speed = columns()
  const peer = () => {
    for (let tick = 0; tick < TICKS; tick++)
      for (const entity of bitecs.query(bare, [Position, Speed])) {
        Position.x[entity] += Speed.x[entity] / 60
        Position.y[entity] += Speed.y[entity] / 60
        Position.z[entity] += Speed.z[entity] / 60
      }
  }

  const [Place, Pace] = ['Place', 'Pace'].map((name) => defineComponent(name, { x: 0.5, y: 0.5, z: 0.5 }))
  const Motion = defineComponent('Motion', { velocity: [0.5, 0.5, 0.5] })
  const byNumbers = (world) => {
    const place = world.store(Place)
    const pace = world.store(Pace)
    const { delta } = world.resource(Time)
    for (const entity of world.query(Place, Pace)) {
      place.x[entity] += pace.x[entity] * delta
      place.y[entity] += pace.y[entity] * delta
      place.z[entity] += pace.z[entity] * delta
    }
  }
  const byVectors = (world) => {
    const { position } = world.store(Transform)
    const { velocity } = world.store(Motion)
    const { delta } = world.resource(Time)
    for (const entity of world.query(Transform, Motion)) {
      const place = position[entity]
      const pace = velocity[entity]
      place[0] += pace[0] * delta
      place[1] += pace[1] * delta
      place[2] += pace[2] * delta
    }
  }
  const apps = [byNumbers, byVectors].map((run) => createApp([defineSystem({ name: 'MoveSystem', run })]))
  for (let count = 0; count < COUNT; count++) bitecs.addComponents(bare, bitecs.addEntity(bare), [Position, Speed])
  for (let count = 0; count < COUNT; count++) apps[0].world.spawn(Place, Pace)
  for (let count = 0; count < COUNT; count++) apps[1].world.spawn(Transform, Motion)
  for (const column of Object.values(Speed)) column.fill(0.5)
  const times = race([...apps.map((app) => () => app.step(TICKS)), peer])
  compare(
    '60 ticks of moving 100,000 entities',
    ['Skerry, number fields', 'Skerry, vector fields', 'bare bitecs'],
    times,
  )
}

const SIDES = ['Skerry', 'koota', 'bitecs on plain arrays', 'bitecs on typed arrays']

/** Each library's way to spawn an entity with two components of three numbers, to despawn it, and to loop over all. */
function sides(capacity) {
  const { world } = createApp()
  const [Place, Pace] = ['Place', 'Pace'].map((name) => defineComponent(name, { x: 0.5, y: 0.5, z: 0.5 }))
  const place = world.store(Place).x
  const pace = world.store(Pace).x
  const ours = {
    spawn: () => world.spawn(Place, Pace),
    despawn: (entity) => world.despawn(entity),
    loop() {
      for (const entity of world.query(Place, Pace)) place[entity] += pace[entity]
    },
  }

  const other = koota.createWorld()
  const traits = [0, 1].map(() => koota.trait({ x: 0.5, y: 0.5, z: 0.5 }))
  const kootas = {
    spawn: () => other.spawn(...traits),
    despawn: (entity) => entity.destroy(),
    // Its fastest documented loop: the stores themselves, with no change detection.
    loop: () =>
      other.query(...traits).useStores(([{ x }, { x: speed }], entities) => {
        for (let index = 0; index < entities.length; index++) {
          const id = entities[index].id()
          x[id] += speed[id]
        }
      }),
  }

  return [ours, kootas, onArrays(), onTypedArrays(capacity)].map(warmUp)
}

/** A loop that first meets 100,000 entities is compiled in mid-run, and is then up to ten times slower by chance. */
function warmUp(side) {
  const few = Array.from({ length: 50 }, side.spawn)
  for (let count = 0; count < 20_000; count++) {
    side.despawn(few.shift())
    few.push(side.spawn())
    side.loop()
  }
  for (const entity of few) side.despawn(entity)
  return side
}

// These two are written out apart, so that the JIT sees one kind of column in each.

function onArrays() {
  const ecs = bitecs.createWorld()
  const [Position, Speed] = [0, 1].map(() => ({ x: [], y: [], z: [] }))
  const loop = () => {
    for (const entity of bitecs.query(ecs, [Position, Speed])) Position.x[entity] += Speed.x[entity]
  }
  return { ...lifeIn(ecs, Position, Speed), loop }
}

function onTypedArrays(capacity) {
  const ecs = bitecs.createWorld()
  const column = () => new Float64Array(capacity + 2)
  const [Position, Speed] = [0, 1].map(() => ({ x: column(), y: column(), z: column() }))
  const loop = () => {
    for (const entity of bitecs.query(ecs, [Position, Speed])) Position.x[entity] += Speed.x[entity]
  }
  return { ...lifeIn(ecs, Position, Speed), loop }
}

function lifeIn(ecs, ...components) {
  return {
    spawn() {
      const entity = bitecs.addEntity(ecs, ...components)
      for (const { x, y, z } of components) x[entity] = y[entity] = z[entity] = 0.5
      return entity
    },
    despawn: (entity) => bitecs.removeEntity(ecs, entity),
  }
}

export function churn() {
  const COUNT = 100_000
  const jobs = sides(COUNT).map(({ spawn, despawn, loop }) => {
    const living = Array.from({ length: COUNT }, spawn)
    const random = createRandom(1)
    return () => {
      for (let tick = 0; tick < 100; tick++) {
        const victim = random.integer(COUNT)
        const newcomer = spawn()
        despawn(living[victim])
        living[victim] = newcomer
        loop()
      }
    }
  })
  compare('100 ticks over 100,000 entities, each with a spawn, a despawn and a loop', SIDES, race(jobs, 15))
}

export function spawns() {
  const COUNT = 50_000
  const jobs = sides(COUNT).map(({ spawn, despawn, loop }) => () => {
    const living = Array.from({ length: COUNT }, spawn)
    loop()
    for (const entity of living) despawn(entity)
    loop()
  })
  compare('Spawning and despawning 50,000, with a loop after each', SIDES, race(jobs, 5))
}

export function rollback() {
  const COUNT = 1000
  const REPEATS = 50
  const random = createRandom(1)
  const apps = [4097, 257].map((samples) => {
    const app = createApp([terrain({ source: fieldOf(samples, islandHeights(samples)) }), sea(), WalkSystem])
    const anywhere = () => [random.range(-900, 900), 500, random.range(-900, 900)]
    for (let count = 0; count < COUNT; count++) app.world.spawn(Transform.with({ position: anywhere() }), Walker)
    beginStroke(app.world, { tool: 'raise', radius: 200 }).apply(0, 0, 1)
    app.step(2)
    return app
  })
  const { world } = apps[0]
  const plain = world
    .query(Walker)
    .map((entity) => [Transform, Velocity, Walker].map((part) => world.get(entity, part)))
  const repeated = (job) => () => {
    for (let count = 0; count < REPEATS; count++) job(count)
  }
  const snapshots = apps.map(({ world }) => repeated(() => snapshot(world)))
  const restores = apps.map((app) => {
    const moments = [snapshot(app.world), (app.step(), snapshot(app.world))]
    return repeated((count) => restore(app.world, moments[count % 2]))
  })
  const times = race([...snapshots, ...restores, repeated(() => structuredClone(plain))])
  const names = ['snapshot', 'restore'].flatMap((name) => [`${name}, 4097x4097`, `${name}, 257x257`])
  compare(
    '1,000 walkers on sculpted ground',
    [...names, 'structuredClone of their values'],
    times.map((rounds) => rounds.map((time) => time / REPEATS)),
  )
}
