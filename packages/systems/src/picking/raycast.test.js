import fc from 'fast-check'
import { Transform } from 'skerry/core'
import { readModel } from 'skerry/formats'
import { Animator, boxModel, Mesh, raycast, Scatter, scatteredIn, Terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { armBytes } from '../../../../test/arm-model.js'
import { appOn, fieldOf, SEEDED } from '../fixtures.test-helper.js'

const DOWN = [0, -2, 0]
const near = (values) => values.map((value) => expect.closeTo(value, 4))

test('a ray finds the nearest of ground, meshes and scatter', () => {
  const { world } = appOn(fieldOf(65, 65, () => 10, 4))
  const posts = world.spawn(Scatter.with({ models: [boxModel(1, 8, 1)], cover: 1, on: 'anything', scale: [1, 1] }))
  const [x, , z] = scatteredIn(world, posts, [0, 0], [10, 10])[0].position
  const lid = world.spawn(
    Mesh.with({ model: boxModel(), stretch: [1, 4, 1] }),
    Transform.with({ position: [x, 20, z] }),
  )
  const cast = (...through) => raycast(world, [x, 50, z], DOWN, { ignore: (entity) => through.includes(entity) })
  expect(cast()).toEqual({
    entity: lid,
    point: near([x, 22, z]),
    normal: near([0, 1, 0]),
    distance: expect.closeTo(28),
  })
  expect(cast(lid)).toMatchObject({ entity: posts, distance: expect.closeTo(36) })
  expect(cast(lid, posts)).toMatchObject({ entity: world.single(Terrain), distance: expect.closeTo(40) })
  expect(raycast(world, [x, 50, z], DOWN, { maxDistance: 27 })).toBeUndefined()
})

test('a ray meets a model as it is posed, far from its rest', async () => {
  const { world } = testApp()
  const arm = world.spawn(
    Mesh.with({ model: await readModel(await armBytes()) }),
    Animator.with({ clip: 'Slide', time: 0.9 }),
  )
  expect([raycast(world, [18, 5, 0], DOWN)?.entity, raycast(world, [0, 5, 0], DOWN)]).toEqual([arm, undefined])
})

test('a mesh of any size is found wherever it has been moved to', () => {
  const { world } = testApp()
  const box = world.spawn(Mesh.with({ model: boxModel() }))
  const metres = fc.integer({ min: -1e5, max: 1e5 })
  fc.assert(
    fc.property(metres, metres, fc.integer({ min: 1, max: 500 }), (x, z, scale) => {
      world.store(Transform).position[box].splice(0, 3, x, 0, z)
      world.store(Transform).scale[box] = scale
      expect(raycast(world, [x - 900, 0.1, z + 0.4 * scale], [1, 0, 0]).distance).toBeCloseTo(900 - scale / 2, 3)
    }),
    SEEDED,
  )
})
