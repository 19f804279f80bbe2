import {
  defineComponent,
  defineSystem,
  heading,
  Time,
  Transform,
  type Entity,
  type Vector3,
  type World,
} from 'skerry/core'
import { Attached, Buoyancy, Collider, Mesh, playSound, Saved, Trigger, TriggerEntered, Walker } from 'skerry/systems'
import { MODELS, SOUNDS } from '../art/art.ts'
import { Game, Hero, isPlaying, onSurface } from './state.ts'

export const Driftwood = defineComponent('Driftwood')
/** One of the logs that show on the hero's back. */
export const Carried = defineComponent('Carried')

/** Seconds of swimming in which a log floats off. That is why the skerry needs the boat. */
const SOAKS_IN = 3
/** Metres above the ground or the sea. */
const LYING = 0.3
/** A slow glint, which shows it in the shade. */
const GLINT = { surface: 'surface.emissive += vec3(1., .6, .2) * (.12 + .1 * sin(4. * time));' }

export function spawnDriftwood(world: World, place: readonly number[]): Entity {
  const position = onSurface(world, place, LYING)
  const isAfloat = position[1] <= LYING
  const log = world.spawn(
    Saved,
    Driftwood,
    Trigger,
    Collider.with({ shape: 'sphere', radius: isAfloat ? 2.6 : 1 }),
    Transform.with({ position, yaw: place[0], roll: 0.25, scale: 1.25 }),
    Mesh.with({ model: MODELS.driftwood, effect: GLINT }),
  )
  if (isAfloat) world.add(log, Buoyancy.with({ length: 1, width: 1, draft: 0.1 }))
  return log
}

export const GatherSystem = defineSystem({
  name: 'GatherSystem',
  run(world) {
    const game = world.resource(Game)
    for (const { trigger, entity } of world.read(TriggerEntered)) {
      if (!world.has(trigger, Driftwood) || !world.has(entity, Hero)) continue
      world.despawn(trigger)
      game.wood++
      game.found++
      playSound(world, SOUNDS.gather, { rate: 2 ** (Math.min(game.wood, 7) / 12) })
    }
  },
})

export const SoakSystem = defineSystem({
  name: 'SoakSystem',
  when: isPlaying,
  run(world) {
    const game = world.resource(Game)
    const { soaked } = world.store(Hero)
    for (const hero of world.query(Hero, Walker)) {
      const { state, grounded } = world.get(hero, Walker)
      if (grounded) soaked[hero] = 0
      if (state === 'swimming' && game.wood > 0) soaked[hero] += world.resource(Time).delta
      if (soaked[hero] < SOAKS_IN) continue
      const { position, yaw } = world.get(hero, Transform)
      const [east, , south] = heading(yaw)
      spawnDriftwood(world, [position[0] - 5 * east, position[2] - 5 * south])
      playSound(world, SOUNDS.splash, { position })
      soaked[hero] = 0
      game.wood--
      game.found--
    }
  },
})

/** Keeps as many logs on the hero's back as there are in hand. */
export const BundleSystem = defineSystem({
  name: 'BundleSystem',
  after: [GatherSystem, SoakSystem],
  run(world) {
    const shown = world.query(Carried)
    const { wood } = world.resource(Game)
    const count = shown.length
    if (count > wood) world.despawn(shown.at(-1)!)
    if (count >= wood) return
    const position: Vector3 = [0, 0.72 + 0.09 * (count % 4), 0.26 + 0.08 * Math.floor(count / 4)]
    const strap = { parent: world.ref(world.single(Hero)), position, scale: 0.6, pitch: 2 * count, roll: 0.1 }
    world.spawn(Saved, Carried, Mesh.with({ model: MODELS.driftwood }), Attached.with(strap))
  },
})
