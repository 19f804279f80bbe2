export { RigidBody } from './motion/rigid-body.ts'
export { Contact } from './physics/contacts.ts'
export { applyImpulse, massOf } from './physics/impulse.ts'
export { physics, PhysicsSystem } from './physics/physics.ts'
