import { defineResource, defineSystem, type Plugin } from 'skerry/core'
import { AttachmentSystem } from '../motion/attachment-system.ts'
import { BuoyancySystem } from '../motion/buoyancy.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { VelocitySystem } from '../motion/velocity-system.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { DrivingSystem } from '../riding/driving-system.ts'
import { WaveSystem } from '../sea/sea.ts'
import { VehicleSystem } from '../vehicles/vehicle-system.ts'
import { endsOf } from './joint-frames.ts'
import { Joint } from './joint.ts'
import { loadRapier } from './rapier.ts'
import { Simulation } from './simulation.ts'

const Physics = defineResource(
  'Physics',
  (): Simulation => {
    throw new Error('Rapier is not loaded. Add await physics() to the app, and not this system alone.')
  },
  { transient: true },
)

/** Moves every RigidBody, and holds every Joint. Bodies roll back, replay and save as anything else does. */
export const PhysicsSystem = defineSystem({
  name: 'PhysicsSystem',
  after: [WaveSystem, BuoyancySystem, VelocitySystem, WalkSystem, VehicleSystem],
  checks: [RigidBody, Joint],
  touches: true,
  setup: (world) => world.onAdd(Joint, (entity) => void (world.store(Joint).rest[entity] ?? endsOf(world, entity))),
  run(world) {
    if (world.hasResource(Physics) || world.query(RigidBody).length > 0) world.resource(Physics).tick()
  },
})

/** Loads Rapier, and gives the plugin that moves rigid bodies, joints and vehicles with it. */
export async function physics(): Promise<Plugin> {
  const rapier = await loadRapier()
  return (app) => {
    const { world } = app.add(DrivingSystem, VehicleSystem, PhysicsSystem, AttachmentSystem)
    if (world.hasResource(Physics)) return
    const simulation = world.setResource(Physics, new Simulation(world, rapier))
    app.onDispose(() => simulation.free())
  }
}
