import { defineComponent, type Entity, type World } from 'skerry/core'
import { Mesh } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

const ROOTS = ['plays', 'stays', 'drives'] as const
const CLAIMS = ['none', 'once', 'hold'] as const

/** A clip with its clock. */
export interface Playback {
  /** Its name or its index. Undefined is the model's first. */
  clip: string | number | undefined
  time: number
  speed: number
  loop: boolean
  /** Seconds over which it fades in, and seconds since it began to. */
  fade: number
  age: number
  /** How far the last tick moved its time, for drawing between ticks. */
  advanced: number
  /** Seconds into it, by name, at which it sends ClipMark. */
  marks?: Readonly<Record<string, number>>
  /** Another clip that keeps in step with it, and its share of the pose. */
  blend?: { clip: string | number; weight: number }
  /** What becomes of a root that travels: it moves the model, is left out, or moves the Walker instead. */
  root?: (typeof ROOTS)[number]
  /** Whether a Gait must wait for it: not at all, until it ends, or until it is stopped. */
  claim?: (typeof CLAIMS)[number]
  /** The last tick in which `playClip` asked for it to play once. */
  askedAt?: number
}

/** A clip on a part of the body: the node of this name, and all below it. */
export interface Overlay extends Playback {
  part: string
  /** The age at which it begins to fade out, and the seconds that takes. */
  endsAt: number
  fadeOut: number
}

const MOST_CLIPS = 65_535

/** Poses this entity's Mesh. Set its fields to cut to a clip, or call `playClip` to fade. */
export const Animator = defineComponent(
  'Animator',
  {
    /** A name or an index. Undefined is the model's first. */
    clip: undefined as string | number | undefined,
    /** Seconds into it. */
    time: 0,
    speed: 1,
    /** If not, it holds its last pose, and sends ClipEnded. */
    loop: true,
    /** The rest is kept by `playClip` and AnimationSystem. */
    fade: 0,
    age: 0,
    advanced: 0,
    marks: undefined as Playback['marks'],
    blend: undefined as Playback['blend'],
    root: 'plays' as (typeof ROOTS)[number],
    claim: 'none' as (typeof CLAIMS)[number],
    askedAt: -2,
    /** The clips that it is fading from, oldest first. */
    fading: [] as Playback[],
    overlays: [] as Overlay[],
  },
  {
    requires: [Mesh],
    actedOnBy: ['AnimationSystem'],
    ...SAVED_AND_FINITE,
    fields: { clip: { limits: [0, MOST_CLIPS] }, root: { choices: ROOTS }, claim: { choices: CLAIMS } },
  },
)

/** A copy of the clip on the whole body. */
export function playbackOf(world: World, entity: Entity): Playback {
  const { clip, time, speed, loop, fade, age, advanced, marks, blend, root, claim, askedAt } = world.store(Animator)
  return {
    clip: clip[entity],
    time: time[entity],
    speed: speed[entity],
    loop: loop[entity],
    fade: fade[entity],
    age: age[entity],
    advanced: advanced[entity],
    marks: marks[entity],
    blend: blend[entity],
    root: root[entity],
    claim: claim[entity],
    askedAt: askedAt[entity],
  }
}

export function isAtEnd(playback: Playback, model: Model): boolean {
  const { loop, time, speed, clip } = playback
  return !loop && (speed < 0 ? time <= 0 : time >= durationOf(model, clip))
}

/** Whether it was asked for in this tick or the one before. */
export function isStillAsked({ askedAt = -Infinity }: Playback, tick: number): boolean {
  return askedAt >= tick - 1
}

export function durationOf(model: Model, clip: Playback['clip']): number {
  return model.clips![clipIndex(model, clip)].duration
}

/** False for one that was begun before the entity was given another model, which lacks its clips. */
export function suits(model: Model, { clip, blend }: Playback): boolean {
  return findClipIndex(model, clip) >= 0 && (!blend || findClipIndex(model, blend.clip) >= 0)
}

/** Whether a Gait has yet to replace it with a clip of the entity's new model. Any other missing clip is the user's mistake. */
export function isLeftOver(model: Model, playback: Playback): boolean {
  return (playback.root ?? 'plays') !== 'plays' && !suits(model, playback)
}

function findClipIndex({ clips = [] }: Model, clip: Playback['clip'] = 0): number {
  const index = typeof clip === 'number' ? clip : clips.findIndex(({ name }) => name === clip)
  return index in clips ? index : -1
}

export function clipIndex(model: Model, clip: Playback['clip'] = 0): number {
  const index = findClipIndex(model, clip)
  if (index >= 0) return index
  const { clips = [] } = model
  const choice = clips.length > 0 ? `Its clips are: ${clips.map(({ name }) => name).join(', ')}.` : 'It has none.'
  throw new Error(`This model has no clip ${JSON.stringify(clip)}. ${choice}`)
}
