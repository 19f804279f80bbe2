import fc from 'fast-check'
import { restore, snapshot, Transform } from 'skerry/core'
import { readModel } from 'skerry/formats'
import * as sk from 'skerry/systems'
import { Animator, ClipMark, Gait, Intent, Mesh, nodePosition, playClip, Walker, withClips } from 'skerry/systems'
import { expect, test, vi } from 'vitest'
import { armBytes, armDocument } from '../../../../test/arm-model.js'
import { appOn, fieldOf, SEEDED } from '../fixtures.test-helper.js'

const near = (values) => values.map((value) => expect.closeTo(value, 3))

/** Hips, a leg and a foot. `unit` is its measure of a metre. */
function figure(clips, { prefix = '', unit = 1, extra } = {}) {
  const at = (y) => [0, y * unit, 0]
  const bones = { [`${prefix}Hips`]: { at: at(1), model: sk.boxModel(unit) } }
  bones[`${prefix}Leg`] = { parent: `${prefix}Hips`, at: at(0.8) }
  bones[`${prefix}Foot`] = { parent: `${prefix}Leg`, at: at(0) }
  if (extra) bones[extra] = { parent: `${prefix}Hips`, at: at(1.2) }
  return sk.riggedModel(bones, clips)
}

const travelling = (duration, metres) => ({
  duration,
  pose: (share) => ({ Hips: { position: [0, 0, -metres * share] } }),
})
const still = (duration) => ({ duration, pose: (share) => ({ Leg: { pitch: share } }) })
const HERO = figure({
  Idle: still(1),
  Walk: travelling(1, 1.45),
  Run: travelling(0.5, 2.5),
  Chop: still(0.5),
  Lunge: travelling(0.5, 2),
})

function heroOnFoot() {
  const game = appOn(
    fieldOf(65, 65, () => 0),
    sk.characters(),
  )
  const { world } = game
  const hero = world.spawn(Walker.with({ height: 0, speed: 5 }), Intent, Mesh.with({ model: HERO }), Gait)
  game.step(5)
  return { ...game, hero, animator: () => world.get(hero, Animator), place: () => world.get(hero, Transform).position }
}

test('under a Gait, a walk whose hips travel keeps to its walker', () => {
  const { world, hero, place, step } = heroOnFoot()
  world.set(hero, Intent, { move: [0, -0.5] })
  for (let tick = 0; tick < 90; tick++, step()) expect(nodePosition(world, hero, 'Hips')[2]).toBeCloseTo(place()[2], 4)
})

test.each([1, 2.5, 3.2, 4, 5])(
  'at %f m/s, the blend of walking and running covers the ground at that speed',
  (speed) => {
    const { world, hero, animator, step } = heroOnFoot()
    world.set(hero, Intent, { move: [0, -speed / 5] })
    step(90)
    const clips = sk.activeClips(world, hero)
    const share = clips[1]?.weight ?? 0
    const [main, other = main] = clips.map(({ index, time }) => ({
      ...HERO.clips[index],
      time,
      metres: [0, 1.45, 2.5][index],
    }))
    const cycles = animator().speed / main.duration
    expect(cycles * (main.metres * (1 - share) + other.metres * share)).toBeCloseTo(speed, 3)
    expect(other.time / other.duration).toBeCloseTo(main.time / main.duration)
    expect(clips).toHaveLength(speed > 2 && speed < 4.4 ? 2 : 1)
  },
)

test('a clip that plays once takes over from the Gait, which resumes after it', () => {
  const { world, hero, animator, step } = heroOnFoot()
  playClip(world, hero, 'Chop', { loop: false })
  step(29)
  expect(animator().clip).toBe('Chop')
  step(4)
  expect(animator().clip).toBe('Idle')
})

test('one that holds stays until it is stopped', () => {
  const { world, hero, animator, step } = heroOnFoot()
  playClip(world, hero, 'Chop', { loop: false, hold: true })
  step(90)
  expect(animator()).toMatchObject({ clip: 'Chop', time: 0.5 })
  sk.stopClip(world, hero)
  step()
  expect(animator().clip).toBe('Idle')
})

test.each([undefined, 'Leg'])(
  'one that is asked for in every tick on %s plays once and holds, and asked for later it plays again',
  (part) => {
    const { world, hero, step, record } = heroOnFoot()
    const ended = record(sk.ClipEnded)
    for (let tick = 0; tick < 120; tick++, step()) playClip(world, hero, 'Chop', { loop: false, part })
    expect(ended).toHaveLength(1)
    expect(sk.activeClips(world, hero).at(-1)).toMatchObject({ index: 3, time: 0.5, weight: 1 })
    step(5)
    playClip(world, hero, 'Chop', { loop: false, part })
    step(40)
    expect(ended).toHaveLength(2)
  },
)

