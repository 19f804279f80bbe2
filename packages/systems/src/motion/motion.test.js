import fc from 'fast-check'
import { defineSystem, Input, teleport, Transform } from 'skerry/core'
import {
  Buoyancy,
  BuoyancySystem,
  Camera,
  Clearance,
  Collider,
  flyCamera,
  followCamera,
  ForbiddenBox,
  ForbiddenRegionSystem,
  ForbiddenSphere,
} from 'skerry/systems'
import {
  groundHeight,
  orbitCamera,
  Sea,
  sea,
  seaHeight,
  seaNormal,
  Velocity,
  walkCamera,
  Walker,
  WorldBounds,
} from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { describe, expect, test } from 'vitest'
import { appOn, fieldOf, hills, SEEDED } from '../fixtures.test-helper.js'

const placeOf = (world, entity = world.single(Camera)) => world.get(entity, Transform).position
const speedOf = (world) => Math.hypot(...world.get(world.single(Camera), Velocity).linear)
const close = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits))
const EAST = -Math.PI / 2

function hold({ input, step }, ticks, ...actions) {
  for (const action of actions) input.press(action)
  step(ticks)
  for (const action of actions) input.release(action)
}

describe('flying', () => {
  test.each([
    ['forward', 2, -1],
    ['back', 2, 1],
    ['left', 0, -1],
    ['right', 0, 1],
    ['up', 1, 1],
    ['down', 1, -1],
  ])('%s moves along its own axis', (action, axis, sign) => {
    const game = testApp(flyCamera({ position: [0, 0, 0] }))
    hold(game, 30, action)
    expect(placeOf(game.world).map((metres) => Math.sign(Math.round(metres)) + 0)).toEqual([0, 0, 0].with(axis, sign))
  })

  test('speeds up, is no faster on a diagonal, and glides to a full stop', () => {
    const game = testApp(flyCamera({ speed: 50 }))
    hold(game, 3, 'forward')
    expect(speedOf(game.world)).toBeLessThan(15)
    hold(game, 240, 'forward', 'right', 'up')
    expect(speedOf(game.world)).toBeCloseTo(50)
    game.step(5)
    expect(speedOf(game.world)).toBeGreaterThan(25)
    game.step(180)
    expect(speedOf(game.world)).toBe(0)
  })

  test('takes the same path at 30, 60 and 240 frames a second', () => {
    const [slow, ...others] = [30, 60, 240].map((rate) => {
      const { app, world, input } = appOn(
        fieldOf(99, 99, hills, 4),
        sea(),
        flyCamera({ position: [0, 20, 90], pitch: -0.3 }),
      )
      for (const action of ['forward', 'left', 'boost']) {
        input.press(action)
        for (let frame = 0; frame < rate / 2; frame++) app.update(1 / rate)
      }
      return placeOf(world)
    })
    expect(others).toEqual([slow, slow])
  })

  test('turns with the mouse in a frame that has no tick, but never over the top', () => {
    const { app, world } = testApp(flyCamera())
    world.resource(Input).look.splice(0, 2, 0.5, 9)
    app.update(0)
    expect(world.get(world.single(Camera), Transform)).toMatchObject({ yaw: 0.5, pitch: Math.PI / 2 })
  })
})

