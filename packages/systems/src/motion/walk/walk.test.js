import fc from 'fast-check'
import { createRandom, defineSystem, Transform } from 'skerry/core'
import * as sk from 'skerry/systems'
import { Clearance, Collider, ForbiddenBox, Intent, Velocity, Walker, WalkSystem } from 'skerry/systems'
import { describe, expect, test } from 'vitest'
import { appOn, fieldOf, SEEDED } from '../../fixtures.test-helper.js'

/** A walker with its origin at its feet, on ground whose height is a function of x and z. */
function walkerOn(height, position = [0, 0, 0], ...parts) {
  const source = fieldOf(161, 161, (column, row) => height((column - 80) / 2, (row - 80) / 2), 0.5)
  const game = appOn(source, sk.VelocitySystem, WalkSystem, sk.ForbiddenRegionSystem, ...parts)
  const { world, step } = game
  const walker = world.spawn(Walker.with({ height: 0 }), Intent, Transform.with({ position }))
  const place = () => world.get(walker, Transform).position
  const state = () => world.get(walker, Walker).state
  /** Gives its place and its state after each tick. */
  const go = (ticks, intent = {}) => {
    world.add(walker, Intent.with(intent))
    return Array.from({ length: ticks }, () => (step(), [...place(), state()]))
  }
  const box = (size, position, pose) => world.spawn(Collider.with({ size }), Transform.with({ position, ...pose }))
  return { ...game, walker, place, state, go, box }
}

const LEVEL = () => 0
const EAST = { move: [1, 0] }
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits))
const statesOf = (path) => [...new Set(path.map(([, , , state]) => state))]

describe('an Intent', () => {
  test('moves a walker at its own speed whatever the keys say, and turns it if asked', () => {
    const { world, walker, input, go, place, state } = walkerOn(LEVEL)
    input.press('back')
    world.set(walker, Walker, { turnSpeed: 10 })
    go(120, { move: [30, 0] })
    expect([...place(), world.get(walker, Transform).yaw, state()]).toEqual([
      ...near([8.7, 0, 0, -Math.PI / 2], 0),
      'walking',
    ])
    go(60)
    expect(state()).toBe('standing')
  })

  test('flies a flyer, and a bare Velocity moves by VelocitySystem', () => {
    const { world, step } = walkerOn(LEVEL, [0, 0, 0], sk.MovementInertiaSystem)
    const bird = world.spawn(sk.Flight.with({ speed: 10, inertia: 0.001 }), Intent.with({ move: [0, 0.6], rise: 0.8 }))
    const shot = world.spawn(Velocity.with({ linear: [3, 0, 0] }))
    step(60)
    expect([bird, shot].flatMap((entity) => world.get(entity, Transform).position)).toEqual(near([0, 8, 6, 3, 0, 0]))
  })
})

