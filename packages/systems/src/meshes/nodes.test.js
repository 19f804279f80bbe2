import { restore, snapshot, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import * as sk from 'skerry/systems'
import { extractNode, Mesh, meshBounds, nodePosition, raycast, setNode } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test, vi } from 'vitest'

const near = (values) => values.map((value) => expect.closeTo(value, 3))
const box = (size, position) => sk.joinModels([sk.boxModel(...size), { position }])
const mill = sk.riggedModel(
  {
    tower: { at: [0, 0, 0], model: box([2, 4, 2], [0, 2, 0]) },
    hub: { parent: 'tower', at: [0, 4, 2] },
    sail: { parent: 'hub', at: [0, 4, 2], model: box([0.2, 6, 0.2], [0, 7, 2]) },
    tip: { parent: 'sail', at: [0, 10, 2] },
  },
  { Turn: { duration: 1, pose: (share) => ({ hub: { roll: (share * Math.PI) / 2 } }) } },
)

function withMill(mesh) {
  const game = testApp(sk.AttachmentSystem)
  return { ...game, entity: game.world.spawn(sk.Saved, Mesh.with({ model: mill, ...mesh })) }
}

const hitsAt = (world, x, y) => raycast(world, [x, y, 9], [0, 0, -1]) !== undefined

test("a model's nodes and materials are listed", () => {
  expect(sk.nodesOf(mill).slice(1, 3)).toEqual([
    { name: 'hub', parent: 'tower', triangles: 0 },
    { name: 'sail', parent: 'hub', triangles: 12 },
  ])
  const parts = ['Wood', 'Cloth', 'Wood'].map((name) => ({ ...mill.parts[0], material: { name } }))
  expect(sk.materialsOf({ parts })).toEqual(['Wood', 'Cloth'])
})

test('a hidden node, with all below it, is out of the bounds, the rays and the collider', () => {
  const { world, entity } = withMill({ hidden: ['hub'] })
  world.add(entity, sk.Collider.with({ shape: 'mesh' }))
  expect(meshBounds(world, entity)[1]).toEqual([1, 4, 1])
  expect(hitsAt(world, 0, 8)).toBe(false)
  expect(sk.overlap(world, { position: [0, 8, 2], radius: 1 })).toEqual([])
  world.set(entity, Mesh, { hidden: [] })
  expect(hitsAt(world, 0, 8)).toBe(true)
  expect(sk.overlap(world, { position: [0, 8, 2], radius: 1 })).toEqual([entity])
})

test('a hidden name that no node has is one warning, which lists the nodes', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { world, entity } = withMill({ hidden: ['sails'] })
  for (let look = 0; look < 2; look++) meshBounds(world, entity)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/no node "sails".*tower, hub, sail/)]])
  warn.mockRestore()
})

test('a node that is set turns on top of its clip, for bounds, rays and what is attached', () => {
  const { world, entity, step } = withMill()
  const flag = world.spawn(sk.Attached.with({ parent: world.ref(entity), node: 'tip' }))
  setNode(world, entity, 'hub', { roll: Math.PI / 2 })
  setNode(world, entity, 'hub', { position: [-20, 0, 0] })
  step()
  expect(world.get(flag, Transform).position).toEqual(near([-26, 4, 2]))
  expect(meshBounds(world, entity)[0][0]).toBeCloseTo(-26)
  expect(hitsAt(world, -25, 4)).toBe(true)
  expect(hitsAt(world, 0, 8)).toBe(false)
  world.add(entity, sk.Animator.with({ time: 1, loop: false }))
  expect(nodePosition(world, entity, 'tip')).toEqual(near([-20, -2, 2]))
  expect(() => setNode(world, entity, 'hub', { yaw: NaN })).toThrow("setNode's yaw must be a number")
  expect(() => setNode(world, entity, 'hubb', {})).toThrow('no node "hubb"')
})

test('hidden nodes, set nodes and tints roll back and save', async () => {
  const { world, entity } = withMill({ hidden: ['sail'], tints: { Wood: [1, 0, 0] } })
  setNode(world, entity, 'hub', { roll: Math.PI })
  const moment = snapshot(world)
  setNode(world, entity, 'hub', undefined)
  expect(nodePosition(world, entity, 'tip')).toEqual(near([0, 10, 2]))
  restore(world, moment)
  const other = testApp().world
  await loadWorld(other, await saveWorld(world))
  expect(nodePosition(other, other.single(Mesh), 'tip')).toEqual(near([0, -2, 2]))
  expect(other.get(other.single(Mesh), Mesh)).toMatchObject({ hidden: ['sail'], tints: { Wood: [1, 0, 0] } })
})

test("a node that is taken out is a model about that node's origin, whose own nodes still move", () => {
  const { world, entity } = withMill({ model: extractNode(mill, 'hub') })
  expect(meshBounds(world, entity).flat()).toEqual(near([-0.1, 0, -0.1, 0.1, 6, 0.1]))
  setNode(world, entity, 'sail', { roll: Math.PI })
  expect(meshBounds(world, entity).flat()).toEqual(near([-0.1, -6, -0.1, 0.1, 0, 0.1]))
  expect(() => extractNode(mill, 'tip')).toThrow('has no triangles')
})
