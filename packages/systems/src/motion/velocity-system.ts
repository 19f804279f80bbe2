import { vec3 } from 'gl-matrix'
import { defineSystem, not, Time, Transform } from 'skerry/core'
import { WalkSystem } from './walk/walk-system.ts'
import { Walker } from './walk/walker.ts'
import { Buoyancy } from './buoyancy.ts'
import { Velocity } from './components.ts'
import { Flight } from './inertia.ts'
import { RigidBody } from './rigid-body.ts'

/** Moves each entity that has a Velocity and nothing else to move it: a shot, say, or a lift. */
export const VelocitySystem = defineSystem({
  name: 'VelocitySystem',
  before: [WalkSystem],
  checks: [Velocity],
  touches: true,
  run(world) {
    const { position } = world.store(Transform)
    const { linear } = world.store(Velocity)
    const { delta } = world.resource(Time)
    for (const entity of world.query(Velocity, Transform, not(Walker), not(Flight), not(Buoyancy), not(RigidBody))) {
      if (vec3.squaredLength(linear[entity]) === 0) continue
      vec3.scaleAndAdd(position[entity], position[entity], linear[entity], delta)
      world.touch(entity, Transform)
    }
  },
})
