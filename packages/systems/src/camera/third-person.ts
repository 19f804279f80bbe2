import { shortTurn } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, heading, Input, Time, Transform } from 'skerry/core'
import type { Entity, Vector3, World } from 'skerry/core'
import { AttachmentSystem } from '../motion/attachment-system.ts'
import { Velocity } from '../motion/components.ts'
import { ForbiddenRegionSystem } from '../motion/forbidden-region.ts'
import { Walker } from '../motion/walk/walker.ts'
import { MouseLookSystem } from './mouse-look.ts'
import { ThirdPerson, ZOOM_STEP } from './rigs.ts'
import { clearDistance, easedShare, lowestAt } from './sight.ts'

/** The share of a change in its target's height that it makes up each second. */
const CLIMB_RATE = 12
/** Metres. */
const MOST_LAG = 0.25
/** Metres above the ground or the sea that it looks at, at least. */
const LOWEST_AIM = 0.45
/** Metres a second from which it swings behind its target at the full rate. */
const TRAILING_SPEED = 6

export const ThirdPersonSystem = defineSystem({
  name: 'ThirdPersonSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem, AttachmentSystem],
  checks: [ThirdPerson],
  touches: true,
  run(world) {
    const { delta } = world.resource(Time)
    for (const entity of world.query(ThirdPerson, Transform)) {
      trail(world, entity, delta)
      place(world, entity, delta)
    }
  },
})

function trail(world: World, entity: Entity, delta: number): void {
  const { trailing, target: targets } = world.store(ThirdPerson)
  const target = world.resolve(targets[entity])
  if (trailing[entity] === 0 || target === undefined || !world.has(target, Velocity)) return
  const { yaw } = world.store(Transform)
  const speed = vec3.dot(world.store(Velocity).linear[target], heading(yaw[target]))
  const share = 1 - Math.exp(-trailing[entity] * clamp(speed / TRAILING_SPEED) * delta)
  yaw[entity] += share * shortTurn(yaw[entity], yaw[target])
  world.touch(entity, Transform)
}

/** Swings the camera round in the very frame in which the mouse has turned it. */
export const ThirdPersonLookSystem = defineSystem({
  name: 'ThirdPersonLookSystem',
  phase: 'input',
  after: [MouseLookSystem],
  touches: true,
  run(world) {
    const { look, zoom } = world.resource(Input)
    if (look[0] === 0 && look[1] === 0 && zoom === 0) return
    const { distance, minDistance, maxDistance } = world.store(ThirdPerson)
    for (const entity of world.query(ThirdPerson, Transform)) {
      if (zoom !== 0)
        distance[entity] = clamp(distance[entity] * ZOOM_STEP ** zoom, minDistance[entity], maxDistance[entity])
      place(world, entity, 0)
    }
  },
})

export function place(world: World, entity: Entity, delta: number): void {
  const { distance, aim, ...rig } = world.get(entity, ThirdPerson)
  const target = world.resolve(rig.target)
  if (target === undefined) return
  const [x, y, z] = world.get(target, Transform).position
  const wanted = y + aim - (world.has(target, Walker) ? world.store(Walker).height[target] : 0)
  const lag = clamp(((rig.aimHeight ?? wanted) - wanted) * Math.exp(-CLIMB_RATE * delta), -MOST_LAG, MOST_LAG)
  const pivot: Vector3 = [x, Math.max(wanted + lag, lowestAt(world, x, z, LOWEST_AIM, target)), z]
  const { yaw, pitch } = world.get(entity, Transform)
  const back = heading(yaw + Math.PI, -pitch)
  const extended = easedShare(rig.extended, clearDistance(world, target, pivot, back, distance) / distance, delta)
  world.set(entity, ThirdPerson, { extended, aimHeight: wanted + lag })
  world.set(entity, Transform, { position: vec3.scaleAndAdd(pivot, pivot, back, extended * distance) as Vector3 })
}
