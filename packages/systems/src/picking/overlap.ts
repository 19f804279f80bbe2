import { describe, expectNumber, expectOptions } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Entity, Vector3, World } from 'skerry/core'
import { walkersOf } from '../motion/walk/walker-index.ts'
import { isPoint } from '../rules.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { Solid } from '../solids/solid.ts'
import { touches, touchesAny } from '../solids/touching.ts'
import { groundTrianglesIn } from '../solids/triangles.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import { entityFilter, FILTER_OPTIONS, solidFilter, type QueryFilter } from './filter.ts'
import { LARGEST_QUERY } from './sweep-sphere.ts'

/** A ball of a `radius`, or a box of a `size`. With both, it is that box with a rounded skin, such as a capsule. */
export interface OverlapShape {
  position: Readonly<Vector3>
  radius?: number
  size?: Readonly<Vector3>
  yaw?: number
  pitch?: number
  roll?: number
}

/** The entities that are solid somewhere within a shape: the Terrain, colliders and solid Scatters. Each is listed once. */
export function overlap(world: World, shape: OverlapShape, filter: QueryFilter = {}): Entity[] {
  expectOptions('overlap', filter, FILTER_OPTIONS)
  const probe = solidFrom(shape)
  const box = probe.box(0)
  const accepts = solidFilter(world, filter)
  const near = [
    ...solidsOf(world).within(box, accepts),
    ...(filter.walkers ? walkersOf(world).within(box, accepts) : []),
  ]
  const terrain = world.query(Terrain).filter(entityFilter(world, filter))
  const found = near.filter((solid) => touches(probe, solid)).map(({ owner }) => owner)
  return [...new Set([...(touchesGround(world, probe) ? terrain : []), ...found])]
}

function solidFrom(shape: OverlapShape): Solid {
  expectOptions("overlap's shape", shape, ['position', 'radius', 'size', 'yaw', 'pitch', 'roll'])
  const { position, radius = 0, size = [0, 0, 0], yaw = 0, pitch = 0, roll = 0 } = shape
  if (!isPoint(position)) throw new Error(`overlap needs a position as [x, y, z], but got ${describe(position)}.`)
  for (const metres of [radius, size[0], size[1], size[2]])
    expectNumber("overlap's radius and size", metres, 0, LARGEST_QUERY)
  expectNumber("overlap's angles", yaw + pitch + roll)
  const solid = new Solid(0)
  solid.radius = radius
  vec3.scale(solid.half, size, 0.5)
  return solid.place({ position: [position[0], position[1], position[2]], yaw, pitch, roll, scale: 1 })
}

function touchesGround(world: World, probe: Solid): boolean {
  const ground = groundOf(world)
  if (!ground) return false
  const [x, y, z] = probe.centre
  return y <= (ground.heightAt(x, z) ?? -Infinity) || touchesAny(probe, groundTrianglesIn(ground, probe.box(0)))
}