describe('walls', () => {
  test.each([
    ['box', { size: [2, 9, 9] }],
    ['sphere', { shape: 'sphere', radius: 1, offset: [0, 1, 0] }],
    ['capsule', { shape: 'capsule', radius: 1, height: 6 }],
    ['mesh', { shape: 'mesh', model: sk.boxModel(2, 9, 9) }],
  ])('a %s stops it a radius away, even at 300 m/s', (_, collider) => {
    for (const speed of [4, 300]) {
      const { world, walker, go, place } = walkerOn(LEVEL)
      world.set(walker, Walker, { speed })
      world.spawn(Collider.with(collider), Transform.with({ position: [4, 0, 0] }))
      go(90, EAST)
      expect(place()).toEqual(near([2.65, 0, 0]))
    }
  })

  test('it slides along one, and forbidden regions hold it only with a Clearance', () => {
    const [free, held] = [[], [Clearance]].map((parts) => {
      const { world, walker, go, place } = walkerOn(LEVEL)
      world.add(walker, ...parts)
      world.spawn(ForbiddenBox.with({ size: [2, 9, 90] }), Transform.with({ position: [4, 0, 0] }))
      go(180, { move: [0.8, 0.6] })
      return place()
    })
    expect([free[0] > 9, held]).toEqual([true, near([2.8, 0, free[2]])])
  })

  test('a low beam stops it, and a ceiling ends its jump', () => {
    const { go, place, box } = walkerOn(LEVEL)
    box([4, 1, 4], [0, 2.6, 0])
    box([1, 0.2, 9], [5, 1.4, 0])
    expect(Math.max(...go(60, { jump: true }).map(([, y]) => y))).toBeCloseTo(0.3, 1)
    go(120, EAST)
    expect(place()[0]).toBeCloseTo(4.15, 1)
  })

  test('trunks are solid only when asked, and follow edits', () => {
    const { world, go, place, walker } = walkerOn(() => 20)
    const wood = world.spawn(sk.Scatter.with({ models: sk.firModels(), cover: 1, on: 'anything', altitude: [15, 99] }))
    const [x, , z] = sk.scatteredIn(world, wood, [0, 0], [10, 10])[0].position
    const passes = () => {
      world.set(walker, Transform, { position: [x - 2, sk.groundHeight(world, x - 2, z), z] })
      go(45, EAST)
      return place()[0] > x
    }
    expect(passes()).toBe(true)
    world.set(wood, sk.Scatter, { solid: true })
    expect(sk.nearby(world, [x - 2, 21, z], 2).filter(({ scattered }) => scattered)).toHaveLength(1)
    expect(passes()).toBe(false)
    sk.beginStroke(world, { tool: 'set', height: 5, radius: 20, strength: 99, falloff: 0 }).apply(x, z, 1)
    expect(passes()).toBe(true)
  })
})

describe('floors', () => {
  test('it goes into a house that is a model, up its stairs and down again, and never leaves the floor', () => {
    const { world, go, place } = walkerOn(LEVEL, [-3, 0, 0])
    const slab = (size, position) => [sk.boxModel(...size), { position }]
    const stairs = Array.from({ length: 12 }, (_, up) => slab([0.3, 0.2, 2], [2 + 0.3 * up, 0.1 + 0.2 * up, 0]))
    const front = [slab([0.1, 3, 3], [0, 1.5, 2]), slab([0.1, 3, 3], [0, 1.5, -2]), slab([0.1, 1, 1], [0, 2.6, 0])]
    const model = sk.joinModels(...front, ...stairs, slab([3, 0.2, 7], [6.95, 2.3, 0]), slab([0.1, 6, 7], [8.5, 3, 0]))
    world.spawn(sk.Mesh.with({ model }), Collider.with({ shape: 'mesh' }))
    const up = go(240, EAST)
    expect(place()).toEqual(near([8.1, 2.4, 0]))
    expect(statesOf([...up, ...go(180, { move: [-1, 0] })]).sort()).toEqual(['standing', 'walking'])
    expect(place()[1]).toBe(0)
  })

  test('it keeps to the ground at a run downhill, and walks up a tilted box but not a steep one', () => {
    const { go } = walkerOn((x) => -0.9 * Math.max(0, x))
    expect(statesOf(go(120, { ...EAST, boost: true }).slice(1))).toEqual(['walking'])
    const [gentle, steep] = [0.5, 1].map((roll) => {
      const game = walkerOn(LEVEL)
      game.box([30, 0.2, 9], [3, 0, 0], { roll })
      return game.go(120, EAST).at(-1)[1]
    })
    expect([gentle > 2, steep < 0.45]).toEqual([true, true])
  })

  test.each([0, 0.2])('in a steep ditch %s m off its line, it is grounded, and can jump out', (off) => {
    const { world, walker, go, place } = walkerOn((x) => Math.min(0, 1.2 * Math.abs(x) - 0.6), [off, 0, 0])
    go(60)
    expect([world.get(walker, Walker).grounded, place()[1] < -0.45]).toEqual([true, true])
    go(1, { ...EAST, jump: true })
    go(120, EAST)
    expect([place()[0] > 2, place()[1]]).toEqual([true, 0])
  })

  test('with the default Clearance it stands on land, swims in the sea, and wades ashore', () => {
    const { world, walker, go, place, state } = walkerOn((x) => 1 - x / 4, [0, 1, 0], sk.sea({ waves: false }))
    world.add(walker, Clearance)
    go(30)
    expect([place(), state()]).toEqual([[0, 1, 0], 'standing'])
    go(300, EAST)
    expect([place()[1], state()]).toEqual([expect.closeTo(-1.19), 'swimming'])
    go(420, { move: [-1, 0] })
    expect([place()[1] > 1, state()]).toEqual([true, 'walking'])
  })

  test('a jump counts a little after an edge and a little before landing, and no longer', () => {
    const jumpsAfter = (late) => {
      const { go, box, state } = walkerOn(LEVEL, [0, 5, 0])
      box([2, 5, 2], [0, 2.5, 0])
      while (go(1, EAST) && state() !== 'airborne');
      go(late, EAST)
      return go(1, { jump: true })
        .concat(go(20))
        .some(([, y]) => y > 5.2)
    }
    const jumpsBefore = (early) => {
      const { go } = walkerOn(LEVEL, [0, 1.25, 0])
      go(29 - early)
      go(1, { jump: true })
      return go(40).at(-1)[1] > 0.5
    }
    expect([jumpsAfter(4), jumpsAfter(14), jumpsBefore(4), jumpsBefore(14)]).toEqual([true, false, true, false])
  })
})

