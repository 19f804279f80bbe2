import { describe } from '@skerry/core/internal'
import { mat3, vec3 } from 'gl-matrix'
import { quaternionOf, toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { isPoint } from '../rules.ts'
import { bodyOf } from './body-parts.ts'
import { Velocity } from './components.ts'
import { massPropertiesOf, turnedTensor, type MassProperties } from './mass.ts'
import { RigidBody } from './rigid-body.ts'

/** Kilograms, with all its parts. */
export function massOf(world: World, entity: Entity): number {
  return massPropertiesOf(world, entity).mass
}

/** Knocks a rigid body, in newton seconds. At a `point` of the world that is off its centre of mass, that spins it too. */
export function applyImpulse(
  world: World,
  entity: Entity,
  impulse: Readonly<Vector3>,
  point?: Readonly<Vector3>,
): void {
  expectVectors('applyImpulse', impulse, point)
  const body = bodyOf(world, entity) ?? entity
  const properties = massPropertiesOf(world, body)
  const { linear } = world.get(body, Velocity)
  world.set(body, Velocity, { linear: vec3.scaleAndAdd(linear, linear, impulse, 1 / properties.mass) as Vector3 })
  if (!point) return
  const twist = momentOf(impulse, point, centreOfMassOf(world, body, properties))
  vec3.transformMat3(twist, twist, inverseInertiaOf(world, body, properties))
  world.set(body, RigidBody, { spin: vec3.add(twist, twist, world.store(RigidBody).spin[body]) as Vector3 })
}

/** Pushes a rigid body through the next tick, in newtons. At a `point` of the world that is off its centre of mass, that turns it too. */
export function applyForce(world: World, entity: Entity, force: Readonly<Vector3>, point?: Readonly<Vector3>): void {
  expectVectors('applyForce', force, point)
  const body = bodyOf(world, entity) ?? entity
  const { force: sum } = world.get(body, RigidBody)
  vec3.add(world.store(RigidBody).force[body], sum, force)
  if (point) applyTorque(world, body, momentOf(force, point, centreOfMassOf(world, body)))
}

/** Turns a rigid body through the next tick, in newton metres about each of the world's axes. */
export function applyTorque(world: World, entity: Entity, torque: Readonly<Vector3>): void {
  expectVectors('applyTorque', torque)
  const body = bodyOf(world, entity) ?? entity
  const { torque: sum } = world.get(body, RigidBody)
  vec3.add(world.store(RigidBody).torque[body], sum, torque)
}

/** In the world. */
export function centreOfMassOf(world: World, body: Entity, { centre } = massPropertiesOf(world, body)): Vector3 {
  const pose = world.get(body, Transform)
  return vec3.add(pose.position, pose.position, toWorldAxes(pose, centre)) as Vector3
}

/** In the world's axes. */
export function inverseInertiaOf(world: World, body: Entity, { inertia }: MassProperties): number[] {
  const axes = mat3.fromQuat(Array(9).fill(0), quaternionOf(world.get(body, Transform))) as number[]
  const turned = turnedTensor(inertia, axes)
  return (mat3.invert(turned, turned) ?? turned.fill(0)) as number[]
}

function momentOf(push: Readonly<Vector3>, point: Readonly<Vector3>, centre: Vector3): Vector3 {
  return vec3.cross(centre, vec3.subtract(centre, point, centre), push) as Vector3
}

function expectVectors(caller: string, vector: Readonly<Vector3>, point: Readonly<Vector3> = vector): void {
  for (const value of [vector, point])
    if (!isPoint(value)) throw new Error(`${caller} needs finite numbers as [x, y, z], but got ${describe(value)}.`)
}
