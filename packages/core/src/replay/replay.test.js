import { readFileSync } from 'node:fs'
import { added, checksum, createApp, createRandom, defineComponent, defineEvent, defineResource } from 'skerry/core'
import { defineSystem, Input, Random, recordInput, replay, shared, Time, Transform, Transient } from 'skerry/core'
import { expect, test, vi } from 'vitest'

const Shot = defineComponent('Shot', { by: undefined, age: 0, look: undefined })
const Hit = defineEvent('Hit')
const Tally = defineResource('Tally', () => ({ fired: 0, hits: [] }))

/** Has ids and a resource in closures, events and changes in flight, and input in both kinds of phase. */
const game =
  (look = 1) =>
  (app) => {
    const { world } = app
    const gun = world.spawn(Transform, Shot.with({ age: -Infinity, look: shared({ size: look }) }))
    const tally = world.resource(Tally)
    const aim = () =>
      (world.store(Transform).yaw[gun] += world.resource(Input).look[0] * world.resource(Time).frameDelta)
    const count = () => {
      tally.fired += world.query(added(Shot)).length
      tally.hits.push(...world.read(Hit))
    }
    const fire = () => {
      if (world.resource(Input).isDown('fire'))
        world.spawn(Shot.with({ ...world.get(gun, Shot), age: 0, by: world.ref(gun) }))
      for (const shot of world.query(Shot)) {
        if (++world.store(Shot).age[shot] < 4) continue
        world.emit(
          Hit,
          world.resource(Random).next() + world.get(world.resolve(world.get(shot, Shot).by), Transform).yaw,
        )
        world.despawn(shot)
      }
    }
    app.add(
      ...[aim, count, fire].map((run) => defineSystem({ name: run.name, phase: run === aim ? 'input' : 'tick', run })),
    )
  }

function play(app, frames, seed) {
  const random = createRandom(seed)
  const input = app.world.resource(Input)
  const time = app.world.resource(Time)
  for (let frame = 0; frame < frames; frame++) {
    if (random.next() < 0.3) input.press('fire')
    if (random.next() < 0.2) input.release('fire')
    if (random.next() < 0.5) input.look[0] = random.range(-1, 1)
    time.paused = frame % 20 > 16
    if (frame % 20 === 18) app.step()
    else app.update(random.range(0, 0.05))
  }
}

function record(warmUp = 0) {
  // As in a browser, where the renderer's entities take ids too.
  const app = createApp([({ world }) => void world.spawn(Transient), game()])
  play(app, warmUp, 1)
  const recorder = recordInput(app)
  play(app, 90, 2)
  return { app, recording: JSON.parse(JSON.stringify(recorder.stop())) }
}

test.each([0, 31, 32, 33, 58])('a recording begun after %i uneven frames replays to the same state', (warmUp) => {
  const { app, recording } = record(warmUp)
  const fresh = createApp([game()])
  replay(fresh, recording)
  expect(fresh.world.resource(Tally)).toEqual(app.world.resource(Tally))
  expect(fresh.world.resource(Tally).hits.length).toBeGreaterThan(20)
  expect([checksum(fresh.world), checksum(app.world)]).toEqual([recording.checksum, recording.checksum])
  expect(recording.firstTick + recording.ticks).toBe(fresh.world.resource(Time).tick)
})

/** version-1.recording is `record(32)`. Never write that file again: it stands for the ones that users have. */
test('a recording of format version 1 replays to its checksum, and finds its shared objects by their hashes', () => {
  const recording = JSON.parse(readFileSync(new URL('version-1.recording', import.meta.url), 'utf8'))
  const warn = vi.spyOn(console, 'warn')
  const fresh = createApp([game()])
  replay(fresh, recording)
  expect(checksum(fresh.world)).toBe(recording.checksum)
  expect(warn).not.toHaveBeenCalled()
  warn.mockRestore()
})

test('ten minutes of holding one key is a few hundred bytes', () => {
  const app = createApp()
  const recorder = recordInput(app)
  app.world.resource(Input).press('forward')
  app.step(60 * 600)
  expect(JSON.stringify(recorder.stop()).length).toBeLessThan(500)
})

test.each([
  ['a later version', (good) => ({ ...good, version: 3 }), /later Skerry/],
  ['lost frames', (good) => ({ ...good, frames: good.frames.slice(1) }), /damaged/],
  ['a changed number', (good) => JSON.parse(JSON.stringify(good).replace('"ticks":1,', '"ticks":1e9,')), /damaged/],
  ['text', JSON.stringify, /JSON.parse/],
  ['nothing', () => null, /no recording/],
  ['a recorder', () => recordInput(createApp()), /recorder.stop\(\)/],
])('%s is refused before anything runs', (_, spoil, advice) => {
  const fresh = createApp([game()])
  const before = checksum(fresh.world)
  expect(() => replay(fresh, spoil(record(10).recording))).toThrow(advice)
  expect(checksum(fresh.world)).toBe(before)
})

test('an app that has run is refused, and one that was made with other large things is told which', () => {
  const used = createApp([game()])
  used.step(3)
  expect(() => replay(used, record().recording)).toThrow(/at tick 3. Use a fresh app/)
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  for (const look of [1, 2]) replay(createApp([game(look)]), record(10).recording)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('another Shot.look')]])
  warn.mockRestore()
})
