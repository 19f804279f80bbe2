import { expectNumber, expectOptions } from '@skerry/core/internal'
import type { Entity, World } from 'skerry/core'
import { modelOn } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { nodeIndex } from '../meshes/nodes.ts'
import { Animator, clipIndex, isAtEnd, playbackOf, type Playback } from './animator.ts'

export interface PlayOptions {
  /** Seconds in which it takes over. Defaults to 0.2. */
  fade?: number
  /** Defaults to true. */
  loop?: boolean
  speed?: number
  /** The name of a node. The clip then moves only that and what is below it, over whatever the body is playing. */
  part?: string
}

const FADE = 0.2

/** Fades to a clip. One that is playing already just goes on, so this may be called in every tick. */
export function playClip(world: World, entity: Entity, clip: string | number, options: PlayOptions = {}): void {
  expectOptions('playClip', options, ['fade', 'loop', 'speed', 'part'])
  const { fade = FADE, loop = true, speed = 1, part } = options
  expectNumber('fade', fade, 0)
  expectNumber('speed', speed)
  const model = modelOn(world, entity, 'playClip')
  const index = clipIndex(model, clip)
  const { duration } = model.clips![index]
  const next: Playback = { clip, time: speed < 0 ? duration : 0, speed, loop, fade, age: 0, advanced: 0 }
  if (part !== undefined) nodeIndex(model, part)

  if (!world.has(entity, Animator)) {
    world.add(entity, Animator.with(part === undefined ? { ...next, fade: 0 } : {}))
    if (part === undefined) return
  }
  if (part === undefined) playOnBody(world, entity, model, next)
  else playOnPart(world, entity, model, next, part)
}

/**
 * The name of a model's clip that matches the first pattern that any does. Of several, the shortest name is taken to be
 * the plain one: `Idle`, and not `2H_Melee_Idle`.
 */
export function findClip({ clips = [] }: Model, ...patterns: RegExp[]): string | undefined {
  const names = clips.map(({ name }) => name).sort((a, b) => a.length - b.length)
  return patterns.flatMap((pattern) => names.filter((name) => pattern.test(name)))[0]
}

/** Fades out the clip on a part of the body. */
export function stopClip(world: World, entity: Entity, part: string, fade = FADE): void {
  for (const overlay of world.get(entity, Animator).overlays)
    if (overlay.part === part && overlay.endsAt === Infinity)
      Object.assign(overlay, { endsAt: overlay.age, fadeOut: fade })
}

function playOnBody(world: World, entity: Entity, model: Model, next: Playback): void {
  const now = playbackOf(world.store(Animator), entity)
  if (goesOn(now, next, model)) return world.set(entity, Animator, { speed: next.speed, loop: next.loop })
  const fading = next.fade > 0 ? [...world.get(entity, Animator).fading, now] : []
  world.set(entity, Animator, { ...next, fading })
}

function playOnPart(world: World, entity: Entity, model: Model, next: Playback, part: string): void {
  const { overlays } = world.get(entity, Animator)
  const now = overlays.find((overlay) => overlay.part === part && overlay.endsAt === Infinity)
  if (now && goesOn(now, next, model)) return void Object.assign(now, { speed: next.speed, loop: next.loop })
  stopClip(world, entity, part, next.fade)
  world.set(entity, Animator, { overlays: [...overlays, { ...next, part, endsAt: Infinity, fadeOut: next.fade }] })
}

function goesOn(now: Playback, next: Playback, model: Model): boolean {
  return clipIndex(model, now.clip) === clipIndex(model, next.clip) && (now.loop || !isAtEnd(now, model))
}
