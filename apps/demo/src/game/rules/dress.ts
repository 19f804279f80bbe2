import type { World } from 'skerry/core'
import { Animator, asCharacter, Mesh, type Model } from 'skerry/systems'
import { MODELS } from '../art/art.ts'
import { poseHero } from './poses.ts'
import { Hero } from './state.ts'

/** Metres. */
const HEIGHT = 1.7

/** Gives the hero a model. A loaded game needs this too: its size and its clips may be those of the model worn before. */
export function dressHero(world: World, model: Model): void {
  const hero = world.single(Hero)
  const keepsPose = world.get(hero, Mesh).model === model && canGoOnPlaying(world, model)
  world.set(hero, Mesh, model === MODELS.hero ? { model, stretch: [1, 1, 1] } : asCharacter(model, HEIGHT))
  if (keepsPose) return
  world.remove(hero, Animator)
  // The Gait chooses only in a tick, and none runs in a pause.
  poseHero(world)
}

function canGoOnPlaying(world: World, { clips = [] }: Model): boolean {
  const hero = world.single(Hero)
  if (!world.has(hero, Animator)) return false
  const animator = world.get(hero, Animator)
  return [animator, ...animator.fading].every(({ clip = 0 }) =>
    clips.some(({ name }, index) => clip === name || clip === index),
  )
}
