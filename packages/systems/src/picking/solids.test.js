import fc from 'fast-check'
import { defineSystem, toWorldAxes, Transform } from 'skerry/core'
import * as sk from 'skerry/systems'
import { Collider, CollisionLayers, overlap, raycast, sweepSphere, Terrain, Walker } from 'skerry/systems'
import { expect, test } from 'vitest'
import { appOn, fieldOf, SEEDED } from '../fixtures.test-helper.js'

const EAST = [1, 0, 0]
const SOLIDS = { against: 'solids' }
const near = (values) => values.map((value) => expect.closeTo(value, 3))

function field(height = () => 0) {
  const game = appOn(fieldOf(65, 65, height))
  const put = (position, ...parts) => game.world.spawn(Transform.with({ position }), ...parts)
  return { ...game, put }
}

test('a ray against solids meets an unseen collider and the ground, and no mere mesh or trigger', () => {
  const { world, put } = field()
  const seen = put([3, 1, 0], sk.Mesh.with({ model: sk.boxModel() }))
  put([5, 1, 0], sk.Trigger)
  const wall = put([8, 1, 0], Collider)
  expect(raycast(world, [0, 1, 0], EAST).entity).toBe(seen)
  expect(raycast(world, [0, 1, 0], EAST, SOLIDS)).toEqual({
    entity: wall,
    point: near([7.5, 1, 0]),
    normal: near([-1, 0, 0]),
    distance: expect.closeTo(7.5, 3),
  })
  expect(raycast(world, [0, 1, 0], EAST, { ...SOLIDS, maxDistance: 7 })).toBeUndefined()
  expect(raycast(world, [0, 1, 0], [0, -1, 0], SOLIDS).entity).toBe(world.single(Terrain))
  expect(() => raycast(world, [0, 1, 0], EAST, { against: 'walls' })).toThrow('must be one of meshes, solids')
})

test('queries obey a mask, and find walkers when asked', () => {
  const { world, put } = field()
  const walker = put([2, 1.7, 0], Walker)
  const glass = put([4, 1, 0], Collider, CollisionLayers.with({ layers: 0b10 }))
  const wall = put([8, 1, 0], Collider)
  expect(raycast(world, [0, 1, 0], EAST, { ...SOLIDS, walkers: true }).entity).toBe(walker)
  expect(sweepSphere(world, [0, 1, 0], EAST, 0.2).entity).toBe(glass)
  expect(sweepSphere(world, [0, 1, 0], EAST, 0.2, { mask: 0b01 }).entity).toBe(wall)
  expect(overlap(world, { position: [4, 1, 0], radius: 5 }, { mask: 0b10 })).toEqual([glass])
})

test('a ray meets solid scatter', () => {
  const { world } = field(() => 20)
  const rocks = world.spawn(sk.Scatter.with({ models: [sk.boxModel(2)], solid: true, cover: 1, on: 'anything' }))
  const [{ position }] = sk.scatteredIn(world, rocks, [-30, 10], [30, 30])
  expect(raycast(world, position.with(1, 29), [0, -1, 0], SOLIDS).scattered.position).toEqual(position)
})

test.each([{}, { shape: 'mesh', model: sk.boxModel() }])(
  'a swept ball grazes the edge of %o, which a ray passes',
  (box) => {
    const { world, put } = field()
    put([5, 1, 0], Collider.with(box))
    expect(raycast(world, [0, 1.8, 0], EAST, SOLIDS)).toBeUndefined()
    const { distance, point, normal } = sweepSphere(world, [0, 1.8, 0], EAST, 0.5)
    expect(distance).toBeCloseTo(4.1, 3)
    expect(point).toEqual(near([4.5, 1.5, 0]))
    expect(normal).toEqual(near([-0.8, 0.6, 0]))
  },
)

test('a swept ball stops its radius from a slope', () => {
  const { world } = field((column) => 0.75 * Math.max(0, column - 32))
  const { distance, entity } = sweepSphere(world, [-20, 3, 0.3], EAST, 0.6)
  expect(entity).toBe(world.single(Terrain))
  expect(distance).toBeCloseTo(23, 3)
})

test('two turned boxes overlap just when no axis separates them', () => {
  const number = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100 + 0.001)
  const vector = (low, high) => fc.tuple(number(low, high), number(low, high), number(low, high))
  const box = fc.record({
    position: vector(19, 21),
    size: vector(0.1, 3),
    yaw: number(0, 6),
    pitch: number(0, 6),
    roll: number(0, 6),
  })
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
  const axesOf = (pose) => [0, 1, 2].map((axis) => toWorldAxes(pose, [0, 0, 0].with(axis, 1)))
  const reach = (pose, way) =>
    axesOf(pose).reduce((sum, axis, at) => sum + (Math.abs(dot(axis, way)) * pose.size[at]) / 2, 0)
  const { world } = field()
  fc.assert(
    fc.property(box, box, fc.boolean(), (one, other, isMesh) => {
      const ways = [
        ...axesOf(one),
        ...axesOf(other),
        ...axesOf(one).flatMap((a) => axesOf(other).map((b) => cross(a, b))),
      ]
      const gapAlong = (way) =>
        Math.abs(dot(one.position, way) - dot(other.position, way)) - reach(one, way) - reach(other, way)
      const { size, ...pose } = other
      const shape = isMesh ? { shape: 'mesh', model: sk.boxModel(...size) } : { size }
      const solid = world.spawn(Transform.with(pose), Collider.with(shape))
      const found = overlap(world, one)
      world.despawn(solid)
      expect(found).toEqual(ways.some((way) => gapAlong(way) > 1e-9) ? [] : [solid])
    }),
    { ...SEEDED, numRuns: 400 },
  )
})

test('an overlap finds the ground where it reaches it', () => {
  const { world } = field()
  expect(overlap(world, { position: [0, 0.9, 0], radius: 1 })).toEqual([world.single(Terrain)])
  expect(overlap(world, { position: [0, 1.1, 0], radius: 1 })).toEqual([])
})

test('a query sees what the system before it wrote to a column', () => {
  const { app, world, put, step } = field()
  const wall = put([5, 1, 0], Collider)
  const distances = []
  const move = () => {
    world.store(Transform).position[wall][0] += 10
    world.store(Collider).size[wall][0] += 2
  }
  const look = () => distances.push(Math.round(raycast(world, [0, 1, 0], EAST, SOLIDS).distance + 0.5))
  app.add(...[look, move, look].map((run, at) => defineSystem({ name: `System${at}`, run, touches: run === look })))
  step(2)
  expect(distances).toEqual([5, 14, 14, 23])
})
