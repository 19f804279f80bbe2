import { defineSystem, Time, Transform, type Entity, type World } from 'skerry/core'
import { Attached, Gait, Mesh, playSound, PointLight, Saved, Sound } from 'skerry/systems'
import { Velocity, Walker, WalkSystem } from 'skerry/systems'
import { MODELS, SOUNDS } from '../art/art.ts'
import { START } from './level.ts'
import { Hero, onSurface } from './state.ts'

export const ON_FOOT = Walker.with({ height: 0, stature: 1.6, speed: 4.2, boost: 1.6, maxSlope: 0.9, turnSpeed: 12 })
/** Metres between footsteps. */
const STRIDE = 1.3

export function spawnHero(world: World): Entity {
  const hero = world.spawn(
    Saved,
    Hero,
    ON_FOOT,
    Transform.with({ position: onSurface(world, START.place), yaw: START.yaw }),
    Mesh.with({ model: MODELS.hero }),
    Gait.with({ runningPace: 4.6 }),
    Sound.with({ clip: SOUNDS.surf, range: Infinity }),
  )
  // Unnoticed by day, and enough to walk by after sunset.
  const glow = PointLight.with({ colour: [1, 0.75, 0.45], intensity: 0.5, range: 12 })
  world.spawn(Saved, glow, Attached.with({ parent: world.ref(hero), position: [0.5, 2.2, 0.9] }))
  return hero
}

export const FootstepSystem = defineSystem({
  name: 'FootstepSystem',
  after: [WalkSystem],
  run(world) {
    const { stride } = world.store(Hero)
    for (const hero of world.query(Hero, Walker)) {
      const [east, , south] = world.get(hero, Velocity).linear
      const { position } = world.get(hero, Transform)
      if (world.get(hero, Walker).state !== 'airborne')
        stride[hero] += Math.hypot(east, south) * world.resource(Time).delta
      if (stride[hero] < STRIDE) continue
      stride[hero] = 0
      playSound(world, position[1] < 0 ? SOUNDS.splash : SOUNDS.step, { position, volume: 0.6 })
    }
  },
})
