import { rotationOf, toWorldAxes, Transform } from 'skerry/core'
import { Grip, Joint, RigidBody, Vehicle, wheelsOf } from 'skerry/physics'
import * as sk from 'skerry/systems'
import { Attached, Collider, enterVehicle, exitVehicle, groundHeight, ThirdPerson, Walker } from 'skerry/systems'
import { expect, test, vi } from 'vitest'
import { fieldOf } from '../fixtures.test-helper.js'
import { CRATE, near, WHEELS, yard } from '../physics/yard.test-helper.js'

const plain = (height = () => 20) => sk.createHeightSource({ height, range: [-1e5, 1e5] })
const uprightness = (world, entity) => toWorldAxes(world.get(entity, Transform), [0, 1, 0])[1]

test('untuned, it stands on its wheels and sleeps, speeds up, brakes and reverses', () => {
  const { world, truckAt, placeOf, sleeps, step } = yard(plain())
  const truck = truckAt([0, 21, 0])
  const speed = () => world.get(truck, Vehicle).speed
  step(150)
  expect(placeOf(truck)).toEqual(near([0, 20.7, 0], 2))
  expect(sleeps(truck)).toBe(true)
  world.set(truck, Vehicle, { throttle: 1 })
  step(240)
  expect(speed()).toBeGreaterThan(15)
  expect(placeOf(truck)[0]).toBeCloseTo(0, 1)
  expect(placeOf(truck)[2]).toBeLessThan(-30)
  step(900)
  expect(speed()).toBeCloseTo(25, 0)
  world.set(truck, Vehicle, { throttle: -1 })
  step(480)
  expect(speed()).toBeCloseTo(-7, 0)
})

test('a positive steer turns left, less tightly at speed, and never rolls it over', () => {
  const radii = [5, 25].map((topSpeed) => {
    const { world, truckAt, step, speedOf } = yard(plain())
    const truck = truckAt([0, 20.7, 0], { throttle: 1, topSpeed })
    step(420)
    world.set(truck, Vehicle, { steer: 1 })
    for (let tick = 0; tick < 300; tick++) {
      step()
      expect(uprightness(world, truck)).toBeGreaterThan(0.98)
    }
    return speedOf(truck) / world.get(truck, RigidBody).spin[1]
  })
  expect(radii[0]).toBeGreaterThan(3)
  expect(radii[0]).toBeLessThan(6)
  expect(radii[1]).toBeGreaterThan(40)
  expect(radii[1]).toBeLessThan(120)
})

test.each([0, Math.PI / 2])(
  'braked on a slope of 15 degrees with a yaw of %f it does not creep, and it rolls once let go',
  (yaw) => {
    const slope = Math.tan(Math.PI / 12)
    const { world, truckAt, placeOf, step } = yard(plain((_, z) => 20 + slope * z))
    const truck = truckAt([0, 20.9, 0], { brake: 1 })
    world.set(truck, Transform, { yaw })
    step(180)
    const parked = placeOf(truck)
    // Kept awake, so that it is the tyres that hold it.
    for (let tick = 0; tick < 600; tick++) {
      world.set(truck, RigidBody, { asleep: false })
      step()
    }
    expect(placeOf(truck)).toEqual(near(parked, 2))
    world.set(truck, Vehicle, { brake: 0, steer: yaw && -1 })
    step(300)
    expect(placeOf(truck)[2]).toBeLessThan(parked[2] - 1)
  },
)

test('it lands from a jump with no wheel under the ground, and drives on', () => {
  const { world, truckAt, placeOf, step, speedOf } = yard(plain())
  const truck = truckAt([0, 25, 0], { throttle: 1 })
  world.set(truck, sk.Velocity, { linear: [0, 0, -15] })
  for (let tick = 0; tick < 180; tick++) {
    step()
    const pose = world.get(truck, Transform)
    for (const [index, { compression }] of world.get(truck, Vehicle).wheelStates.entries()) {
      const [x, y, z] = WHEELS[index].position
      expect(pose.position[1] + toWorldAxes(pose, [x, y + compression, z])[1] - 0.4).toBeGreaterThan(19.99)
    }
  }
  expect(placeOf(truck)[1]).toBeCloseTo(20.7, 1)
  expect(speedOf(truck)).toBeGreaterThan(15)
})

test('it drives 200 km from the origin as it does there, without shaking', () => {
  const [here, there] = [0, 200_000].map((start) => {
    const { world, truckAt, placeOf, step } = yard(plain())
    const truck = truckAt([start, 20.7, start], { throttle: 1, grip: 3 })
    step(600)
    const heights = Array.from({ length: 1200 }, () => (step(), placeOf(truck)[1]))
    expect(Math.max(...heights) - Math.min(...heights)).toBeLessThan(0.002)
    return [placeOf(truck)[2] - start, ...rotationOf(world, truck)]
  })
  expect(here[0]).toBeLessThan(-600)
  expect(there).toEqual(near(here, 1))
})

