import { defineComponent, type EntityRef, type Vector3 } from 'skerry/core'
import { Collider } from '../solids/components.ts'
import { Velocity } from './components.ts'
import { holdingGround } from '../terrain/holding.ts'
import { BOUND, OPTIONAL_POINT, SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** Has physics move this entity, in the shape of its Collider and of those Attached to it. A mesh moves as its convex hull. */
export const RigidBody = holdingGround(
  defineComponent(
    'RigidBody',
    {
      /** Kilograms in a cubic metre. Under the sea's 1,000, it floats. */
      density: 300,
      /** Kilograms. Above 0, it is used in place of the density. */
      mass: 0,
      /** In its own axes. Without one, it is the middle of its volume. */
      centreOfMass: undefined as Vector3 | undefined,
      friction: 0.6,
      /** The share of its speed that it keeps in a bounce. */
      bounce: 0.2,
      /** Radians a second about each of the world's axes, and the share of that which it loses each second. */
      spin: [0, 0, 0],
      spinDrag: 0.3,
      /** The share of its weight that holds it back as it rolls. About 0.01 on a floor, and 0.2 on sand. */
      rollingDrag: 0.05,
      /** Set once it has lain still. It then costs little, and stays put, even on a slope, until something disturbs it. */
      asleep: false,
      /** Newtons and newton metres in the world's axes, for the next tick alone. `applyForce` and `applyTorque` add to them. */
      force: [0, 0, 0],
      torque: [0, 0, 0],
      /** Set by PhysicsSystem: what it touches. */
      touching: [] as EntityRef[],
      /** @deprecated It is always 0. Read `asleep`. */
      still: 0,
      /** Kept by PhysicsSystem: the newtons by which water lifted it when it last moved. */
      surroundings: 0,
    },
    {
      requires: [Collider, Velocity],
      actedOnBy: ['PhysicsSystem'],
      ...SAVED_AND_FINITE,
      fields: { mass: { limits: [0, 1e15] }, bounce: SHARE, surroundings: BOUND, centreOfMass: OPTIONAL_POINT },
    },
  ),
)
