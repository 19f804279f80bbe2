import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { createApp, defineComponent, defineSystem, Time, Transform } from 'skerry/core'
import * as core from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import * as bodies from 'skerry/physics'
import * as systems from 'skerry/systems'
import { describe, expect, test } from 'vitest'
import { SEEDED } from './fixtures.test-helper.js'

const { Attached, Clearance, Collider, Destination, Flight, Intent, Mesh, Scatter, Walker } = systems
const everything = Object.values({ ...core, ...systems, ...bodies })
const COMPONENTS = everything.filter((value) => value?.defaults && value.with)
const SYSTEMS = everything.filter((value) => value?.run && value.phase)
const HUGE_NUMBERS = [1e6, -1e6, 1e11, 1e15, -1e15, 1e17, -1e17, 1e308]

const physics = await bodies.physics()
const box = systems.boxModel()
const figure = systems.riggedModel({ body: { at: [0, 0, 0], model: box } }, { idle: { duration: 1, pose: () => ({}) } })
const source = systems.createHeightSource({ height: (x) => 5 + Math.sin(x / 9), range: [4, 6], spacing: 2 })

/** Every built-in component, in a scene where they all meet. */
function busyGame() {
  const app = createApp([systems.terrain({ source }), systems.sea(), systems.sky(), physics, ...SYSTEMS])
  const { world } = app
  const at = (x, y, z) => Transform.with({ position: [x, y, z] })
  const spawn = (...parts) => world.spawn(systems.Saved, ...parts)
  spawn(Scatter.with({ models: [box], solid: true, cover: 1, on: 'anything' }))
  const platform = spawn(at(0, 6, 0), Collider.with({ size: [4, 1, 4] }), systems.Velocity)
  const hero = spawn(at(0, 8.2, 0), Walker, Intent.with({ move: [0.1, 0], jump: true }), systems.SeenFrom)
  world.add(hero, Mesh.with({ model: figure }), systems.Gait, systems.Animator, systems.HoldsGround)
  spawn(at(6, 7.3, 0), Walker, Destination.with({ position: [12, 6, 3] }))
  spawn(at(2, 9, 2), Flight, Clearance, Intent.with({ move: [0.1, 0] }), systems.Camera, systems.MouseLook)
  spawn(at(1, 7.2, 1), bodies.RigidBody)
  spawn(at(-3, 7, 0), bodies.RigidBody, Collider.with({ shape: 'capsule' }))
  spawn(at(-6, 6, 0), systems.Propeller.with({ throttle: 1 }), systems.CollisionLayers, bodies.Grip)
  spawn(at(9, 9, 9), bodies.RigidBody, bodies.Joint.with({ kind: 'hinge', motorForce: 9, breakForce: 1e6 }))
  const truck = spawn(at(-9, 7, -9), bodies.Vehicle.with({ wheels: [{ position: [0, -0.5, 0], radius: 0.5 }] }))
  systems.enterVehicle(world, spawn(Walker), truck)
  systems.tween(world, spawn(systems.Label, systems.Waypoints.with({ points: [[9, 9, 9]] })), Transform, { yaw: 1 })
  systems.setNode(world, hero, figure.rig.names[0], { yaw: 1 })
  spawn(at(0, 7, 0), systems.Trigger, Collider.with({ shape: 'sphere', radius: 3 }))
  spawn(at(0, 7, 5), Collider.with({ shape: 'mesh' }), Mesh.with({ model: box }))
  spawn(at(4, 9, 2), systems.ForbiddenBox, systems.ForbiddenSphere, systems.WorldBounds)
  spawn(Attached.with({ parent: world.ref(platform) }), systems.Emitter, systems.PointLight, systems.SpotLight)
  spawn(systems.Follow.with({ target: world.ref(hero) }), systems.Sound)
  spawn(systems.ThirdPerson.with({ target: world.ref(hero) }))
  spawn(systems.Orbit.with({ distance: 20 }))
  app.step(2)
  return app
}

