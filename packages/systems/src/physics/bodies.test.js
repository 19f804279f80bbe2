import { changed, defineSystem, teleport, Transform } from 'skerry/core'
import { applyForce, applyImpulse, applyTorque, Contact, massOf, RigidBody } from 'skerry/physics'
import * as sk from 'skerry/systems'
import { Attached, Collider, CollisionLayers, Velocity } from 'skerry/systems'
import { expect, test } from 'vitest'
import { fieldOf } from '../fixtures.test-helper.js'
import { BALL, CRATE, floorModel, near, yard } from './yard.test-helper.js'

const level = sk.createHeightSource({ height: () => 0, range: [0, 0] })

test('ten crates stand, and sleep within 2 s', () => {
  const { drop, placeOf, sleeps, step } = yard()
  const stack = Array.from({ length: 10 }, (_, storey) => drop(CRATE, [0.3, 0.25 + 0.5 * storey, 0.2]))
  step(120)
  expect(stack.filter(sleeps)).toHaveLength(10)
  step(480)
  expect(placeOf(stack[9])).toEqual(near([0.3, 4.75, 0.2]))
})

test('a wall of 200 crates stands, and sleeps within 2 s', () => {
  const { drop, placeOf, sleeps, step } = yard()
  const wall = Array.from({ length: 200 }, (_, at) =>
    drop(CRATE, [0.5 * (at % 20), 0.25 + 0.5 * Math.floor(at / 20), 0]),
  )
  step(120)
  expect(wall.filter(sleeps)).toHaveLength(200)
  for (const [at, crate] of wall.entries()) expect(placeOf(crate)[1]).toBeCloseTo(0.25 + 0.5 * Math.floor(at / 20), 1)
})

test.each([
  ['a mesh of 1 m squares', floorModel(60)],
  ['the ground', undefined],
])('a ball crosses %s without a hop', (_, model) => {
  const { drop, wall, placeOf, step } = yard(fieldOf(65, 65, () => (model ? -9 : 0)))
  if (model) wall({ shape: 'mesh', model }, [0, 0, 0])
  const ball = drop({ ...BALL, radius: 0.2 }, [-25, 0.2, 0.3], [8, 0, 0], { spin: [0, 0, -40], rollingDrag: 0 })
  for (let tick = 0; tick < 240; tick++) {
    step()
    expect(Math.abs(placeOf(ball)[1] - 0.2)).toBeLessThan(0.01)
  }
  expect(placeOf(ball)[0]).toBeGreaterThan(-5)
})

test('a mesh holds a body from either side', () => {
  const { world, drop, wall, placeOf, step } = yard()
  world.set(wall({ shape: 'mesh', model: floorModel(4) }, [0, 2, 0]), Transform, { roll: Math.PI })
  const ball = drop(BALL, [0, 3, 0])
  step(90)
  expect(placeOf(ball)[1]).toBeCloseTo(2.5, 1)
})

test('small balls that meet head on at 20 m/s collide', () => {
  for (let trial = 0; trial < 10; trial++) {
    const { drop, placeOf, step, record } = yard()
    const contacts = record(Contact)
    const [west, east] = [-1, 1].map((side) =>
      drop({ ...BALL, radius: 0.1 }, [side * (2 + trial / 30), 9, 0], [-20 * side, 0, 0]),
    )
    step(20)
    expect(placeOf(west)[0]).toBeLessThan(placeOf(east)[0])
    expect(contacts.map(({ speed }) => speed)).toEqual(near([40, 40], 0))
  }
})

test('a body keeps a speed of 900 m/s', () => {
  const { drop, placeOf, step } = yard(level)
  const shot = drop(BALL, [0, 50, 0], [900, 0, 0])
  step(60)
  expect(placeOf(shot)[0]).toBeCloseTo(900, 0)
})

const MOVERS = {
  'a column': (world, platform) => (world.store(Transform).position[platform][0] += 0.02),
  set: (world, platform) =>
    world.set(platform, Transform, { position: [world.get(platform, Transform).position[0] + 0.02, 1, 0] }),
}

test.each(Object.keys(MOVERS).flatMap((way) => ['preTick', 'postTick'].map((phase) => [way, phase])))(
  'a sleeping crate goes along with a plain Collider that is moved by %s in %s',
  (way, phase) => {
    const { app, drop, wall, placeOf, sleeps, step, stepUntil } = yard()
    const platform = wall({ size: [4, 0.5, 4] }, [0, 1, 0])
    const crate = drop(CRATE, [0, 1.5, 0])
    stepUntil(() => sleeps(crate))
    app.add(defineSystem({ name: 'ConveyorSystem', phase, run: (world) => MOVERS[way](world, platform) }))
    step(200)
    expect(placeOf(platform)[0] - placeOf(crate)[0]).toBeLessThan(0.2)
  },
)

