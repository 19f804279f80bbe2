import { createApp, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { Attached, AttachmentSystem, flyCamera, followCamera, sea, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'

test.each([
  ['plugins that are not in a list', () => createApp(sea()), /one list/],
  ['a list where there should be none', () => testApp([sea()]), /Spread it/],
  ['a second sea', () => testApp(sea(), sea()), /already has a Sea/],
  ['a source that was not awaited', () => terrain({ source: Promise.resolve() }), /await/],
  ['a file that was not awaited', ({ world }) => loadWorld(world, saveWorld(world)), /await/],
  ['a misspelt option', () => flyCamera({ positon: [0, 0, 0] }), /flyCamera.*position.*"positon"/],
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
