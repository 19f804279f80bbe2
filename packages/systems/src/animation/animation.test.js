import { checksum, restore, snapshot, Transform } from 'skerry/core'
import { loadWorld, readModel, saveWorld } from 'skerry/formats'
import * as sk from 'skerry/systems'
import { AnimationSystem, Animator, Mesh, meshBounds, nodePosition, playClip, Saved } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { armBytes } from '../../../../test/arm-model.js'

const model = await readModel(await armBytes())
const near = (values) => values.map((value) => expect.closeTo(value, 3))

function armPlaying(animator) {
  const game = testApp(AnimationSystem, sk.AttachmentSystem)
  const arm = game.world.spawn(Saved, Mesh.with({ model }), Animator.with(animator))
  return { ...game, arm, hand: () => nodePosition(game.world, arm, 'hand.R') }
}

test.each([
  ['Bend', 0.5, [Math.SQRT1_2, 1 + Math.SQRT1_2, 0]],
  ['Slide', 0.25, [5, 2, 0]],
  ['Step', 0.9, [0, 5, 0]],
  ['Ease', 0.25, [5, 2, 0]],
])('%s puts the hand in its place', (clip, time, place) =>
  expect(armPlaying({ clip, time }).hand()).toEqual(near(place)),
)

test('bounds follow skins, morphs, stretch and the Transform', () => {
  const { world, arm } = armPlaying({ clip: 'Bend', time: 1, loop: false })
  expect(meshBounds(world, arm).flat()).toEqual(near([-0.1, 0, -0.1, 1, 1.1, 0.1]))
  world.set(arm, Animator, { clip: 'Swell' })
  world.set(arm, Mesh, { stretch: [1, 3, 1] })
  world.set(arm, Transform, { position: [1e6, 0, 0], scale: 2 })
  expect(meshBounds(world, arm).flat()).toEqual(near([1e6 - 0.2, 0, -0.4, 1e6 + 0.2, 12, 0.4]))
})

test('a clip loops, or ends with one event and holds its last pose', () => {
  const { world, arm, hand, step, record } = armPlaying({ clip: 'Slide' })
  const ended = record(sk.ClipEnded)
  step(90)
  expect([hand(), ended]).toEqual([near([10, 2, 0]), []])
  playClip(world, arm, 'Bend', { loop: false, speed: 2 })
  step(90)
  expect([hand(), ended]).toEqual([near([1, 1, 0]), [{ entity: arm, clip: 'Bend' }]])
})

test('a fade passes between two clips, and asking again does not restart it', () => {
  const { world, arm, hand, step } = armPlaying({ clip: 'Slide', time: 0.5, speed: 0 })
  for (let tick = 0; tick < 15; tick++, step()) playClip(world, arm, 'Step', { fade: 0.5 })
  expect(hand()).toEqual(near([5, 3.5, 0]))
  expect(() => playClip(world, arm, 'Fly')).toThrow(/no clip "Fly".*Bend, Slide/)
})

test('a clip on a part plays over the rest, until it is stopped', () => {
  const { world, arm, hand, step } = armPlaying({ clip: 'Slide' })
  playClip(world, arm, 'Bend', { part: 'elbow', fade: 0 })
  step(30)
  expect(hand()).toEqual(near([10 + Math.SQRT1_2, 1 + Math.SQRT1_2, 0]))
  sk.stopClip(world, arm, 'elbow')
  step(15)
  expect(hand()).toEqual(near([15, 2, 0]))
})

test('a pose is smooth between ticks, across the end of a loop too', () => {
  const { world, arm, step } = armPlaying({ clip: 'Slide', time: 1 - 0.75 / 60 })
  step()
  expect(sk.activeClips(world, arm, 0.5)[0].time).toBeCloseTo(1 - 0.25 / 60, 6)
})

test('a torch stays in a hand', () => {
  const { world, arm, step } = armPlaying({ clip: 'Bend', loop: false })
  const torch = world.spawn(sk.Attached.with({ parent: world.ref(arm), node: 'hand.R', position: [0, 0.5, 0] }))
  step(60)
  const { position, roll } = world.get(torch, Transform)
  expect([...position, roll]).toEqual(near([1.5, 1, 0, -Math.PI / 2]))
})

test('a pose in mid-fade survives a rollback, and a save with its model or with only its name', async () => {
  const { world, arm, hand, step } = armPlaying({ clip: 'Slide' })
  playClip(world, arm, 'Bend', { fade: 1 })
  step(10)
  const moment = snapshot(world)
  const whole = await saveWorld(world)
  const named = await saveWorld(world, { named: { model } })
  step(20)
  const place = hand()
  const sum = checksum(world)
  restore(world, moment)
  step(20)
  expect([hand(), checksum(world)]).toEqual([place, sum])

  expect(named.length).toBeLessThan(whole.length / 2)
  for (const [file, options] of [[whole], [named, { named: { model } }]]) {
    const other = testApp(AnimationSystem)
    await loadWorld(other.world, file, options)
    other.step(20)
    expect(nodePosition(other.world, other.world.single(Mesh), 'hand.R')).toEqual(place)
  }
  await expect(loadWorld(testApp().world, named)).rejects.toThrow(/model/)
})
