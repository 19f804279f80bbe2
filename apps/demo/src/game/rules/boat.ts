import { vec3 } from 'gl-matrix'
import { clamp, defineComponent, defineSystem, heading, Input, Time, Transform, wrap, type World } from 'skerry/core'
import { Attached, Buoyancy, BuoyancySystem, Collider, intentOf, Mesh, playSound, Saved } from 'skerry/systems'
import { Velocity, Walker } from 'skerry/systems'
import { MODELS, SOUNDS } from '../art/art.ts'
import { ON_FOOT } from './hero.ts'
import { BOAT } from './level.ts'
import { poseHero } from './poses.ts'
import { distanceFromHero, Hero, isPlaying, onSurface } from './state.ts'

export const Boat = defineComponent('Boat')

/** Metres from which it can be boarded. */
const REACH = 4.5
/** Metres a second squared. */
const THRUST = 5
/** Radians a second. */
const TURN = 1.2

export function spawnBoat(world: World): void {
  world.spawn(
    Saved,
    Boat,
    Transform.with({ position: onSurface(world, BOAT.place), yaw: BOAT.yaw }),
    Mesh.with({ model: MODELS.boat }),
    Buoyancy.with({ length: 4, width: 1.6, draft: 0.25, drag: 0.7 }),
    Collider.with({ size: [1.4, 0.7, 3.8], offset: [0, -0.17, 0] }),
  )
}

export const isAboard = (world: World): boolean => world.has(world.single(Hero), Attached)
export const canBoard = (world: World): boolean => distanceFromHero(world, world.single(Boat)) < REACH

export const BoardSystem = defineSystem({
  name: 'BoardSystem',
  when: (world) => isPlaying(world) && world.resource(Input).wasPressed('use') && canBoard(world),
  run(world) {
    const hero = world.single(Hero)
    playSound(world, SOUNDS.knock)
    if (isAboard(world)) {
      world.remove(hero, Attached)
      world.add(hero, ON_FOOT, Velocity.with({ linear: [0, 0, 0] }))
      world.set(hero, Transform, { pitch: 0, roll: 0 })
    } else {
      world.remove(hero, Walker)
      world.add(hero, Attached.with({ parent: world.ref(world.single(Boat)), position: [0, 0.18, 1.15] }))
      poseHero(world)
    }
  },
})

/** The boat turns to where the player steers, and sails the way that it faces. It can always back off a beach. */
export const SailSystem = defineSystem({
  name: 'SailSystem',
  before: [BuoyancySystem],
  when: isAboard,
  run(world) {
    const boat = world.single(Boat)
    const { delta } = world.resource(Time)
    const [east, south] = intentOf(world, world.single(Hero)).move
    const effort = Math.hypot(east, south)
    const { yaw } = world.get(boat, Transform)
    if (effort === 0) return
    const turn = wrap(Math.atan2(-east, -south) - yaw + Math.PI, 2 * Math.PI) - Math.PI
    world.set(boat, Transform, { yaw: yaw + clamp(3 * turn, -TURN, TURN) * delta })
    const velocity = world.store(Velocity).linear[boat]
    vec3.scaleAndAdd(velocity, velocity, heading(yaw), THRUST * effort * Math.max(-0.3, Math.cos(turn)) * delta)
  },
})
