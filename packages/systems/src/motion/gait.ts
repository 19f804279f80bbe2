import { vec3 } from 'gl-matrix'
import { clamp, defineComponent, defineSystem, mix, Time, Transform, type Entity, type World } from 'skerry/core'
import { AnimationSystem } from '../animation/animation-system.ts'
import { Animator, clipIndex, durationOf, isAtEnd, isStillAsked, playbackOf, suits } from '../animation/animator.ts'
import { findClip, freshPlayback, playOnBody } from '../animation/play-clip.ts'
import { rootMotionOf } from '../animation/root-motion.ts'
import { Mesh } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { SAVED_AND_FINITE } from '../rules.ts'
import { Velocity } from './components.ts'
import { WalkSystem } from './walk/walk-system.ts'
import { Walker } from './walk/walker.ts'

/** Plays the clip that suits what a Walker is doing. One that is not named here is found among the model's by its name. */
export const Gait = defineComponent(
  'Gait',
  {
    standing: '',
    walking: '',
    running: '',
    airborne: '',
    swimming: '',
    /** Metres a second that the walking and the running clip show, so that feet do not slide. Unless you set them, a clip that travels is measured. */
    walkingPace: 1.5,
    runningPace: 5,
  },
  { requires: [Walker, Mesh, Transform], actedOnBy: ['GaitSystem'], ...SAVED_AND_FINITE },
)

type Motion = 'standing' | 'walking' | 'running' | 'airborne' | 'swimming'
type ClipName = string | number

/** What such clips are called, the likeliest first. */
const NAMES: Record<Motion, RegExp[]> = {
  standing: [/idle/i, /stand|survey|rest/i],
  walking: [/walk/i, /run|jog/i],
  running: [/run|sprint|gallop|jog/i, /walk/i],
  airborne: [/jump.?(idle|loop)|fall|air/i, /jump/i, /run|walk/i],
  swimming: [/swim/i, /walk/i],
}
/** The share of the speeds between the two paces, at each end, in which one clip plays alone. A crowd can share such poses. */
const UNBLENDED = 0.15

export const GaitSystem = defineSystem({
  name: 'GaitSystem',
  after: [WalkSystem],
  before: [AnimationSystem],
  checks: [Gait, Animator],
  touches: true,
  run(world) {
    for (const entity of world.query(Gait, Walker, Mesh, Velocity)) {
      const model = world.store(Mesh).model[entity]
      if (!model?.clips?.length || waitsForClip(world, entity, model)) continue
      const state = world.store(Walker).state[entity]
      if (state === 'walking') stride(world, entity, model)
      else
        playOnBody(world, entity, model, { ...freshPlayback(clipFor(world, entity, model, state), 1), root: 'stays' })
    }
  },
})

/** Whether another clip has the body. One that will hand it back is kept in its place meanwhile. */
function waitsForClip(world: World, entity: Entity, model: Model): boolean {
  const { claim, root } = world.store(Animator)
  if (!world.has(entity, Animator) || claim[entity] === 'none') return false
  const playback = playbackOf(world, entity)
  if (!suits(model, playback)) return false
  if (claim[entity] === 'hold') return true
  if (root[entity] === 'plays') root[entity] = 'stays'
  return !playback.loop && (!isAtEnd(playback, model) || isStillAsked(playback, world.resource(Time).tick))
}

/** Blends walking into running by its speed, in step, at the rate at which the blend's stride covers the ground. */
function stride(world: World, entity: Entity, model: Model): void {
  const [east, , south] = world.store(Velocity).linear[entity]
  const speed = Math.hypot(east, south)
  const [walk, run] = (['walking', 'running'] as const).map((motion) => {
    const clip = clipFor(world, entity, model, motion)
    return { clip, duration: durationOf(model, clip), pace: paceOf(world, entity, model, clip, `${motion}Pace`) }
  })
  const between = (speed - walk.pace) / (run.pace - walk.pace) || 0
  const running = clamp((between - UNBLENDED) / (1 - 2 * UNBLENDED))
  const [main, other] = running > 0.5 ? [run, walk] : [walk, run]
  const weight = main.clip === other.clip ? 0 : Math.min(running, 1 - running)
  const metres = mix(walk.pace * walk.duration, run.pace * run.duration, running)

  if (world.has(entity, Animator)) {
    const { clip, time, loop } = playbackOf(world, entity)
    const phase = time / (other.duration || 1)
    const takesOver = loop && main.clip !== other.clip && clip === other.clip
    if (takesOver) world.set(entity, Animator, { clip: main.clip, time: phase * main.duration })
  }
  playOnBody(world, entity, model, {
    ...freshPlayback(main.clip, metres > 0 ? (speed * main.duration) / metres : 1),
    blend: weight > 0 ? { clip: other.clip, weight } : undefined,
    root: 'stays',
  })
}

function paceOf(
  world: World,
  entity: Entity,
  model: Model,
  clip: ClipName,
  field: 'walkingPace' | 'runningPace',
): number {
  const pace = world.store(Gait)[field][entity]
  const motion = pace === Gait.defaults[field] ? rootMotionOf(model, clipIndex(model, clip)) : undefined
  if (!motion) return pace
  const travel = vec3.multiply([0, 0, 0], motion.travel, world.store(Mesh).stretch[entity])
  return (vec3.length(travel) * Math.abs(world.store(Transform).scale[entity])) / motion.duration
}

const guesses = new WeakMap<Model, Partial<Record<Motion, ClipName>>>()

function clipFor(world: World, entity: Entity, model: Model, motion: Motion): ClipName {
  const named = world.store(Gait)[motion][entity]
  if (named) return named
  if (!guesses.has(model)) guesses.set(model, {})
  return (guesses.get(model)![motion] ??= findClip(model, ...NAMES[motion], ...NAMES.standing) ?? 0)
}
