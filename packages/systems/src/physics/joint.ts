import { vec3 } from 'gl-matrix'
import { defineComponent, defineEvent, type Entity, type EntityRef, type FieldRule } from 'skerry/core'
import type { Quaternion, Vector3 } from 'skerry/core'
import { BOUND, isPoint, METRES, OPTIONAL_POINT, SAVED_AND_FINITE, UPPER_BOUND } from '../rules.ts'

export const JOINT_KINDS = ['fixed', 'hinge', 'ball', 'slider', 'rope', 'spring'] as const

/** How a joint's two ends stood when it was added. */
export interface JointRest {
  /** Its anchor and its axes, in the axes of `other`. */
  position: Vector3
  rotation: Quaternion
  /** Metres between the ends of a rope or a spring. */
  length: number
  /** The joint's fields that this was worked out from. */
  ends: (EntityRef | undefined)[]
  numbers: number[]
}

const NOT_NEGATIVE: FieldRule = { limits: [0, 1e15] }
const AXIS: FieldRule = {
  expected: (axis) =>
    isPoint(axis) && vec3.length(axis as Vector3) > 0 ? undefined : 'a direction, such as [0, 1, 0]',
}
const LIMITS: FieldRule = {
  expected: (limits) =>
    (limits as number[])[0] <= (limits as number[])[1] ? undefined : 'the least and then the most',
}

/** Holds a rigid body to another, to any other entity, or to the world. It goes when either of its ends does. */
export const Joint = defineComponent(
  'Joint',
  {
    kind: 'fixed' as (typeof JOINT_KINDS)[number],
    /** Without one, it is the entity that has the Joint. */
    body: undefined as EntityRef | undefined,
    /** Without one, it holds to the world. */
    other: undefined as EntityRef | undefined,
    /** Where it holds, and what a hinge turns about or a slider runs along: in the axes of `body`, as both stand when it is added. */
    anchor: [0, 0, 0],
    axis: [0, 1, 0],
    /** Radians for a hinge and metres for a slider, from where it was added. For a ball, the second is how far its axis may swing. */
    limits: [-Infinity, Infinity],
    /** The far end of a rope or a spring, in the axes of `other`. Without one, it is that entity's origin, or else where `anchor` is. */
    otherAnchor: undefined as Vector3 | undefined,
    /** Metres of rope, or of a spring at rest. Without one, it is how far apart the ends were. */
    length: undefined as number | undefined,
    /** A spring's newtons for each metre, and for each metre a second. */
    stiffness: 5000,
    damping: 200,
    /** For a hinge or a slider: the most newton metres or newtons of its motor, which is off at 0, and the speed that it seeks. */
    motorForce: 0,
    motorSpeed: 0,
    /** Has the motor go to this position at that speed, and hold it. */
    motorTarget: undefined as number | undefined,
    /** Newtons at which it breaks, and sends JointBroke. */
    breakForce: Infinity,
    /** Whether its two ends collide. Those of a rope or a spring always do. */
    collides: false,
    /** Set by PhysicsSystem: a hinge's radians, a slider's metres, or else the metres between its ends. */
    position: 0,
    /** Kept by PhysicsSystem. */
    rest: undefined as JointRest | undefined,
  },
  {
    actedOnBy: ['PhysicsSystem'],
    ...SAVED_AND_FINITE,
    fields: {
      kind: { choices: JOINT_KINDS },
      anchor: METRES,
      axis: AXIS,
      limits: LIMITS,
      otherAnchor: OPTIONAL_POINT,
      length: NOT_NEGATIVE,
      stiffness: NOT_NEGATIVE,
      damping: NOT_NEGATIVE,
      motorForce: UPPER_BOUND,
      motorTarget: METRES,
      breakForce: UPPER_BOUND,
      position: BOUND,
    },
  },
)

export type JointValues = Readonly<typeof Joint.defaults>

/** Sent as a joint goes because of its `breakForce`. `force` is the newtons that broke it. */
export const JointBroke = defineEvent<{ joint: Entity; body: Entity; other?: Entity; force: number }>('JointBroke', {
  entities: ['joint', 'body', 'other'],
  saved: true,
})

export function isCord({ kind }: JointValues): boolean {
  return kind === 'rope' || kind === 'spring'
}