test('a crate turns with a turntable, and stays when that is teleported', () => {
  const { world, drop, wall, placeOf, step } = yard()
  const table = wall({ size: [6, 0.5, 6] }, [0, 1, 0])
  const crate = drop(CRATE, [2, 1.5, 0])
  for (let tick = 0; tick <= 300; tick++) {
    world.set(table, Transform, { yaw: (Math.min(tick, 270) / 270) * (Math.PI / 2) })
    step()
  }
  expect(placeOf(crate)).toEqual(near([0, 1.5, -2], 0))
  const [x] = placeOf(crate)
  teleport(world, table, [1, 1, 0])
  step(30)
  expect(placeOf(crate)[0]).toBeCloseTo(x, 2)
})

test('a plank with a mesh collider weighs and turns as a box does', () => {
  const { world, drop } = yard()
  const [box, mesh] = [{ size: [2, 0.05, 0.2] }, { shape: 'mesh', model: sk.boxModel(2, 0.05, 0.2) }].map((collider) =>
    drop(collider, [0, 5, 0]),
  )
  for (const plank of [box, mesh]) applyImpulse(world, plank, [0, 1, 1], [0.7, 5.01, 0.05])
  expect(massOf(world, mesh)).toBeCloseTo(6, 4)
  expect(world.get(mesh, RigidBody).spin).toEqual(near(world.get(box, RigidBody).spin, 4))
})

test('a flat mesh and a ball of triangles have a mass, and come to rest', () => {
  const { world, drop, placeOf, step } = yard()
  const sheet = drop({ shape: 'mesh', model: floorModel(2) }, [0, 1, 0])
  const ball = drop({ shape: 'mesh', model: sk.sphereModel(0.5) }, [5, 1, 0])
  step(120)
  expect(placeOf(sheet)[1]).toBeCloseTo(0, 1)
  expect(massOf(world, ball) / (300 * (4 / 3) * Math.PI * 0.125)).toBeCloseTo(0.9, 1)
})

test('a save of two balls far apart on a large mesh holds only the triangles near them', async () => {
  const { world, drop, wall, placeOf, step } = yard(fieldOf(2, 2, () => -9))
  wall({ shape: 'mesh', model: floorModel(256, 0.5) }, [0, 0, 0])
  const balls = [-63, 63].map((x) => drop(BALL, [x, 0.6, 0]))
  step(30)
  expect(balls.map((ball) => placeOf(ball)[1])).toEqual(near([0.5, 0.5]))
  const { saveWorld } = await import('skerry/formats')
  expect((await saveWorld(world)).length).toBeLessThan(60_000)
})

test('bodies 200 km from the origin and from each other stack alike', () => {
  const { drop, placeOf, sleeps, step } = yard(level)
  const tops = [0, 200_000, -200_000].map((x) => [0.25, 0.75, 1.4].map((y) => drop(CRATE, [x, y, x])).at(-1))
  step(120)
  expect(tops.filter(sleeps)).toHaveLength(3)
  expect(placeOf(tops[1])).toEqual(near([200_000, placeOf(tops[0])[1], 200_000], 2))
})

test('a ball that has come 2 km knocks a crate that has lain there', () => {
  const { world, drop, placeOf, step } = yard(level)
  const crate = drop({ size: [2, 2, 2] }, [2000, 1, 0], undefined, { density: 10 })
  const ball = drop(BALL, [0, 1, 0], [100, 0, 0])
  for (let tick = 0; tick < 1230; tick++) {
    applyForce(world, ball, [0, 9.81 * massOf(world, ball), 0])
    step()
  }
  expect(placeOf(crate)[0]).toBeGreaterThan(2005)
})

test('a body that comes asleep stays put on a slope, until its Velocity is written', () => {
  const { world, drop, placeOf, sleeps, step } = yard(fieldOf(65, 65, (column) => 0.3 * (32 - column)))
  const ball = drop(BALL, [0, 0.52, 0], undefined, { asleep: true })
  step(60)
  expect(placeOf(ball)).toEqual([0, 0.52, 0])
  expect(sleeps(ball)).toBe(true)
  world.store(Velocity).linear[ball][0] = 1
  step(60)
  expect(placeOf(ball)[0]).toBeGreaterThan(1)
})

test('a sleeper falls when its shelf is despawned, and is pushed out by a wall that is spawned in it', () => {
  const { world, drop, wall, placeOf, sleeps, step, stepUntil } = yard()
  const shelf = wall({ size: [2, 0.2, 2] }, [0, 2, 0])
  const crate = drop(CRATE, [0, 2.35, 0])
  stepUntil(() => sleeps(crate))
  world.despawn(shelf)
  step(120)
  expect(placeOf(crate)[1]).toBeCloseTo(0.25, 1)
  wall({ size: [2, 2, 2] }, [1.1, 1, 0])
  step(60)
  expect(placeOf(crate)[0]).toBeLessThan(-0.13)
})