describe('forbidden regions', () => {
  test('hold a camera above the ground and the moving sea, however it is flown', () => {
    const moves = fc.array(
      fc.tuple(fc.subarray(['forward', 'left', 'back', 'down', 'boost']), fc.integer({ min: 1, max: 20 })),
      { maxLength: 6 },
    )
    const check = (plan) => {
      const game = appOn(
        fieldOf(200, 200, hills, 3),
        sea({ windSpeed: 10 }),
        flyCamera({ position: [0, 0, 0], pitch: -0.4 }),
      )
      for (const [actions, ticks] of plan) {
        hold(game, ticks, ...actions)
        const [x, y, z] = placeOf(game.world)
        expect(y).toBeGreaterThan(
          Math.max((groundHeight(game.world, x, z) ?? -9) + 0.2, seaHeight(game.world, x, z) + 1) - 1e-6,
        )
      }
    }
    fc.assert(fc.property(moves, check), SEEDED)
  })

  test('lift a still entity when the ground or the sea rises under it', () => {
    const source = fieldOf(9, 9, () => 0, 10)
    const { world, step } = appOn(source, sea({ level: -9, waves: false }), ForbiddenRegionSystem)
    const drone = world.spawn(
      Transform.with({ position: [0, 1, 0] }),
      Clearance.with({ aboveGround: 0.5, aboveSea: 2 }),
    )
    step()
    source.set(4, 4, 5)
    step()
    expect(placeOf(world, drone)).toEqual(close([0, 5.5, 0]))
    world.set(world.single(Sea), Sea, { level: 20 })
    step()
    expect(placeOf(world, drone)).toEqual([0, 22, 0])
  })

  test('stop a fast camera at a ridge one sample wide, clear of its near plane', () => {
    const game = appOn(
      fieldOf(401, 9, (column) => (column === 200 ? 500 : 0)),
      flyCamera({ position: [-150, 5, 0], yaw: EAST, speed: 6000, inertia: 0.01 }),
    )
    hold(game, 6, 'forward')
    const [x, y] = placeOf(game.world)
    expect([x < 0, groundHeight(game.world, x + 0.13, 0) < y]).toEqual([true, true])
  })

  test('slide it along a thin wall, and round a ball', () => {
    const game = testApp(flyCamera({ position: [0, 0, 20], yaw: -0.5, speed: 900 }))
    game.world.spawn(ForbiddenBox.with({ size: [1e4, 1e4, 0.1] }))
    hold(game, 60, 'forward')
    expect([placeOf(game.world)[0] > 200, placeOf(game.world)[2]]).toEqual([true, expect.closeTo(0.25)])

    const ball = testApp(flyCamera({ position: [1, 0, 30] }))
    ball.world.spawn(ForbiddenSphere.with({ radius: 10 }))
    ball.input.press('forward')
    const path = Array.from({ length: 200 }, () => (ball.step(), placeOf(ball.world)))
    expect([Math.min(...path.map((place) => Math.hypot(...place))), path.at(-1)[2] < -20]).toEqual([
      expect.closeTo(10.2),
      true,
    ])
  })

  test('push it ahead of a moving box, keep it inside bounds, and let it teleport through', () => {
    const run = (world) => (world.store(Transform).position[world.single(ForbiddenBox)][0] += 0.1)
    const game = testApp(flyCamera({ position: [0, 0, 0] }), defineSystem({ name: 'PushSystem', run }))
    game.world.spawn(ForbiddenBox.with({ size: [2, 9, 9] }), Transform.with({ position: [-3, 0, 0] }))
    game.world.spawn(WorldBounds.with({ min: [-99, -99, -99], max: [99, 2, 99] }))
    hold(game, 60, 'up')
    expect(placeOf(game.world)).toEqual(close([4.2, 2, 0]))
    teleport(game.world, game.world.single(Camera), [-50, 2, 0])
    game.step()
    expect(placeOf(game.world)[0]).toBe(-50)
  })
})

describe('walking', () => {
  const slope = (rise) => fieldOf(81, 9, (column) => Math.max(0, column - 45) * rise)

  test('falls to eye height, and jumps as high as it is set to', () => {
    const game = appOn(slope(0), walkCamera({ position: [0, 9, 0], jumpHeight: 2 }))
    game.step(120)
    expect([placeOf(game.world)[1], game.world.get(game.world.single(Camera), Walker).grounded]).toEqual([1.7, true])
    game.input.press('jump')
    const arc = Array.from({ length: 120 }, () => (game.step(), placeOf(game.world)[1]))
    expect([Math.max(...arc), arc.at(-1)]).toEqual([expect.closeTo(3.7), 1.7])
  })

  test.each([
    ['steps onto a low box', 0.3, false, [15, 2]],
    ['is stopped by a waist-high box', 1, false, [2.65, 1.7]],
    ['jumps onto that box', 1, true, [15, 2.7]],
  ])('%s', (_, high, jumps, [x, y]) => {
    const game = appOn(
      fieldOf(81, 9, () => 0),
      walkCamera({ position: [0, 1.7, 0], yaw: EAST }),
    )
    game.world.spawn(ForbiddenBox.with({ size: [30, high, 30] }), Transform.with({ position: [18, high / 2, 0] }))
    hold(game, 25, 'forward')
    hold(game, 180, 'forward', ...(jumps ? ['jump'] : []))
    expect(placeOf(game.world).slice(0, 2)).toEqual([expect.closeTo(x, x > 3 ? -0.5 : 2), expect.closeTo(y)])
    expect(game.world.get(game.world.single(Camera), Walker).grounded).toBe(true)
  })

  test('climbs a gentle slope, and not a steep one', () => {
    const [gentle, steep] = [0.5, 1.5].map((rise) => {
      const game = appOn(slope(rise), walkCamera({ yaw: EAST }))
      hold(game, 300, 'forward')
      return placeOf(game.world)
    })
    expect([gentle[0] > 20, gentle[1], steep[0] < 5.5]).toEqual([
      true,
      expect.closeTo((gentle[0] - 5) * 0.5 + 1.7),
      true,
    ])
  })

  test('slides off a steep slope, and swims in deep water', () => {
    const slide = appOn(slope(2), walkCamera({ position: [20, 32, 0] }))
    const swim = testApp(sea({ waves: false }), walkCamera({ position: [0, 5, 0] }))
    for (const { step } of [slide, swim]) step(400)
    expect([placeOf(slide.world)[1], placeOf(swim.world)[1]]).toEqual(close([1.7, 0.51]))
  })
})

