import { defineComponent, defineSystem, Input, not, Time, Transform, type Entity, type World } from 'skerry/core'
import { Collider, Emitter, Mesh, PARTICLES, playSound, PointLight, Saved, Sound } from 'skerry/systems'
import { BASKET, MODELS, SOUNDS } from '../art/art.ts'
import { distanceFromHero, Game, isPlaying, onSurface, placeOf } from './state.ts'

export const Beacon = defineComponent('Beacon', { name: '', /** Pieces of driftwood. */ cost: 3 })
export const Lit = defineComponent('Lit')
export const Flame = defineComponent('Flame')

/** Metres from which one can be lit. */
const REACH = 3.5
/** The intensity of its light. */
const BRIGHTNESS = 14

export function spawnBeacon(world: World, { place, ...beacon }: { place: number[]; name: string; cost: number }): void {
  world.spawn(
    Saved,
    Beacon.with(beacon),
    Transform.with({ position: onSurface(world, place) }),
    Mesh.with({ model: MODELS.beacon }),
    Collider.with({ shape: 'capsule', radius: 0.85, height: 4.2 }),
  )
}

export function beaconInReach(world: World): Entity | undefined {
  return world.query(Beacon, not(Lit)).find((beacon) => distanceFromHero(world, beacon) < REACH)
}

export const KindleSystem = defineSystem({
  name: 'KindleSystem',
  when: (world) => isPlaying(world) && world.resource(Input).wasPressed('use'),
  run(world) {
    const game = world.resource(Game)
    const beacon = beaconInReach(world)
    if (beacon === undefined) return
    const { cost } = world.get(beacon, Beacon)
    if (game.wood < cost) return playSound(world, SOUNDS.knock)
    game.wood -= cost
    world.add(beacon, Lit)
    const [x, y, z] = placeOf(world, beacon)
    const above = (metres: number) => Transform.with({ position: [x, y + BASKET + metres, z] })
    const flames = Emitter.with({ rate: 90, radius: 0.4, lifetime: 1.2, speed: 1.3, size: [0.85, 0.3] })
    world.spawn(Saved, above(0), Mesh.with({ model: MODELS.pyre }), Sound.with({ clip: SOUNDS.fire }))
    world.spawn(Saved, above(0.3), flames)
    world.spawn(Saved, above(1.6), Emitter.with({ ...PARTICLES.smoke, lifetime: 10, size: [0.8, 5] }))
    world.spawn(Saved, above(1.2), Flame, PointLight.with({ range: 35 }))
    for (const sound of [SOUNDS.whoosh, SOUNDS.kindled]) playSound(world, sound)
  },
})

export const FlickerSystem = defineSystem({
  name: 'FlickerSystem',
  after: [KindleSystem],
  run(world) {
    const { elapsed } = world.resource(Time)
    const intensity = BRIGHTNESS * (1 + 0.12 * Math.sin(11 * elapsed) + 0.08 * Math.sin(23.7 * elapsed))
    for (const flame of world.query(Flame)) world.set(flame, PointLight, { intensity })
  },
})
