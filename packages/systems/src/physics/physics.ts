import { defineResource, defineSystem, Time, Transform, type Plugin } from 'skerry/core'
import { BuoyancySystem } from '../motion/buoyancy.ts'
import { Velocity } from '../motion/components.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { VelocitySystem } from '../motion/velocity-system.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { seaSurface } from '../sea/queries.ts'
import { WaveSystem } from '../sea/sea.ts'
import { Collider } from '../solids/components.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { awakeIslands } from './islands.ts'
import { loadRapier, type Rapier } from './rapier.ts'
import { simulate } from './simulate.ts'

const Engine = defineResource(
  'Engine',
  (): Rapier => {
    throw new Error('Rapier is not loaded. Add await physics() to the app, and not this system alone.')
  },
  { transient: true },
)

/** Moves every RigidBody. Components hold all of its state, so bodies roll back, replay and save as anything else does. */
export const PhysicsSystem = defineSystem({
  name: 'PhysicsSystem',
  after: [WaveSystem, BuoyancySystem, VelocitySystem, WalkSystem],
  checks: [RigidBody],
  run(world) {
    const entities = world.query(RigidBody, Collider, Velocity, Transform)
    if (entities.length === 0) return
    const scene = { world, delta: world.resource(Time).delta, solids: solidsOf(world), sea: seaSurface(world) }
    simulate(world.resource(Engine), scene, awakeIslands(scene, entities))
  },
})

/** Loads Rapier, and gives the plugin that moves rigid bodies with it. */
export async function physics(): Promise<Plugin> {
  const rapier = await loadRapier()
  return (app) => void app.add(PhysicsSystem).world.setResource(Engine, rapier)
}