test('an attached collider is a part: it adds its mass, and holds the body up', () => {
  const { world, drop, placeOf, step } = yard()
  const table = drop({ size: [2, 0.1, 2] }, [0, 1.5, 0])
  const legs = [-0.9, 0.9].map((x) =>
    world.spawn(
      Attached.with({ parent: world.ref(table), position: [x, -0.5, 0] }),
      Collider.with({ size: [0.1, 1, 2] }),
    ),
  )
  expect(massOf(world, table)).toBeCloseTo(240)
  step(120)
  expect(placeOf(table)[1]).toBeCloseTo(1, 1)
  for (const leg of legs) world.despawn(leg)
  step(120)
  expect(placeOf(table)[1]).toBeCloseTo(0.05, 1)
})

test('a centre of mass beyond a ledge tips a plank that would otherwise lie on it', () => {
  const heights = [undefined, [0.9, 0, 0]].map((centreOfMass) => {
    const { drop, wall, placeOf, step } = yard()
    wall({ size: [2, 2, 2] }, [-0.5, 1, 0])
    const plank = drop({ size: [2, 0.1, 0.5] }, [0, 2.05, 0], undefined, { centreOfMass, mass: 20 })
    step(200)
    return placeOf(plank)[1]
  })
  expect(heights[0]).toBeCloseTo(2.05, 1)
  expect(heights[1]).toBeLessThan(1.5)
})

test('a force and a torque act for one tick', () => {
  const { world, drop, placeOf, step } = yard()
  const cube = drop({}, [0, 9, 0], undefined, { mass: 6, spinDrag: 0 })
  for (let tick = 0; tick < 60; tick++) {
    applyForce(world, cube, [0, 6 * 9.81, 0])
    applyTorque(world, cube, [0, 2, 0])
    step()
  }
  expect(placeOf(cube)[1]).toBeCloseTo(9, 2)
  step(30)
  expect(world.get(cube, RigidBody).spin[1]).toBeCloseTo(2, 2)
  expect(placeOf(cube)[1]).toBeLessThan(8)
  expect(() => applyForce(world, cube, [NaN, 0, 0])).toThrow('applyForce needs finite numbers')
})

test('bodies and walkers pass through a wall that is not in their mask, and the ground still holds them', () => {
  const { world, drop, wall, placeOf, step, record } = yard(undefined, sk.WalkSystem)
  const contacts = record(Contact)
  const fence = wall({ size: [0.2, 4, 30] }, [2, 0, 0], CollisionLayers.with({ layers: 0b10 }))
  const [ball, ghostBall] = [0, 3].map((z) => drop(BALL, [0, 0.5, z], [6, 0, 0]))
  const [walker, ghost] = [6, 9].map((z) =>
    world.spawn(sk.Walker, sk.Intent.with({ move: [1, 0] }), Transform.with({ position: [0, 1.7, z] })),
  )
  for (const entity of [ghostBall, ghost]) world.add(entity, CollisionLayers.with({ mask: 0b100 }))
  step(90)
  for (const entity of [ball, walker]) expect(placeOf(entity)[0]).toBeLessThan(2)
  for (const entity of [ghostBall, ghost]) expect(placeOf(entity)[0]).toBeGreaterThan(3)
  expect(placeOf(ghostBall)[1]).toBeCloseTo(0.5, 1)
  expect(contacts.filter(({ other }) => other === fence).map(({ entity }) => entity)).toEqual([ball])
})

test('whatever the engine moves is in changed(Transform), and what stands still is not', () => {
  const movers = [sk.WalkSystem, sk.VelocitySystem, sk.MovementInertiaSystem, sk.BuoyancySystem]
  const { world, drop, step } = yard(undefined, ...movers)
  const high = Transform.with({ position: [9, 90, 9] })
  const moving = [
    drop(BALL, [0, 90, 0]),
    world.spawn(sk.Walker, sk.Intent.with({ move: [1, 0] }), Transform.with({ position: [5, 1.7, 5] })),
    world.spawn(Velocity.with({ linear: [1, 0, 0] })),
    world.spawn(sk.Flight, sk.Intent.with({ rise: 1 })),
    world.spawn(sk.Buoyancy, high),
  ]
  const resting = drop(CRATE, [-9, 0.25, 0])
  world.spawn(Attached.with({ parent: world.ref(resting) }))
  world.spawn(sk.Walker, sk.Intent, Transform.with({ position: [-5, 1.7, 5] }))
  world.spawn(Velocity)
  step(60)
  world.query(changed(Transform))
  step()
  expect([...world.query(changed(Transform))]).toEqual(moving)
})
