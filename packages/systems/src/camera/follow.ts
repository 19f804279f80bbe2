import { vec3 } from 'gl-matrix'
import { defineComponent, defineSystem, heading, Interpolated, Time, Transform, wrap } from 'skerry/core'
import type { Entity, EntityRef, Vector3, World } from 'skerry/core'
import { AttachmentSystem } from '../motion/attachment-system.ts'
import { ForbiddenRegionSystem } from '../motion/forbidden-region.ts'
import { clearDistance, easedShare, HEADROOM, lowestAt } from './sight.ts'
import { BOUND, SAVED_AND_FINITE } from '../rules.ts'

/** Trails another entity, and looks at it. It comes closer when the ground or a wall would hide that entity. */
export const Follow = defineComponent(
  'Follow',
  {
    target: undefined as EntityRef | undefined,
    /** Metres behind it, and above it. */
    distance: 14,
    height: 5,
    /** Metres above it to look at. */
    aim: 2,
    /** Seconds in which it makes up about two thirds of a turn. */
    lag: 0.5,
    /** Kept by FollowSystem: the share of its distance that it is at. */
    extended: 1,
  },
  { requires: [Interpolated], actedOnBy: ['FollowSystem'], ...SAVED_AND_FINITE, fields: { lag: BOUND } },
)

export const FollowSystem = defineSystem({
  name: 'FollowSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem, AttachmentSystem],
  checks: [Follow],
  touches: true,
  run(world) {
    for (const entity of world.query(Follow, Transform)) {
      const target = world.resolve(world.get(entity, Follow).target)
      if (target !== undefined) follow(world, entity, target)
    }
  },
})

/** Metres above the ground or the sea, at least, of the point on the target that is kept in sight. */
const LOWEST_SEEN = 0.4

function follow(world: World, entity: Entity, target: Entity): void {
  const { distance, height, aim, lag, extended } = world.get(entity, Follow)
  const { position: goal, yaw: course } = world.get(target, Transform)
  const { delta } = world.resource(Time)
  const old = world.get(entity, Transform).yaw
  const yaw = old + (wrap(course - old + Math.PI, 2 * Math.PI) - Math.PI) * (1 - Math.exp(-delta / lag))
  const [x, , z] = vec3.scaleAndAdd([0, 0, 0], goal, heading(yaw), -distance)
  const seen: Vector3 = [goal[0], Math.max(goal[1], lowestAt(world, goal[0], goal[2], LOWEST_SEEN, target)), goal[2]]
  const back = vec3.subtract(
    [0, 0, 0],
    [x, Math.max(goal[1] + height, lowestAt(world, x, z, HEADROOM, target)), z],
    seen,
  )
  const reach = vec3.length(back)
  const allowed =
    reach > 0 ? clearDistance(world, target, seen, vec3.normalize([0, 0, 0], back) as Vector3, reach) / reach : 1
  const share = easedShare(extended, allowed, delta)
  world.store(Follow).extended[entity] = share
  const position = vec3.scaleAndAdd([0, 0, 0], seen, back, share) as Vector3
  // Its aim shrinks with its distance, so the target keeps its place in the picture.
  world.set(entity, Transform, { position, yaw, pitch: Math.atan2(goal[1] + aim - seen[1] - back[1], distance) })
}