test('root motion drives the walker where that is asked for, and is otherwise left out', () => {
  const { world, hero, place, step } = heroOnFoot()
  playClip(world, hero, 'Lunge', { loop: false })
  step(20)
  expect(nodePosition(world, hero, 'Hips')).toEqual(near([0, 1, 0]))
  world.set(hero, Transform, { yaw: Math.PI / 2 })
  playClip(world, hero, 'Lunge', { loop: false, rootMotion: true, restart: true })
  step(30)
  expect(place()).toEqual(near([-2, 0, 0]))
  expect(nodePosition(world, hero, 'Hips')).toEqual(near([-2, 1, 0]))
})

test('a mark is sent once for each pass, at any speed and across a rollback', () => {
  const speeds = fc.constantFrom(0.3, 1, 3, 7, 30, 100, -1, -45)
  fc.assert(
    fc.property(speeds, fc.constantFrom(0, 0.1, 0.25, 0.27, 0.5), fc.nat(50), (speed, at, rolledBackAt) => {
      const { world, hero, step } = heroOnFoot()
      playClip(world, hero, 'Chop', { speed, hold: true, marks: { hit: at } })
      let count = 0
      const tick = () => (step(), (count += world.read(ClipMark).length))
      for (let ticks = 0; ticks < 101; ticks++) {
        if (ticks === rolledBackAt) {
          const moment = snapshot(world)
          step(9)
          restore(world, moment)
        }
        tick()
      }
      const played = (101 * Math.abs(speed)) / 60
      const first = speed > 0 ? at : 0.5 - at
      expect(count).toBe(Math.floor((played - first) / 0.5) + 1)
    }),
    SEEDED,
  )
})

test('a mark past the end of its clip is an error', () => {
  const { world, hero } = heroOnFoot()
  expect(() => playClip(world, hero, 'Chop', { marks: { hit: 0.9 } })).toThrow('The mark "hit", in seconds, must be')
})

test.each([
  ['mixamorig:', 100, ''],
  ['mixamorig', 1, 'Bip01_'],
  ['', 0.01, 'Armature|rig_'],
])('a clip of a rig with the prefix "%s" and a unit of %f is lent to one with "%s"', (from, unit, to) => {
  const pose = (share) => ({
    [`${from}Hips`]: { position: [unit * share, 0, 0] },
    [`${from}Leg`]: { roll: (share * Math.PI) / 2 },
  })
  const lender = figure({ 'mixamo.com': { duration: 1, pose } }, { prefix: from, unit })
  const model = withClips(figure({}, { prefix: to }), lender, lender, { Kick: lender })
  expect(model.clips.map(({ name }) => name)).toEqual(['mixamo.com', 'mixamo.com 2', 'Kick'])
  const { world } = heroOnFoot()
  const dancer = world.spawn(Mesh.with({ model }), Animator.with({ clip: 'Kick', time: 1, loop: false }))
  expect(nodePosition(world, dancer, `${to}Foot`)).toEqual(near([1.8, 0.8, 0]))
})

test('nodes that do not match are named in a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const lender = figure({ Wag: { duration: 1, pose: (share) => ({ Tail: { yaw: share } }) } }, { extra: 'Tail' })
  expect(withClips(HERO, lender).warnings).toEqual([expect.stringContaining('no nodes like Tail')])
  expect(warn).toHaveBeenCalledOnce()
  warn.mockRestore()
})

test('a file that has a clip and no mesh is read, and can be lent', async () => {
  const bare = armDocument()
  const still = armDocument()
  for (const mesh of bare.getRoot().listMeshes()) mesh.dispose()
  for (const clip of still.getRoot().listAnimations()) clip.dispose()
  const lender = await readModel(await armBytes(bare))
  const model = withClips(await readModel(await armBytes(still)), lender)
  const { world } = heroOnFoot()
  const arm = world.spawn(Mesh.with({ model }), Animator.with({ clip: 'Bend', time: 1, loop: false }))
  expect(lender.parts).toEqual([])
  expect(sk.meshBounds(world, arm)[1]).toEqual(near([1, 1.1, 0.1]))
})

test('a walker that is given another model in mid-stride takes up the clips of that', () => {
  const { world, hero, step } = heroOnFoot()
  world.add(hero, Intent.with({ move: [0, -0.7] }))
  step(30)
  playClip(world, hero, 'Chop', { part: 'Leg' })
  world.set(hero, Mesh, { model: figure({ Rest: still(1), Jog: travelling(1, 3) }) })
  expect(sk.activeClips(world, hero), 'before the next tick').toEqual([])
  step(2)
  expect(world.get(hero, Animator)).toMatchObject({ clip: 'Jog', overlays: [] })
})

test('a held clip outlasts a ride', () => {
  const { world, hero, step } = heroOnFoot()
  playClip(world, hero, 'Chop', { loop: false, hold: true })
  sk.enterVehicle(world, hero, world.spawn(Transform))
  step(60)
  sk.exitVehicle(world, hero)
  step(60)
  expect(world.get(hero, Animator).clip).toBe('Chop')
})

test('a mesh that is all hidden has bounds of no size, where it stands', () => {
  const { world, hero } = heroOnFoot()
  world.set(hero, Mesh, { hidden: ['Hips'] })
  const { position } = world.get(hero, Transform)
  expect(sk.meshBounds(world, hero)).toEqual([position, position])
})