/** Fails, and does not hang the run, if the work never ends. */
const endingSoon = (work) => runInNewContext('work()', { work }, { timeout: 5000 })

const victim = busyGame()
const unharmed = core.snapshot(victim.world)

/** Writes through the column, which tells nobody. Gives the error that follows, if one does. */
async function outcomeOf(component, field, bad, holder) {
  const app = victim
  const { world } = app
  core.restore(world, unharmed)
  const holders = world.query(component)
  const entity = holders[holder % holders.length]
  const column = world.store(component)[field]
  const isVector = typeof component.defaults[field]?.[0] === 'number'
  if (isVector) column[entity][holder % column[entity].length] = bad
  else column[entity] = bad
  try {
    endingSoon(() => app.step(4))
    // A save refuses whatever breaks a rule, so one that is written shows that no harm was done.
    await saveWorld(world, { named: { figure, box, source } })
  } catch (error) {
    return error.message
  }
}

const FIELDS = COMPONENTS.flatMap((component) =>
  Object.entries(component.defaults)
    .filter(([, fallback]) => typeof fallback !== 'string' && typeof fallback !== 'boolean')
    .map(([field]) => ({ name: `${component.name}.${field}`, component, field })),
)

test.for(FIELDS.map((each, index) => ({ ...each, index })))(
  'a bad $name does no harm, or soon gives an error that names an entity and a field',
  async ({ name, component, field, index }) => {
    const holds = async (bad, holder) => {
      const message = await outcomeOf(component, field, bad, holder)
      // A number that is only large may be refused as what it leads to, such as a position out of bounds.
      const named = Math.abs(bad) <= 1e15 ? /\w+\.\w+ of entity \d+/ : `${name} of entity`
      if (message) expect(message, `after writing ${bad}`).toMatch(named)
    }
    const examples = [NaN, Infinity, -Infinity].map((bad) => [bad, index])
    const options = { examples, seed: SEEDED.seed + index, numRuns: 6, endOnFailure: true }
    await fc.assert(fc.asyncProperty(fc.constantFrom(...HUGE_NUMBERS), fc.nat(59), holds), {
      ...options,
      unbiased: true,
    })
  },
)

test('every built-in component of the simulation says that it is saved', () => {
  const unsaved = COMPONENTS.filter(({ saved }) => !saved).map(({ name }) => name)
  expect(unsaved).toEqual(['Transient'])
})

test('a NaN in an Intent stops the tick before it reaches the walker, and is never saved', async () => {
  const app = busyGame()
  const { world } = app
  const hero = world.single(systems.Gait)
  const before = world.get(hero, Transform).position
  const good = await saveWorld(world)
  world.store(Intent).move[hero] = [0 / 0, 0]
  expect(() => app.step()).toThrow(`Intent.move of entity ${hero} must be numbers`)
  expect(world.get(hero, Transform).position).toEqual(before)
  await expect(saveWorld(world)).rejects.toThrow(`Intent.move of entity ${hero}`)

  await loadWorld(world, good)
  app.step(30)
  expect(world.get(world.single(systems.Gait), Transform).position[0]).toBeGreaterThan(before[0])
})

test("a platform's yaw of NaN is named, and its rider is unharmed", () => {
  const app = busyGame()
  const { world } = app
  const [platform] = world.query(Collider)
  world.store(Transform).yaw[platform] = NaN
  expect(() => app.step()).toThrow(`Transform.yaw of entity ${platform}`)
  expect(world.get(world.single(systems.Gait), Transform).yaw).toBe(0)
})

test.each([
  [systems.Sea, { model: 'gerstnr' }, /Sea.model of entity \d+ must be one of "gerstner", "sine", but got "gerstnr"/],
  [systems.TerrainMaterial, { ramp: [] }, /TerrainMaterial.ramp .* at least one/],
  [systems.TerrainMaterial, { sand: { texture: 'snad', size: 4 } }, /TerrainMaterial.sand .* one of sand/],
  [Transform, { position: [1e17, 0, 0] }, /Transform.position .* from -1e12 to 1e12/],
  [Destination, { position: [NaN, 0, 0] }, /Destination.position .* 0 \/ 0/],
])('set refuses a bad value at once, and the game goes on (%#)', (component, values, message) => {
  const app = busyGame()
  const [entity] = app.world.query(component)
  const before = app.world.get(entity, component)
  expect(() => app.world.set(entity, component, values)).toThrow(message)
  expect(app.world.get(entity, component)).toEqual(before)
})

