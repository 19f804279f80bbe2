import { vec3 } from 'gl-matrix'
import { defineComponent, defineResource, defineSystem, heading, Input, Time, Transform } from 'skerry/core'
import type { Plugin, Vector2 } from 'skerry/core'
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

/** The share of its top speed that a boat makes at an angle to the way the wind blows. Head to wind it barely moves. */
function drive(offDownwind: number): number {
  return 0.25 + 0.75 * Math.max(0, Math.cos((Math.acos(Math.cos(offDownwind)) - 1.2) * 0.78))
}

export const SailingSystem = defineSystem({
  name: 'SailingSystem',
  before: [BuoyancySystem],
  run(world) {
    const [input, race, { delta }] = [world.resource(Input), world.resource(Race), world.resource(Time)]
    const { windDirection } = world.get(world.single(Sea), Sea)
    const boat = world.single(Boat)
    const { topSpeed, turnRate } = world.get(boat, Boat)
    if (race.state === 'ready' && input.isDown('forward')) race.state = 'sailing'
    if (race.state !== 'sailing') return

    const yaw = (world.store(Transform).yaw[boat] += input.axis('right', 'left') * turnRate * delta)
    const velocity = world.store(Velocity).linear[boat]
    const wanted = vec3.scale([0, 0, 0], heading(yaw), input.isDown('back') ? 0 : topSpeed * drive(yaw - windDirection))
    for (const axis of [0, 2]) velocity[axis] += (wanted[axis] - velocity[axis]) * 1.5 * delta
  },
})

export const RaceSystem = defineSystem({
  name: 'RaceSystem',
  after: [BuoyancySystem],
  run(world) {
    const [race, { delta }] = [world.resource(Race), world.resource(Time)]
    if (race.state !== 'sailing') return
    const boat = world.single(Boat)
    const gates = world.query(Gate)
    const gate = gates.find((entity) => world.get(entity, Gate).number === race.nextGate)!
    const { position: middle, yaw } = world.get(gate, Transform)
    const offset = vec3.subtract([0, 0, 0], world.get(boat, Transform).position, middle)
    const past = vec3.dot(offset, heading(yaw))
    const advance = vec3.dot(world.get(boat, Velocity).linear, heading(yaw)) * delta
    const between = Math.abs(vec3.dot(offset, heading(yaw + Math.PI / 2))) < world.get(gate, Gate).width / 2
    if (between && past >= 0 && past <= advance + 1e-9) race.nextGate++

    race.seconds += delta
    if (race.nextGate === gates.length) race.state = 'finished'
    else if (world.get(boat, Buoyancy).aground) race.state = 'aground'
    else if (race.seconds >= race.timeLimit) race.state = 'late'
  },
})

/** A boat, and gates in a ring round the origin. The last gate is at the start. */
export function race(radius: number, gates = 8): Plugin {
  const onRing = (angle: number): { position: [number, number, number]; yaw: number } => {
    const [x, z]: Vector2 = [radius * Math.sin(angle), radius * Math.cos(angle)]
    return { position: [x, 0, z], yaw: angle - Math.PI / 2 }
  }
  return (app) => {
    const { world } = app.add(SailingSystem, BuoyancySystem, RaceSystem)
    world.spawn(Boat, Transform.with(onRing(0)), Buoyancy.with({ length: 8, width: 3, draft: 1, drag: 0.15 }))
    for (let number = 0; number < gates; number++)
      world.spawn(Gate.with({ number }), Transform.with(onRing((2 * Math.PI * (number + 1)) / gates)))
  }
}