describe('platforms', () => {
  test.each([
    ['sideways', [2, 0, 0]],
    ['up', [0, 2, 0]],
    ['down', [0, -2, 0]],
  ])('a box that moves %s takes it along, through a jump too', (_, linear) => {
    const { world, walker, go, place, state } = walkerOn(LEVEL, [0, 20.5, 0])
    world.add(walker, Clearance)
    const lift = world.spawn(ForbiddenBox.with({ size: [2, 1, 2] }), Transform.with({ position: [0, 20, 0] }))
    go(5)
    world.add(lift, Velocity.with({ linear }))
    go(30, { jump: true })
    go(90)
    expect([...place(), state()]).toEqual([...near([2 * linear[0], 20.5 + 2 * linear[1], 0]), 'standing'])
  })

  test('a turntable turns it, and a boat carries it over the waves', () => {
    const run = (world) => (world.store(Transform).yaw[world.single(Collider)] += Math.PI / 120)
    const table = walkerOn(LEVEL, [2, 0.2, 0], defineSystem({ name: 'TurnSystem', before: [WalkSystem], run }))
    table.box([9, 0.4, 9], [0, 0, 0])
    table.go(61)
    expect([...table.place(), table.world.get(table.walker, Transform).yaw]).toEqual(near([0, 0.2, -2, Math.PI / 2]))

    const { world, go, place } = walkerOn(() => -20, [1, 1.5, 0], sk.sea(), sk.BuoyancySystem)
    const boat = world.spawn(sk.Buoyancy.with({ length: 6, width: 4, drag: 0 }), Collider.with({ size: [4, 1, 6] }))
    go(60)
    world.set(boat, Velocity, { linear: [0, 0, -3] })
    expect(statesOf(go(400))).toEqual(['standing'])
    expect(place()[2]).toBeCloseTo(world.get(boat, Transform).position[2], 0)
  })
})

test('on random ground among random solids, no walker ends inside anything, below the ground, or stuck for good', () => {
  const check = (seed) => {
    const random = createRandom(seed)
    const rough = random.range(0, 1.2)
    const bumps = random.range(0.3, 0.9)
    const height = (x, z) => rough * Math.sin(bumps * x + seed) * Math.cos(0.8 * bumps * z)
    const { world, walker, go, place } = walkerOn(height, [
      random.range(-3, 3),
      random.range(-2, 4),
      random.range(-3, 3),
    ])
    const some = (low, high) => [0, 1, 2].map(() => random.range(low, high))
    for (let count = 0; count < 14; count++) {
      const [yaw, pitch, roll] = some(-1, 1)
      const shape = ['box', 'sphere', 'capsule'][count % 3]
      const position = [random.range(-6, 6), random.range(-1, 2), random.range(-6, 6)]
      world.spawn(
        Collider.with({ shape, size: some(0.1, 3), radius: random.range(0.2, 1.2), height: 3 }),
        Transform.with({ position, yaw, pitch, roll }),
      )
    }
    const visited = []
    for (let leg = 0; leg < 14; leg++) {
      const angle = leg * 2.4
      for (const [x, y, z] of go(35, {
        move: [Math.cos(angle), Math.sin(angle)],
        jump: leg % 2 === 1,
        boost: leg % 3 === 0,
      })) {
        expect(y).toBeGreaterThanOrEqual(sk.groundHeight(world, x, z) - 1e-9)
        for (const up of [0.75, 1.1, 1.45])
          expect(sk.nearby(world, [x, y + up, z], 0.3).filter(({ entity }) => entity !== walker)).toEqual([])
      }
      visited.push(place())
    }
    const [lastX, , lastZ] = visited.at(-1)
    expect(Math.max(...visited.slice(6).map(([x, , z]) => Math.hypot(x - lastX, z - lastZ)))).toBeGreaterThan(0.5)
  }
  fc.assert(fc.property(fc.nat(), check), { ...SEEDED, numRuns: Number(process.env.RUNS ?? 25) })
})

