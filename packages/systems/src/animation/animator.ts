import { clamp, defineComponent, defineEvent, defineSystem, Time, wrap, type Entity, type World } from 'skerry/core'
import { Mesh } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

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
    /** The clips that it is fading from, oldest first. */
    fading: [] as Playback[],
    overlays: [] as Overlay[],
  },
  {
    requires: [Mesh],
    actedOnBy: ['AnimationSystem'],
    ...SAVED_AND_FINITE,
    fields: { clip: { limits: [0, MOST_CLIPS] } },
  },
)

/** Sent when a clip that does not loop reaches its end. `part` is set for one on a part of the body. */
export const ClipEnded = defineEvent<{ entity: Entity; clip: string; part?: string }>('ClipEnded', {
  entities: ['entity'],
  saved: true,
})

/** Moves clocks and fades. Poses are worked out only when they are asked for. */
export const AnimationSystem = defineSystem({
  name: 'AnimationSystem',
  checks: [Animator],
  touches: true,
  run(world) {
    const { delta } = world.resource(Time)
    const models = world.store(Mesh).model
    const animators = world.store(Animator)
    const { time, age, advanced, fading, overlays } = animators
    for (const entity of world.query(Animator, Mesh)) {
      const model = models[entity]
      if (!model) continue
      const main = playbackOf(animators, entity)
      if (advance(main, model, delta)) world.emit(ClipEnded, { entity, clip: nameOf(model, main) })
      time[entity] = main.time
      age[entity] = main.age
      advanced[entity] = main.advanced
      if (fading[entity].length > 0) fading[entity] = stillFading(fading[entity], main, model, delta)
      if (overlays[entity].length > 0) overlays[entity] = stillOverlaid(world, entity, model, delta)
    }
  },
})

type Animators = { readonly [Field in keyof Playback]: Playback[Field][] }

export function playbackOf({ clip, time, speed, loop, fade, age, advanced }: Animators, entity: Entity): Playback {
  return {
    clip: clip[entity],
    time: time[entity],
    speed: speed[entity],
    loop: loop[entity],
    fade: fade[entity],
    age: age[entity],
    advanced: advanced[entity],
  }
}

/** Returns whether the clip ended in this tick. */
function advance(playback: Playback, model: Model, seconds: number): boolean {
  const index = clipIndex(model, playback.clip)
  const { duration } = model.clips![index]
  const { time, speed, loop, age } = playback
  const free = time + speed * seconds
  playback.time = loop && duration > 0 ? wrap(free, duration) : clamp(free, 0, duration)
  playback.advanced = loop ? free - time : playback.time - time
  playback.age += seconds
  // A clip of one pose is at its end from the start.
  return !loop && isAtEnd(playback, model) && (playback.advanced !== 0 || (duration === 0 && age === 0))
}

export function isAtEnd({ clip, time, speed }: Playback, model: Model): boolean {
  return speed < 0 ? time <= 0 : time >= model.clips![clipIndex(model, clip)].duration
}

/** What lies under a clip that has faded in is dropped, a tick late, since the picture is up to a tick behind. */
function stillFading(fading: Playback[], main: Playback, model: Model, seconds: number): Playback[] {
  for (const playback of fading) advance(playback, model, seconds)
  const covering = [...fading, main].findLastIndex(({ age, fade }) => age - seconds >= fade)
  return fading.slice(Math.max(0, covering))
}

function stillOverlaid(world: World, entity: Entity, model: Model, seconds: number): Overlay[] {
  const overlays = world.store(Animator).overlays[entity]
  for (const overlay of overlays) {
    if (!advance(overlay, model, seconds) || overlay.endsAt < Infinity) continue
    overlay.endsAt = overlay.age
    world.emit(ClipEnded, { entity, clip: nameOf(model, overlay), part: overlay.part })
  }
  return overlays.filter(({ age, endsAt, fadeOut }) => age - seconds < endsAt + fadeOut)
}

function nameOf(model: Model, { clip }: Playback): string {
  return model.clips![clipIndex(model, clip)].name
}

export function clipIndex({ clips = [] }: Model, clip: Playback['clip'] = 0): number {
  const index = typeof clip === 'number' ? clip : clips.findIndex(({ name }) => name === clip)
  if (index in clips) return index
  const choice = clips.length > 0 ? `Its clips are: ${clips.map(({ name }) => name).join(', ')}.` : 'It has none.'
  throw new Error(`This model has no clip ${JSON.stringify(clip)}. ${choice}`)
}

/** One of the clips that make up a pose. Each is blended over those before it. */
export interface ActiveClip {
  /** In the model's clips. */
  index: number
  time: number
  weight: number
  /** The node below which it applies, if not to all. */
  part?: string
}

/** What poses an entity now, or nothing for its rest pose. Give the clock's `alpha` for the moment that a frame shows. */
export function activeClips(world: World, entity: Entity, alpha = 1): ActiveClip[] {
  const model = world.has(entity, Animator) ? world.store(Mesh).model[entity] : undefined
  if (!model?.clips?.length) return []
  const animators = world.store(Animator)
  const lag = (alpha - 1) * world.resource(Time).delta
  const main = activeClip(playbackOf(animators, entity), model, alpha, lag)
  const fading = animators.fading[entity]
  const overlays = animators.overlays[entity]
  if (fading.length + overlays.length === 0) return [main]
  const overlaid = overlays.map((overlay) => {
    const active = activeClip(overlay, model, alpha, lag)
    const left = 1 - faded(overlay.age + lag - overlay.endsAt, overlay.fadeOut)
    return { ...active, weight: active.weight * left, part: overlay.part }
  })
  return [...fading.map((playback) => activeClip(playback, model, alpha, lag)), main, ...overlaid]
}

function activeClip(
  { clip, time, loop, fade, age, advanced }: Playback,
  model: Model,
  alpha: number,
  lag: number,
): ActiveClip {
  const index = clipIndex(model, clip)
  const { duration } = model.clips![index]
  const at = time + (alpha - 1) * advanced
  const isOutside = at < 0 || at > duration
  return {
    index,
    time: loop && isOutside && duration > 0 ? wrap(at, duration) : at,
    weight: faded(Math.max(0, age + lag), fade),
  }
}

function faded(age: number, fade: number): number {
  return fade > 0 ? clamp(age / fade) : Number(age >= 0)
}