describe('floating', () => {
  test('a dropped body settles at the waterline', () => {
    const { world, step } = testApp(sea({ level: 4, waves: false }), BuoyancySystem)
    const crate = world.spawn(Buoyancy, Transform.with({ position: [0, 12, 0] }))
    step(600)
    expect(placeOf(world, crate)).toEqual(close([0, 4, 0]))
  })

  test('a body rises, pitches and rolls with the waves', () => {
    const { world, step } = testApp(
      sea({ model: 'sine', amplitude: 3, frequency: 0.1, phaseSpeed: 0.3 }),
      BuoyancySystem,
    )
    const raft = world.spawn(Buoyancy)
    for (let look = 0; look < 5; look++) {
      step(200)
      const { position, pitch, roll } = world.get(raft, Transform)
      const [x, , z] = seaNormal(world, 0, 0)
      expect([position[1] / 10, pitch, roll]).toEqual(close([seaHeight(world, 0, 0) / 10, z, -x], 1))
      expect(pitch * z + roll * -x).toBeGreaterThan(0.8 * (x * x + z * z))
    }
  })

  test('a boat that drifts ashore stays aground until the tide lifts it', () => {
    const { world, step } = appOn(
      fieldOf(81, 9, (column) => (column - 50) / 5),
      sea({ waves: false }),
      BuoyancySystem,
    )
    const boat = world.spawn(Buoyancy, Velocity.with({ linear: [10, 0, 0] }))
    step(600)
    expect(world.get(boat, Buoyancy).aground).toBe(true)
    world.set(world.single(Sea), Sea, { level: 3 })
    step(300)
    expect(world.get(boat, Buoyancy).aground).toBe(false)
  })

  test('a boat runs aground where the water at its bow is as deep as its draft', () => {
    const { world, step } = appOn(
      fieldOf(101, 9, (column) => (column - 70) / 10),
      sea({ waves: false }),
      BuoyancySystem,
    )
    const boat = world.spawn(Buoyancy.with({ draft: 1, drag: 0 }), Velocity.with({ linear: [5, 0, 0] }))
    step(300)
    expect([world.get(boat, Buoyancy).aground, placeOf(world, boat)[0]]).toEqual([true, expect.closeTo(9, 0)])
  })
})

describe('camera rigs', () => {
  test('an orbit keeps its distance as it turns, and zooms', () => {
    const { world, input, step } = testApp(orbitCamera({ centre: [5, 0, 0], distance: 100, pitch: 0 }))
    input.look[0] = Math.PI / 2
    input.zoom = 1
    step()
    expect(placeOf(world)).toEqual(close([120, 0, 0]))
  })

  test('a follower swings in behind its target, above the ground', () => {
    const { app, world, step } = appOn(fieldOf(99, 99, (column) => (column < 45 ? (45 - column) * 0.8 : 0)))
    const boat = world.spawn(Transform)
    app.add(followCamera(boat, { distance: 10, height: 4 }))
    world.set(boat, Transform, { yaw: EAST })
    step(400)
    expect(placeOf(world)).toEqual(close([-10, 5.8, 0], 0))
  })
})

describe('hulls', () => {
  const coast = () =>
    appOn(
      fieldOf(201, 401, (column) => (column - 150) / 2),
      sea({ waves: false }),
      BuoyancySystem,
    )

  test('a long ship stops with its bow at the shore', () => {
    const { world, step } = coast()
    const ship = world.spawn(Buoyancy.with({ length: 30, width: 6, drag: 0 }), Velocity.with({ linear: [8, 0, 0] }))
    world.set(ship, Transform, { yaw: EAST })
    step(600)
    expect([placeOf(world, ship)[0] + 15, world.get(ship, Buoyancy).aground]).toEqual([expect.closeTo(49.2, 0), true])
  })

  test('a boat slides along a bank that it meets at 10 degrees', () => {
    const { world, step } = coast()
    const linear = [8 * Math.sin(0.175), 0, -8 * Math.cos(0.175)]
    const boat = world.spawn(
      Buoyancy.with({ drag: 0 }),
      Velocity.with({ linear }),
      Transform.with({ position: [46, 0, 0], yaw: -0.175 }),
    )
    step(600)
    expect([placeOf(world, boat)[0] < 49, placeOf(world, boat)[2] < -70]).toEqual([true, true])
  })

  test('a pier stops a boat', () => {
    const { world, step } = coast()
    world.spawn(Collider.with({ size: [2, 4, 20] }), Transform.with({ position: [20, 0, 0] }))
    const boat = world.spawn(Buoyancy.with({ drag: 0 }), Velocity.with({ linear: [8, 0, 0] }))
    step(300)
    expect(placeOf(world, boat)[0]).toBeCloseTo(17.5, 0)
  })
})
