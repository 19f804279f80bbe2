import type { Encoded, Stored } from '@skerry/core/internal'
import { any, Interpolated, Transform, type Component, type Entity, type World } from 'skerry/core'
import { Camera } from '../camera/camera.ts'
import { Follow } from '../camera/follow.ts'
import { MouseLook } from '../camera/mouse-look.ts'
import { Orbit, ThirdPerson } from '../camera/rigs.ts'
import { Animator } from '../animation/animator.ts'
import { Emitter } from '../effects/emitter.ts'
import { PointLight, SpotLight } from '../effects/lights.ts'
import { Attached } from '../attachment/attached.ts'
import { Mesh } from '../meshes/mesh.ts'
import { Buoyancy } from '../motion/buoyancy.ts'
import { Flight } from '../motion/inertia.ts'
import { Clearance, Velocity, WorldBounds } from '../motion/components.ts'
import { Gait } from '../motion/gait.ts'
import { Intent, SeenFrom } from '../motion/intent.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Destination, Route } from '../navigation/destination.ts'
import { Collider, ForbiddenBox, ForbiddenSphere, Trigger } from '../solids/components.ts'
import { Sound } from '../sound/sound.ts'
import { Scatter } from '../scatter/scatter.ts'
import { Sea, SeaMaterial } from '../sea/sea.ts'
import { Sky } from '../sky/sky.ts'
import { HoldsGround } from '../terrain/holding.ts'
import { TerrainMaterial } from '../terrain/material.ts'
import { Terrain } from '../terrain/terrain.ts'
import { Saved, SavedDefinitions } from './saved.ts'

/** The JSON of a saved world. */
export interface WorldFile {
  /** For each entity, each component's fields by its name. */
  entities: Record<string, Record<string, Encoded>>[]
  /** Each entity's place in queries, and how many entities the world had spawned. */
  order?: { ranks: number[]; births: number }
  /** The sculpted heights and the four painted layers, each as a list of [x, z, values]. */
  edits: Encoded
  clock?: { tick: number; elapsed: number }
  random?: Encoded
  /** By name. */
  resources: Record<string, Encoded>
  objects: Stored[]
}

/** The entities that have these are always saved. */
export const FIXTURES: Component[] = [Terrain, Sea, Sky, Camera]

const BUILT_IN: Component[] = [
  ...FIXTURES,
  ...[Transform, Interpolated, Saved, HoldsGround, TerrainMaterial, SeaMaterial],
  ...[Scatter, Mesh, Attached, MouseLook, Orbit, Follow],
  ...[ThirdPerson, SeenFrom, Intent, Gait, Destination, Route, Collider, Trigger, RigidBody, Sound],
  ...[Animator, PointLight, SpotLight, Emitter],
  ...[Velocity, Flight, Walker, Buoyancy, Clearance, ForbiddenBox, ForbiddenSphere, WorldBounds],
]

/** The entities that a save holds and a load replaces, in query order. */
export function savedEntities(world: World): Entity[] {
  return [...world.query(any(Saved, ...FIXTURES))]
}

/** Every component that this world saves, by name. */
export function savedIn(world: World): Map<string, Component> {
  const known = new Map(BUILT_IN.map((component) => [component.name, component]))
  for (const [name, component] of world.resource(SavedDefinitions).components) {
    if ((known.get(name) ?? component) !== component)
      throw new Error(`a saved component is named ${name}, as a built-in one is. Rename it.`)
    known.set(name, component)
  }
  return known
}