test('it stops sooner on rock than on snow, and sooner on a deck than on ice', () => {
  const stoppingDistance = (surface, grip) => {
    const { world, truckAt, wall, placeOf, step } = yard(plain(() => (grip ? 10 : 20)))
    world.set(world.single(sk.Terrain), sk.TerrainMaterial, { ramp: [{ height: 0, surface }] })
    if (grip) wall({ size: [20, 1, 400] }, [0, 19.5, 0], Grip.with({ factor: grip }))
    const truck = truckAt([0, 20.7, 0], { brake: 1 })
    world.set(truck, sk.Velocity, { linear: [0, 0, -10] })
    step(360)
    return -placeOf(truck)[2]
  }
  expect(stoppingDistance('snow') / stoppingDistance('rock')).toBeGreaterThan(2)
  expect(stoppingDistance('rock', 0.2) / stoppingDistance('rock', 1)).toBeGreaterThan(3)
})

test('loose cargo stays aboard when it is driven gently over hills', () => {
  const { world, truckAt, drop, placeOf, step } = yard(plain((x, z) => 20 + Math.sin(x / 15) * Math.sin(z / 12)))
  const truck = truckAt([0, 20.7, 0])
  const crate = drop(CRATE, [0, 21.4, 1])
  step(60)
  for (const steer of [0, 0.3, -0.3]) {
    world.set(truck, Vehicle, { throttle: 0.4, topSpeed: 8, steer })
    step(300)
  }
  expect(Math.hypot(placeOf(truck)[0], placeOf(truck)[2])).toBeGreaterThan(20)
  expect(Math.hypot(...placeOf(crate).map((value, axis) => value - placeOf(truck)[axis]))).toBeCloseTo(1.2, 0)
})

test('it crosses a bridge of hinged planks, which sags under it', () => {
  const gorge = (_, z) => (Math.abs(z) < 5.5 ? 10 : 20)
  const { world, truckAt, drop, placeOf, step } = yard(plain(gorge))
  const planks = Array.from({ length: 13 }, (_, at) => drop({ size: [3.5, 0.15, 0.9] }, [0, 20.08, at - 6]))
  const hinge = (body, other, z) =>
    world.spawn(Joint.with({ kind: 'hinge', body: world.ref(body), other, anchor: [0, 0, z], axis: [1, 0, 0] }))
  planks.forEach((plank, at) => hinge(plank, at > 0 ? world.ref(planks[at - 1]) : undefined, -0.5))
  hinge(planks[12], undefined, 0.5)
  step(90)
  const unladen = placeOf(planks[6])[1]
  const truck = truckAt([0, 20.7, 12], { throttle: 1, topSpeed: 4 })
  let lowest = Infinity
  for (let tick = 0; tick < 420; tick++) {
    step()
    lowest = Math.min(lowest, placeOf(planks[6])[1])
  }
  expect(placeOf(truck)[2]).toBeLessThan(-10)
  expect(placeOf(truck)[1]).toBeCloseTo(20.7, 1)
  expect(unladen - lowest).toBeGreaterThan(0.05)
})

test('a parked truck goes along with a ferry', () => {
  const { truckAt, wall, placeOf, step } = yard(undefined, sk.VelocitySystem)
  const ferry = wall({ size: [8, 1, 12] }, [0, 2, 0], sk.Velocity.with({ linear: [1.5, 0, 0] }))
  const truck = truckAt([0, 3.2, 0], { brake: 1 })
  step(300)
  expect(placeOf(truck)[0]).toBeCloseTo(placeOf(ferry)[0], 0)
})

test('wheels are found in a model, and their nodes spin, steer and ride their springs', () => {
  const wheel = (at) => ({ parent: 'body', at, model: sk.joinModels([sk.boxModel(0.2, 0.8, 0.8), { position: at }]) })
  const bones = { body: { at: [0, 0, 0], model: sk.boxModel(1.8, 0.8, 4) } }
  for (const [index, { position }] of WHEELS.entries()) bones[`wheel ${index}`] = wheel(position)
  bones.valve = { parent: 'wheel 1', at: [-0.9, 0.1, 1.4] }
  // It faces +z, as a glTF model does.
  const mesh = sk.asCharacter(sk.riggedModel(bones, {}))
  const wheels = wheelsOf(mesh)
  expect(wheels[1]).toEqual({ position: near([0.9, -0.3, -1.4], 4), radius: expect.closeTo(0.4), node: 'wheel 1' })

  const { world, truckAt, wall, step } = yard()
  wall({ size: [0.6, 0.3, 2] }, [-0.9, 0, 1.4])
  const truck = truckAt([0, 0.8, 0], { wheels })
  world.add(truck, sk.Mesh.with(mesh))
  step(120)
  const heights = wheels.map(({ node }) => sk.nodePosition(world, truck, node)[1])
  expect(heights).toEqual(near([0.4, 0.4, 0.55, 0.4], 2))
  world.set(truck, Vehicle, { throttle: 0.2, steer: 1 })
  step(40)
  const [hub, valve] = ['wheel 1', 'valve'].map((node) => sk.nodePosition(world, truck, node))
  // The top of a wheel that steers left has rolled ahead, and to the left.
  expect(valve[2] - hub[2]).toBeLessThan(-0.1)
  expect(valve[0] - hub[0]).toBeLessThan(-0.1)
})

