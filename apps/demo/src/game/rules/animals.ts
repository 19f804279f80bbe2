import { defineComponent, defineSystem, Random, Time, Transform, type Entity, type World } from 'skerry/core'
import { Destination, Gait, Intent, Mesh, NavigationSystem, playSound, Saved, Walker } from 'skerry/systems'
import { MODELS, SOUNDS } from '../art/art.ts'
import type { HERDS } from './level.ts'
import { distanceFromHero, Hero, onSurface, placeOf } from './state.ts'

/** `shyness` is the metres at which it runs, and `rests` the seconds until it next makes up its mind. */
export const Animal = defineComponent('Animal', { home: [0, 0], shyness: 6, bleats: false, rests: 0 })

const KINDS = {
  sheep: { animal: { shyness: 5, bleats: true }, walker: { speed: 0.9, boost: 5, stature: 0.9, radius: 0.35 } },
  hare: { animal: { shyness: 8, bleats: false }, walker: { speed: 1, boost: 7, stature: 0.5, radius: 0.15 } },
}
/** Metres from home within which it grazes. */
const PASTURE = 9
/** Metres that it runs. */
const FLIGHT = 9
/** Metres from the hero within which it is worth moving at all. */
const NOTICED = 120

export function spawnHerd(world: World, { kind, place: [x, z], count }: (typeof HERDS)[number]): void {
  for (let index = 0; index < count; index++)
    world.spawn(
      Saved,
      Intent,
      Animal.with({ ...KINDS[kind].animal, home: [x, z], rests: 2 * index }),
      Walker.with({ ...KINDS[kind].walker, height: 0, turnSpeed: 7 }),
      Transform.with({ position: onSurface(world, [x + 2 * index, z + 4 * Math.sin(2 * index)]), yaw: 2 * index }),
      Mesh.with({ model: MODELS[kind] }),
      Gait.with({ walkingPace: 0.9, runningPace: 4.5 }),
    )
}

export const AnimalSystem = defineSystem({
  name: 'AnimalSystem',
  before: [NavigationSystem],
  run(world) {
    const { rests, shyness } = world.store(Animal)
    const { boost: isFleeing } = world.store(Intent)
    for (const entity of world.query(Animal)) {
      const distance = distanceFromHero(world, entity)
      const isScared = distance < shyness[entity]
      const isStartled = isScared && !isFleeing[entity]
      rests[entity] -= world.resource(Time).delta
      if (distance <= NOTICED && (isStartled || rests[entity] <= 0)) decide(world, entity, isScared)
    }
  },
})

/** Has it run from the hero, or else stroll to another part of its pasture. */
function decide(world: World, entity: Entity, isScared: boolean): void {
  const random = world.resource(Random)
  const { home, bleats } = world.get(entity, Animal)
  const wasScared = world.get(entity, Intent).boost
  const position = placeOf(world, entity)
  const [heroX, , heroZ] = placeOf(world, world.single(Hero))
  const away = Math.atan2(position[2] - heroZ, position[0] - heroX) + random.range(-0.6, 0.6)
  const goal = isScared
    ? [position[0] + FLIGHT * Math.cos(away), position[2] + FLIGHT * Math.sin(away)]
    : home.map((metres) => metres + random.range(-PASTURE, PASTURE))
  world.add(entity, Destination.with({ position: onSurface(world, goal), within: 1.5 }))
  world.set(entity, Intent, { boost: isScared })
  world.set(entity, Animal, { rests: isScared ? 1.5 : random.range(8, 20) })
  if (bleats && !wasScared && (isScared || random.next() < 0.3))
    playSound(world, SOUNDS.bleat, { position, range: 8, rate: random.range(0.85, 1.25) })
}
