import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, heading, Input, Transform, type Vector3 } from 'skerry/core'
import { MouseLookSystem } from './mouse-look.ts'
import { Orbit, ZOOM_STEP } from './rigs.ts'
import { HEADROOM, lowestAt } from './sight.ts'

/** It runs each frame, as mouse-look does. */
export const OrbitSystem = defineSystem({
  name: 'OrbitSystem',
  phase: 'input',
  after: [MouseLookSystem],
  checks: [Orbit],
  touches: true,
  run(world) {
    for (const entity of world.query(Orbit, Transform)) {
      const { centre, minDistance, maxDistance, ...orbit } = world.get(entity, Orbit)
      const { yaw, pitch } = world.get(entity, Transform)
      const distance = clamp(orbit.distance * ZOOM_STEP ** world.resource(Input).zoom, minDistance, maxDistance)
      const [x, y, z] = vec3.scaleAndAdd([0, 0, 0], centre, heading(yaw, pitch), -distance)
      // Its centre may well be inside a hill, so it rises over what is in the way, and looks down the more.
      const position: Vector3 = [x, Math.max(y, lowestAt(world, x, z, HEADROOM)), z]
      const aimed = position[1] > y ? Math.atan2(centre[1] - position[1], distance * Math.cos(pitch)) : pitch
      world.store(Orbit).distance[entity] = distance
      world.set(entity, Transform, { position, pitch: aimed })
    }
  },
})
