import { createApp, Time, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { Attached, AttachmentSystem, flyCamera, followCamera, sea, terrain } from 'skerry/systems'
import * as systems from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test, vi } from 'vitest'

test.each([
  ['plugins that are not in a list', () => createApp(sea()), /one list/],
  ['a list where there should be none', () => testApp([sea()]), /Spread it/],
  ['a second sea', () => testApp(sea(), sea()), /already has a Sea/],
  ['a source that was not awaited', () => terrain({ source: Promise.resolve() }), /await/],
  ['a file that was not awaited', ({ world }) => loadWorld(world, saveWorld(world)), /await/],
  ['a misspelt option', () => flyCamera({ positon: [0, 0, 0] }), /flyCamera.*"positon".*Did you mean "position"/],
  ['a misspelt option further in', () => sea({ material: { color: [0, 0, 0] } }), /sea's material.*mean "colour"/],
  ['a plugin that was not called', () => testApp(systems.woods), /Call it: woods\(\)/],
  ['a resource among components', () => systems.savedComponents(Time), /Write savedResources\(Time\)/],
  ['a component among resources', () => systems.savedResources(Attached), /Write savedComponents\(Attached\)/],
  [
    'an object for a vector',
    ({ world }) => world.spawn(Transform.with({ position: { x: 0, y: 0, z: 0 } })),
    /array of 3.*x, y, z/,
  ],
  ['a reference for an entity', ({ app, world }) => app.add(followCamera(world.ref(world.spawn()))), /world.resolve/],
  [
    'an entity for a reference',
    ({ world, step }) => step(1, world.spawn(Attached.with({ parent: world.spawn(Transform) }))),
    /world.ref/,
  ],
])('%s is an error that says what to do', async (_, mistake, advice) => {
  await expect(async () => mistake(testApp(AttachmentSystem))).rejects.toThrow(advice)
})

test.each(['terrain', 'sea', 'sky', 'woods', 'flyCamera', 'walkCamera', 'orbitCamera', 'followCamera'])(
  '%s refuses an option that it does not have',
  (name) => {
    const given = name === 'followCamera' ? [1, { hight: 2 }] : [{ hight: 2 }]
    expect(() => systems[name](...given)).toThrow(new RegExp(`^${name} takes .*"hight"`))
  },
)

test.each([
  ['Walker', 'WalkSystem'],
  ['Flight', 'MovementInertiaSystem'],
  ['Buoyancy', 'BuoyancySystem'],
  ['Clearance', 'ForbiddenRegionSystem'],
  ['ForbiddenBox', 'ForbiddenRegionSystem'],
  ['Attached', 'AttachmentSystem'],
  ['MouseLook', 'MouseLookSystem'],
  ['Orbit', 'OrbitSystem'],
  ['Follow', 'FollowSystem'],
  ['Sea', 'WaveSystem'],
  ['Sky', 'DaySystem'],
])('testApp warns of %s without %s', (component, system) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  for (const { world, step } of [testApp(), testApp(systems[system])]) step(1, world.spawn(systems[component]))
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`has ${component}.*Add ${system}`)]])
  warn.mockRestore()
})
