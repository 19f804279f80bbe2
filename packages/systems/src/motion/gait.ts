import { defineComponent, defineSystem, Transform, type Entity, type World } from 'skerry/core'
import { AnimationSystem, Animator } from '../animation/animator.ts'
import { findClip, playClip } from '../animation/play-clip.ts'
import { Mesh } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { Velocity } from './components.ts'
import { WalkSystem } from './walk/walk-system.ts'
import { Walker } from './walk/walker.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

/** Plays the clip that suits what a Walker is doing. One that is not named here is found among the model's by its name. */
export const Gait = defineComponent(
  'Gait',
  {
    standing: '',
    walking: '',
    running: '',
    airborne: '',
    swimming: '',
    /** Metres a second that the walking and the running clip show, so that feet do not slide. */
    walkingPace: 1.5,
    runningPace: 5,
  },
  { requires: [Walker, Mesh, Transform], actedOnBy: ['GaitSystem'], ...SAVED_AND_FINITE },
)

type Motion = 'standing' | 'walking' | 'running' | 'airborne' | 'swimming'

/** What such clips are called, the likeliest first. */
const NAMES: Record<Motion, RegExp[]> = {
  standing: [/idle/i, /stand|survey|rest/i],
  walking: [/walk/i, /run|jog/i],
  running: [/run|sprint|gallop|jog/i, /walk/i],
  airborne: [/jump.?(idle|loop)|fall|air/i, /jump/i, /run|walk/i],
  swimming: [/swim/i, /walk/i],
}

export const GaitSystem = defineSystem({
  name: 'GaitSystem',
  after: [WalkSystem],
  before: [AnimationSystem],
  checks: [Gait, Animator],
  touches: true,
  run(world) {
    for (const entity of world.query(Gait, Walker, Mesh, Velocity)) choose(world, entity)
  },
})

function choose(world: World, entity: Entity): void {
  const model = world.store(Mesh).model[entity]
  if (!model?.clips?.length) return
  const gait = world.get(entity, Gait)
  const [east, , south] = world.store(Velocity).linear[entity]
  const state = world.store(Walker).state[entity]
  const speed = Math.hypot(east, south)
  const motion = state === 'walking' && speed * speed > gait.walkingPace * gait.runningPace ? 'running' : state
  const rate = state === 'walking' ? speed / gait[motion === 'running' ? 'runningPace' : 'walkingPace'] : 1
  playClip(world, entity, gait[motion] || guess(model, motion), { speed: rate })
}

const guesses = new WeakMap<Model, Partial<Record<Motion, string | number>>>()

function guess(model: Model, motion: Motion): string | number {
  if (!guesses.has(model)) guesses.set(model, {})
  return (guesses.get(model)![motion] ??= findClip(model, ...NAMES[motion], ...NAMES.standing) ?? 0)
}
