import { checksum, defineSystem, restore, snapshot, teleport, Transform } from 'skerry/core'
import { Destination, groundHeight, HoldsGround, loadGround, Walker } from 'skerry/systems'
import { expect, test, vi } from 'vitest'
import { streamed } from './streamed.test-helper.js'

const FINE = { detail: true }

test('ticks that ran before a respawn far away can run again after a rollback', async () => {
  const { app, world } = await streamed(undefined, FINE)
  const hero = world.spawn(Walker, Transform.with({ position: [0, 2001, 0] }))
  await loadGround(world)
  const moment = snapshot(world)
  app.step(5)
  const before = checksum(world)
  teleport(world, hero, [1000, 2040, 0])
  await loadGround(world)
  app.step(30)

  restore(world, moment)
  app.step(5)
  expect(checksum(world)).toBe(before)
})

test('ground that is kept for a rollback is not held, and is let go after ten seconds of ticks', async () => {
  const { app, world, source } = await streamed(undefined, FINE)
  const holder = world.spawn(HoldsGround)
  await loadGround(world)
  app.step()
  world.despawn(holder)
  app.step()
  expect(groundHeight(world, 0, 0)).toBeUndefined()

  app.step(610)
  const load = vi.spyOn(source.stream, 'load')
  await loadGround(world, [0, 0])
  expect(load).toHaveBeenCalled()
})

test('the work of a tick does not grow with how far the goals of walkers are', async () => {
  const insertionsInTick = async (metres) => {
    const { app, world } = await streamed()
    // Searches do grow with the distance, so a system that leads nobody stands in.
    app.add(defineSystem({ name: 'NavigationSystem', run() {} }))
    for (let index = 0; index < 30; index++)
      world.spawn(
        Walker,
        Transform.with({ position: [3 * index, 2001, 0] }),
        Destination.with({ position: [0, 0, metres] }),
      )
    await loadGround(world)
    app.step(2)
    const add = vi.spyOn(Set.prototype, 'add')
    app.step()
    const { length } = add.mock.calls
    add.mockRestore()
    return length
  }
  expect(await insertionsInTick(3500)).toBeLessThanOrEqual(await insertionsInTick(200))
})

test('a far goal holds the ground up to it, and no further than its reach', async () => {
  const { world } = await streamed()
  world.spawn(Walker, Transform.with({ position: [0, 2001, 0] }), Destination.with({ position: [0, 0, 3500] }))
  await loadGround(world)
  expect(groundHeight(world, 0, 3500)).toBeDefined()
  expect(groundHeight(world, 0, 5500)).toBeUndefined()
})
