import { vec3 } from 'gl-matrix'
import { defineComponent, defineResource, defineSystem, heading, Input, mix, Time, Transform } from 'skerry/core'
import type { Entity, Plugin, Vector3, World } from 'skerry/core'
import { Buoyancy, BuoyancySystem, Sea, Velocity } from 'skerry/systems'

/** Metres a second with the wind on the beam, and radians a second of turn. */
export const Boat = defineComponent('Boat', { topSpeed: 17, turnRate: 0.8 })

/** A pair of buoys to sail between. Its Transform is their middle, and faces the way through. */
export const Gate = defineComponent('Gate', { number: 0, width: 50 }, { requires: [Transform] })

export const Race = defineResource('Race', () => ({
  state: 'ready' as 'ready' | 'sailing' | 'finished' | 'aground' | 'late',
  nextGate: 0,
  seconds: 0,
  timeLimit: 240,
}))

/** Radians off downwind at which a boat is fastest. */
const BEST_COURSE = 1.2
/** The share of that speed which it makes head to wind. */
const LEAST_DRIVE = 0.25
/** The share of the way to its wanted speed that a boat gains each second. */
const PICK_UP = 1.5

/** The share of its top speed that a boat makes at an angle to the way the wind blows. */
function drive(offDownwind: number): number {
  const offBest = Math.acos(Math.cos(offDownwind)) - BEST_COURSE
  return mix(LEAST_DRIVE, 1, Math.max(0, Math.cos(0.78 * offBest)))
}

export const SailingSystem = defineSystem({
  name: 'SailingSystem',
  before: [BuoyancySystem],
  run(world) {
    const input = world.resource(Input)
    const race = world.resource(Race)
    const { delta } = world.resource(Time)
    const { windDirection } = world.get(world.single(Sea), Sea)
    const boat = world.single(Boat)
    const { topSpeed, turnRate } = world.get(boat, Boat)
    if (race.state === 'ready' && input.isDown('forward')) race.state = 'sailing'
    if (race.state !== 'sailing') return

    const yaw = world.get(boat, Transform).yaw + input.axis('right', 'left') * turnRate * delta
    world.set(boat, Transform, { yaw })
    const velocity = world.store(Velocity).linear[boat]
    const wanted = vec3.scale([0, 0, 0], heading(yaw), input.isDown('back') ? 0 : topSpeed * drive(yaw - windDirection))
    for (const axis of [0, 2]) velocity[axis] += (wanted[axis] - velocity[axis]) * PICK_UP * delta
  },
})

/** Undefined once the last has been passed. */
export function nextGate(world: World): Entity | undefined {
  return world.query(Gate).find((gate) => world.get(gate, Gate).number === world.resource(Race).nextGate)
}

/** Whether the boat has crossed the line between the buoys in this tick. */
function hasJustPassed(world: World, boat: Entity, gate: Entity): boolean {
  const { position: middle, yaw } = world.get(gate, Transform)
  const offset = vec3.subtract([0, 0, 0], world.get(boat, Transform).position, middle)
  const past = vec3.dot(offset, heading(yaw))
  const advance = vec3.dot(world.get(boat, Velocity).linear, heading(yaw)) * world.resource(Time).delta
  const isBetween = Math.abs(vec3.dot(offset, heading(yaw + Math.PI / 2))) < world.get(gate, Gate).width / 2
  return isBetween && past >= 0 && past <= advance + 1e-9
}

export const RaceSystem = defineSystem({
  name: 'RaceSystem',
  after: [BuoyancySystem],
  run(world) {
    const race = world.resource(Race)
    if (race.state !== 'sailing') return
    const boat = world.single(Boat)
    if (hasJustPassed(world, boat, nextGate(world)!)) race.nextGate++
    race.seconds += world.resource(Time).delta
    if (nextGate(world) === undefined) race.state = 'finished'
    else if (world.get(boat, Buoyancy).aground) race.state = 'aground'
    else if (race.seconds >= race.timeLimit) race.state = 'late'
  },
})

/** A boat, and gates in a ring round the origin. The last gate is at the start. */
export function race(radius: number, gates = 8): Plugin {
  const onRing = (angle: number): { position: Vector3; yaw: number } => ({
    position: [radius * Math.sin(angle), 0, radius * Math.cos(angle)],
    yaw: angle - Math.PI / 2,
  })
  return (app) => {
    const { world } = app.add(SailingSystem, BuoyancySystem, RaceSystem)
    world.spawn(Boat, Transform.with(onRing(0)), Buoyancy.with({ length: 8, width: 3, draft: 1, drag: 0.15 }))
    for (let number = 0; number < gates; number++)
      world.spawn(Gate.with({ number }), Transform.with(onRing((2 * Math.PI * (number + 1)) / gates)))
  }
}