test('a trigger tells once of each coming and going, of a fast shot, and of a despawn', () => {
  const { world, walker, go, record } = walkerOn(LEVEL, [0, 0, 0], sk.TriggerSystem)
  const entered = record(sk.TriggerEntered)
  const left = record(sk.TriggerLeft)
  const trigger = world.spawn(sk.Trigger, Collider.with({ size: [0.5, 4, 4] }), Transform.with({ position: [3, 0, 0] }))
  go(120, EAST)
  expect([entered, left]).toEqual([[{ trigger, entity: walker }], [{ trigger, entity: walker }]])
  const shot = world.spawn(Velocity.with({ linear: [600, 0, 0] }), Transform.with({ position: [-22, 1, 0] }))
  const crate = world.spawn(Velocity, Transform.with({ position: [3, 1, 0] }))
  go(9)
  world.despawn(crate)
  go(1)
  expect([entered, left].map((events) => events.slice(1).map(({ entity }) => entity))).toEqual([
    [crate, shot],
    [shot, crate],
  ])
})

test('nearby lists walkers and solids by the distance to their surfaces', () => {
  const { world, walker, box } = walkerOn(LEVEL, [3, 0, 0])
  const wall = box([2, 2, 200], [-2, 1, 90])
  box([1, 1, 1], [0, 1, 5])
  expect(sk.nearby(world, [0, 1, 0], 4)).toEqual([
    { entity: wall, distance: 1 },
    { entity: walker, distance: expect.closeTo(2.65) },
  ])
})

test('a Gait plays the clip that suits, found by its name', () => {
  const { world, walker, go } = walkerOn(LEVEL, [0, 0, 0], sk.GaitSystem, sk.AnimationSystem)
  const names = [
    'Attack',
    '2H_Melee_Idle',
    'Idle',
    'Walking_Backwards',
    'Walking_A',
    'Running_A',
    'Jump_Start',
    'Jump_Idle',
  ]
  const clips = Object.fromEntries(
    names.map((name) => [name, { duration: 1, pose: (share) => ({ hips: { yaw: share } }) }]),
  )
  world.add(
    walker,
    sk.Mesh.with({ model: sk.riggedModel({ hips: { at: [0, 1, 0], model: sk.boxModel() } }, clips) }),
    sk.Gait,
  )
  const played = [{}, { move: [0.3, 0] }, EAST, { jump: true }].map(
    (intent) => (go(20, intent), world.get(walker, sk.Animator).clip),
  )
  expect(played).toEqual(['Idle', 'Walking_A', 'Running_A', 'Jump_Idle'])
})

test('a lift that comes down on it squeezes it out sideways, and not through a wall', () => {
  const { world, go, box, place } = walkerOn(LEVEL)
  world.add(box([3, 0.3, 3], [-0.8, 3, 0]), Velocity.with({ linear: [0, -1, 0] }))
  box([0.1, 9, 9], [0.75, 0, 0])
  expect(Math.max(...go(120).map(([, y]) => y))).toBe(0)
  expect([place()[0] < 0.7, Math.hypot(...place()) > 1.5]).toEqual([true, true])
})