test('a vehicle with no wheels is a body with a warning, and a bad wheel is an error', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { truckAt, placeOf, step } = yard()
  const truck = truckAt([0, 1, 0], { wheels: [], throttle: 1 })
  step(60)
  expect(placeOf(truck)).toEqual(near([0, 0.4, 0]))
  expect(warn.mock.calls).toEqual([[expect.stringContaining('has no wheels')]])
  warn.mockRestore()
  expect(() => truckAt([0, 1, 0], { wheels: [{ position: [0, 0, 0] }] })).toThrow('each with a position and a radius')
})

function withHero(game, position) {
  const hero = game.world.spawn(Walker.with({ height: 0, speed: 3 }), Transform.with({ position }))
  game.app.add(sk.thirdPersonCamera(hero))
  return { ...game, hero, rig: () => game.world.get(game.world.single(ThirdPerson), ThirdPerson) }
}

test('a walker gets in, drives by the keys with the camera behind, and gets out beside it', () => {
  const { world, input, truckAt, hero, rig, placeOf, speedOf, step } = withHero(yard(plain()), [3, 20, 0])
  const truck = truckAt([0, 20.7, 0])
  enterVehicle(world, hero, truck, { seat: [-0.4, 0, -0.5] })
  input.press('forward')
  input.press('left')
  step(90)
  input.release('left')
  step(150)
  expect(world.resolve(rig().target)).toBe(truck)
  expect(placeOf(hero)[0]).toBeLessThan(-10)
  expect(world.get(world.single(ThirdPerson), Transform).yaw).toBeCloseTo(world.get(truck, Transform).yaw, 1)
  input.release('forward')
  input.press('jump')
  step(180)
  exitVehicle(world, hero)
  input.release('jump')
  step(30)
  expect(speedOf(truck)).toBeLessThan(0.05)
  expect(world.get(hero, Walker)).toMatchObject({ speed: 3, state: 'standing' })
  expect(Math.hypot(placeOf(hero)[0] - placeOf(truck)[0], placeOf(hero)[2] - placeOf(truck)[2])).toBeCloseTo(1.45, 1)
  expect(rig()).toMatchObject({ target: world.ref(hero), distance: 5, trailing: 0 })
  expect(() => exitVehicle(world, hero)).toThrow('is in no vehicle')
})

test("a driver's Intent steers, and a driver outlives the vehicle", () => {
  const { world, truckAt, hero, placeOf, step } = withHero(yard(plain()), [3, 20, 0])
  const truck = truckAt([0, 20.7, 0])
  enterVehicle(world, hero, truck)
  world.add(hero, sk.Intent.with({ move: [1, 0] }))
  step(300)
  expect(world.get(truck, Transform).yaw).toBeCloseTo(-Math.PI / 2, 1)
  world.despawn(truck)
  step(60)
  expect(world.has(hero, Attached)).toBe(false)
  expect(placeOf(hero)[1]).toBeCloseTo(20)
})

test('a boat is boarded and sailed with the same calls, and is left on the side of the shore', () => {
  const shore = fieldOf(129, 129, (column) => (column > 65 ? 0.3 : -3))
  const game = withHero(yard(shore, sk.sea({ waves: false }), sk.BuoyancySystem), [3, 0.3, 0])
  const { world, input, hero, placeOf, step } = game
  const boat = world.spawn(
    sk.Propeller,
    Collider.with({ size: [2, 0.5, 4] }),
    Transform.with({ position: [0.5, 0, 0] }),
  )
  enterVehicle(world, hero, boat)
  input.press('forward')
  step(180)
  exitVehicle(world, hero)
  expect(placeOf(hero)[2]).toBeLessThan(-8)
  expect(placeOf(hero)[1]).toBeCloseTo(groundHeight(world, 3, 0))
})

test('a truck shoves a walker aside, and is not stopped by it', () => {
  const { truckAt, placeOf, step } = withHero(yard(plain()), [0.5, 20, -9])
  const truck = truckAt([0, 20.7, 0], { throttle: 1 })
  step(180)
  expect(placeOf(truck)[2]).toBeLessThan(-20)
})

test('a truck whose driver is despawned brakes', () => {
  const { world, input, hero, truckAt, speedOf, step } = withHero(yard(plain()), [3, 20, 0])
  const truck = truckAt([0, 20.8, 0])
  enterVehicle(world, hero, truck)
  input.press('forward')
  step(60)
  expect(speedOf(truck)).toBeGreaterThan(2)
  world.despawn(hero)
  step(120)
  expect(speedOf(truck)).toBeLessThan(0.05)
})

test('a seat that is no place is refused, and the walker stays on foot', () => {
  const { world, hero, truckAt } = withHero(yard(plain()), [3, 20, 0])
  expect(() => enterVehicle(world, hero, truckAt([0, 20.8, 0]), { seat: 1 })).toThrow('as [x, y, z], but got 1')
  expect(world.has(hero, Walker)).toBe(true)
})
