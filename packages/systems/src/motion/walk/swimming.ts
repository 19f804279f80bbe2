// Diving, and climbing out of the water.
import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import { GRAVITY } from '../../sea/waves.ts'
import type { Body } from './body.ts'
import type { WalkScene } from './scene.ts'
import { leapSpeed, SWIM_PACE } from './steering.ts'
import { SLACK } from './steps.ts'

/** Metres a second at which a diver who does nothing floats up. */
const FLOATING_UP = 0.3
/** Metres above the bottom at which a diver stays. */
const OFF_BOTTOM = 0.1
/** Metres above the water of the highest ledge that it climbs onto. */
const HIGHEST_LEDGE = 0.9
/** Metres beyond its side at which it feels for a ledge, and above that ledge to which it pulls itself. */
const ARM = 0.3
const CLEARING = 0.15

/** Changes a swimmer's depth by its wish to rise, as far as the bottom and what is overhead allow. `floating` is its feet's height at no depth. */
export function dive({ walkers, delta, solids }: WalkScene, body: Body, floating: number, rise: number): void {
  const { entity, feet } = body
  const { depth } = walkers
  const wanted = walkers.dives[entity] ? clamp(rise, -1, 1) : 0
  if (wanted >= 0 && depth[entity] === 0) return
  const speed = wanted === 0 ? FLOATING_UP : wanted * SWIM_PACE * walkers.speed[entity]
  body.solids = solids.inReach(body.reachOf(feet, feet, Math.abs(speed * delta)), body.isHeldBy)
  const deepest = floating - body.floorAt(feet[0], feet[2], feet[1]).height - OFF_BOTTOM
  const next = Math.max(0, Math.min(depth[entity] - speed * delta, deepest))
  const isUnderRoof = body.overlapAt([feet[0], floating - next, feet[2]], SLACK) !== undefined
  depth[entity] = isUnderRoof ? Math.max(0, floating - feet[1]) : next
  feet[1] = floating - depth[entity]
}

/** Pulls a swimmer up, if it pushes toward a ledge with room on it. */
export function climbOut(scene: WalkScene, body: Body, surface: number, wish: Vector3): void {
  const { walkers, solids, velocities, delta } = scene
  const { entity, feet, radius, step } = body
  if (vec3.length(wish) === 0 || walkers.depth[entity] > 0) return
  const [x, , z] = vec3.scaleAndAdd([0, 0, 0], feet, wish, (radius + ARM) / vec3.length(wish))
  const top = surface + HIGHEST_LEDGE
  body.solids = solids.inReach(body.reachOf(feet, [x, top, z], 0), body.isHeldBy)
  const { height, normal } = body.floorAt(x, z, top - step)
  if (height <= feet[1] + step || height > top || normal[1] < body.level || body.overlapAt([x, height, z], SLACK))
    return
  const speed = leapSpeed(height + CLEARING - feet[1], delta)
  velocities[entity][1] = speed
  walkers.climbsFor[entity] = (2 * speed) / GRAVITY
  walkers.wantsJumpFor[entity] = 0
}
