import { expectNumber, expectOptions } from '@skerry/core/internal'
import { Time, type Entity, type World } from 'skerry/core'
import { modelOn } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { nodeIndex } from '../meshes/nodes.ts'
import { Animator, clipIndex, durationOf, isAtEnd, isStillAsked, playbackOf, suits, type Playback } from './animator.ts'

export interface PlayOptions {
  /** Seconds in which it takes over. Defaults to 0.2. */
  fade?: number
  /** Defaults to true. A clip that does not loop takes over from a Gait until it ends. */
  loop?: boolean
  speed?: number
  /** The name of a node. The clip then moves only that and what is below it, over whatever the body is playing. */
  part?: string
  /** Keeps it, at its last pose if it does not loop, until `stopClip` or another clip. A Gait waits. */
  hold?: boolean
  /** Starts it again, even if it is playing. */
  restart?: boolean
  /** Seconds into the clip, by name. Each sends ClipMark whenever it is passed. */
  marks?: Readonly<Record<string, number>>
  /** Has the travel of its root move the entity's Walker, as in a dodge or a lunge. */
  rootMotion?: boolean
}

const FADE = 0.2
/** Seconds by which a mark may lie past a duration that was stored in 32 bits. */
const ROUNDING = 1e-4

/**
 * Fades to a clip. One that is playing already just goes on, so this may be called in every tick: one that does not loop
 * then holds its last pose.
 */
export function playClip(world: World, entity: Entity, clip: string | number, options: PlayOptions = {}): void {
  expectOptions('playClip', options, ['fade', 'loop', 'speed', 'part', 'hold', 'restart', 'marks', 'rootMotion'])
  const { fade = FADE, loop = true, speed = 1, part, hold, restart = false, rootMotion } = options
  expectNumber('fade', fade, 0)
  expectNumber('speed', speed)
  const model = modelOn(world, entity, 'playClip')
  const duration = durationOf(model, clip)
  const next: Playback = {
    ...freshPlayback(clip, speed, fade),
    time: speed < 0 ? duration : 0,
    loop,
    marks: options.marks && marksWithin(options.marks, duration),
    root: rootMotion ? 'drives' : 'plays',
    claim: hold ? 'hold' : loop ? 'none' : 'once',
    askedAt: loop ? undefined : world.resource(Time).tick,
  }
  if (part === undefined) return playOnBody(world, entity, model, next, restart)
  nodeIndex(model, part)
  if (!world.has(entity, Animator)) world.add(entity, Animator)
  playOnPart(world, entity, model, next, part, restart)
}

/** A loop from its start. Every field is there, so that setting it replaces all of the clip before. */
export function freshPlayback(clip: string | number, speed: number, fade = FADE): Playback {
  const unset = { marks: undefined, blend: undefined, root: undefined, claim: undefined, askedAt: undefined }
  return { clip, time: 0, speed, loop: true, fade, age: 0, advanced: 0, ...unset }
}

function marksWithin(marks: Readonly<Record<string, number>>, duration: number): Record<string, number> {
  const entries = Object.entries(marks)
  for (const [name, seconds] of entries)
    expectNumber(`The mark "${name}", in seconds,`, seconds, 0, duration + ROUNDING)
  return Object.fromEntries(entries.map(([name, seconds]) => [name, Math.min(seconds, duration)]))
}

/**
 * The name of a model's clip that matches the first pattern that any does. Of several, the shortest name is taken to be
 * the plain one: `Idle`, and not `2H_Melee_Idle`.
 */
export function findClip({ clips = [] }: Model, ...patterns: RegExp[]): string | undefined {
  const names = clips.map(({ name }) => name).sort((a, b) => a.length - b.length)
  return patterns.flatMap((pattern) => names.filter((name) => pattern.test(name)))[0]
}

/** Fades out the clip on a part of the body. With no part, it hands the whole body back to its Gait. */
export function stopClip(world: World, entity: Entity, part?: string, fade = FADE): void {
  if (part === undefined) return world.set(entity, Animator, { claim: 'none' })
  for (const overlay of world.get(entity, Animator).overlays)
    if (overlay.part === part && overlay.endsAt === Infinity)
      Object.assign(overlay, { endsAt: overlay.age, fadeOut: fade })
}

export function playOnBody(world: World, entity: Entity, model: Model, next: Playback, restart = false): void {
  if (!world.has(entity, Animator)) return world.add(entity, Animator.with({ ...next, fade: 0 }))
  const now = playbackOf(world, entity)
  if (!suits(model, now)) return world.set(entity, Animator, { ...next, fade: 0, fading: [] })
  if (!restart && goesOn(world, now, next, model)) return world.set(entity, Animator, settingsOf(now, next))
  const fading = next.fade > 0 ? [...world.get(entity, Animator).fading, now] : []
  world.set(entity, Animator, { ...next, fading })
}

function playOnPart(world: World, entity: Entity, model: Model, next: Playback, part: string, restart: boolean): void {
  const { overlays } = world.get(entity, Animator)
  const now = overlays.find((overlay) => overlay.part === part && overlay.endsAt === Infinity)
  if (now && !restart && goesOn(world, now, next, model)) return void Object.assign(now, settingsOf(now, next))
  stopClip(world, entity, part, next.fade)
  world.set(entity, Animator, { overlays: [...overlays, { ...next, part, endsAt: Infinity, fadeOut: next.fade }] })
}

/** What a clip that goes on takes from being asked for again. A root that was left out stays out. */
function settingsOf(now: Playback, { speed, loop, marks, blend, root, claim, askedAt }: Playback): Partial<Playback> {
  return { speed, loop, marks, blend, claim, askedAt, root: root === 'plays' ? now.root : root }
}

function goesOn(world: World, now: Playback, next: Playback, model: Model): boolean {
  if (!suits(model, now) || clipIndex(model, now.clip) !== clipIndex(model, next.clip)) return false
  const isHeld = now.claim === 'hold' || isStillAsked(now, world.resource(Time).tick)
  return !isAtEnd(now, model) || (isHeld && !next.loop)
}
