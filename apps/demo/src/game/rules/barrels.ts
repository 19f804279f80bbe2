import { defineComponent, defineSystem, Transform, type World } from 'skerry/core'
import { Contact, RigidBody } from 'skerry/physics'
import { Collider, Mesh, playSound, Saved } from 'skerry/systems'
import { MODELS, SOUNDS } from '../art/art.ts'
import { spawnDriftwood } from './driftwood.ts'
import { Hero, onSurface, placeOf } from './state.ts'

export const Barrel = defineComponent('Barrel')

/** Metres a second at which a blow is heard. */
const KNOCKS = 0.8
/** Metres a second at which a blow breaks a barrel into firewood. */
const BREAKS = 4
/** Metres from the ground up to the middle of one that lies on its side. */
const LYING = 0.42

export function spawnBarrel(world: World, place: number[]): void {
  const position = onSurface(world, place, LYING)
  world.spawn(
    Saved,
    Barrel,
    Transform.with({ position, yaw: place[1], roll: Math.PI / 2 }),
    Mesh.with({ model: MODELS.barrel }),
    Collider.with({ shape: 'capsule', radius: 0.4, height: 1.1 }),
    RigidBody.with({ density: 250, spinDrag: 0.8, asleep: position[1] > LYING }),
  )
}

export const BarrelSystem = defineSystem({
  name: 'BarrelSystem',
  run(world) {
    for (const { entity, other, speed } of world.read(Contact)) {
      if (!world.has(entity, Barrel) || speed < KNOCKS) continue
      const position = placeOf(world, entity)
      const breaks = speed > BREAKS && !world.has(other, Hero)
      playSound(world, breaks ? SOUNDS.smash : SOUNDS.knock, {
        position,
        range: 12,
        volume: Math.min(1, speed / BREAKS),
      })
      if (!breaks) continue
      spawnDriftwood(world, [position[0], position[2]])
      world.despawn(entity)
    }
  },
})
