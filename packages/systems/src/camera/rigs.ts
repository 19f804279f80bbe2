import { vec3 } from 'gl-matrix'
import {
  clamp,
  defineComponent,
  defineSystem,
  heading,
  Input,
  Interpolated,
  Time,
  Transform,
  wrap,
  type Entity,
  type EntityRef,
  type Vector3,
  type World,
} from 'skerry/core'
import { AttachmentSystem } from '../attachment/attached.ts'
import { ForbiddenRegionSystem } from '../motion/forbidden-region.ts'
import { groundLimit } from '../motion/regions.ts'
import { seaHeight } from '../sea/queries.ts'
import { MouseLookSystem } from './camera.ts'

/** Holds this entity at a distance from a point, looking at it along its own yaw and pitch. The wheel zooms. */
export const Orbit = defineComponent(
  'Orbit',
  { centre: [0, 0, 0], distance: 500, minDistance: 2, maxDistance: 50_000 },
  { requires: [Transform], actedOnBy: ['OrbitSystem'] },
)

/** Each step of zoom multiplies the distance by this. */
const ZOOM_STEP = 1.15

/** It runs each frame, as mouse-look does. */
export const OrbitSystem = defineSystem({
  name: 'OrbitSystem',
  phase: 'input',
  after: [MouseLookSystem],
  run(world) {
    for (const entity of world.query(Orbit, Transform)) {
      const { centre, minDistance, maxDistance, ...orbit } = world.get(entity, Orbit)
      const { yaw, pitch } = world.get(entity, Transform)
      const distance = clamp(orbit.distance * ZOOM_STEP ** world.resource(Input).zoom, minDistance, maxDistance)
      const position = vec3.scaleAndAdd([0, 0, 0], centre, heading(yaw, pitch), -distance) as Vector3
      world.store(Orbit).distance[entity] = distance
      world.set(entity, Transform, { position: lifted(world, position) })
    }
  },
})

/** Trails another entity, and looks at it. */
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
  },
  { requires: [Interpolated], actedOnBy: ['FollowSystem'] },
)

export const FollowSystem = defineSystem({
  name: 'FollowSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem, AttachmentSystem],
  run(world) {
    for (const entity of world.query(Follow, Transform)) {
      const target = world.resolve(world.get(entity, Follow).target)
      if (target !== undefined) follow(world, entity, target)
    }
  },
})

function follow(world: World, entity: Entity, target: Entity): void {
  const { distance, height, aim, lag } = world.get(entity, Follow)
  const { position: goal, yaw: course } = world.get(target, Transform)
  const old = world.get(entity, Transform).yaw
  const yaw =
    old + (wrap(course - old + Math.PI, 2 * Math.PI) - Math.PI) * (1 - Math.exp(-world.resource(Time).delta / lag))
  const position = lifted(
    world,
    vec3.scaleAndAdd([0, 0, 0], [goal[0], goal[1] + height, goal[2]], heading(yaw), -distance) as Vector3,
  )
  world.set(entity, Transform, { position, yaw, pitch: Math.atan2(goal[1] + aim - position[1], distance) })
}

/** A rig sets its place afresh each time, so it cannot slide as a flying camera does. It rises over what is in the way. */
function lifted(world: World, [x, y, z]: Vector3): Vector3 {
  return [x, Math.max(y, groundLimit(world, x, z, 1).height, seaHeight(world, x, z) + 1), z]
}