test("a component of one's own is held to its rules, and only to those", () => {
  const fields = { kind: { choices: ['oak', 'ash'] }, age: { limits: [0, 900] }, lean: { range: [0, 1] } }
  const Tree = defineComponent('Tree', { kind: 'oak', age: 0, lean: 0, felledAt: 0 }, { fields })
  const app = createApp([defineSystem({ name: 'GrowSystem', checks: [Tree], run() {} })])
  const tree = app.world.spawn(Tree.with({ lean: 2, felledAt: Infinity }))
  app.step()
  expect(app.world.resource(Time).tick).toBe(1)
  expect(() => app.world.spawn(Tree.with({ kind: 'elm' }))).toThrow('Tree.kind must be one of "oak", "ash"')
  app.world.store(Tree).age[tree] = -1
  expect(() => app.step()).toThrow(`GrowSystem failed: Tree.age of entity ${tree} must be a number from 0 to 900`)
  expect(() => defineComponent('Bush', { age: 0 }, { fields })).toThrow('a rule for "kind", but no such field')
})

describe('in solid woods', () => {
  /** The work is counted in heights that are asked for. */
  function countedGame() {
    const counter = { heights: 0 }
    const height = () => {
      counter.heights++
      return 5
    }
    const ground = systems.terrain({ source: systems.createHeightSource({ height, range: [0, 9], spacing: 4 }) })
    const app = createApp([ground, systems.WalkSystem, systems.ForbiddenRegionSystem])
    app.world.spawn(Scatter.with({ models: [box], solid: true, cover: 1, on: 'anything', spacing: 4 }))
    const costOf = (work) => {
      counter.heights = 0
      endingSoon(work)
      return counter.heights
    }
    return { app, world: app.world, costOf }
  }

  test('a flyer that is moved 4 km without a teleport looks at little of the ground below', () => {
    const { app, world, costOf } = countedGame()
    const flyer = world.spawn(Transform.with({ position: [0, 290, 0] }), Clearance)
    app.add(defineSystem({ name: 'LeapSystem', run: () => (world.store(Transform).position[flyer][0] += 4000) }))
    expect(costOf(() => app.step())).toBeLessThan(1000)
    expect(world.get(flyer, Transform).position).toEqual([4000, 290, 0])
  })

  test('a dab far from the walkers does not change their cost, and one under them moves the trees', () => {
    const { app, world, costOf } = countedGame()
    for (let walker = 0; walker < 30; walker++) world.spawn(Transform.with({ position: [40 * walker, 6.7, 0] }), Walker)
    app.step(30)
    const usual = costOf(() => app.step())
    systems.beginStroke(world, { tool: 'raise', radius: 9 }).apply(0, 5000, 1)
    expect(costOf(() => app.step())).toBe(usual)

    const tree = () => systems.nearby(world, [20, 5, 0], 15).find(({ scattered }) => scattered).scattered
    const [x, y, z] = tree().position
    systems.beginStroke(world, { tool: 'raise', radius: 12 }).apply(x, z, 1)
    expect(tree().position[1]).toBeGreaterThan(y)
  })

  test('a search of all the world is refused', () => {
    const { world } = countedGame()
    const everywhere = () => systems.scatteredIn(world, world.single(Scatter), [-Infinity, 0], [Infinity, 9])
    expect(() => endingSoon(everywhere)).toThrow(/smaller rectangle/)
    expect(() => endingSoon(() => systems.nearby(world, [0, 0, 0], 1e9))).toThrow(/Search less/)
  })
})
