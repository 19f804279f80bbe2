import { clamp, Time, wrap, type Entity, type World } from 'skerry/core'
import { Mesh } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { readColumns } from '../spatial/spatial-index.ts'
import { Animator, clipIndex, durationOf, isLeftOver, playbackOf, suits, type Playback } from './animator.ts'

/** One of the clips that make up a pose. Each is blended over those before it. */
export interface ActiveClip {
  /** In the model's clips. */
  index: number
  time: number
  weight: number
  /** The node below which it applies, if not to all. */
  part?: string
  /** Set if its root motion is left out. */
  inPlace?: 'loop' | 'once'
}

/** What poses an entity now, or nothing for its rest pose. Give the clock's `alpha` for the moment that a frame shows. */
export function activeClips(world: World, entity: Entity, alpha = 1): ActiveClip[] {
  const model = world.has(entity, Animator) ? readColumns(world, Mesh).model[entity] : undefined
  const active: ActiveClip[] = []
  if (!model?.clips?.length) return active
  const { fading, overlays } = world.store(Animator)
  const lag = (alpha - 1) * world.resource(Time).delta
  const main = playbackOf(world, entity)
  for (const playback of fading[entity]) if (suits(model, playback)) addPlayback(active, playback, model, alpha, lag)
  if (!isLeftOver(model, main)) addPlayback(active, main, model, alpha, lag)
  for (const overlay of overlays[entity]) {
    if (!suits(model, overlay)) continue
    const clip = activeClip(overlay, model, alpha, lag)
    const left = 1 - faded(overlay.age + lag - overlay.endsAt, overlay.fadeOut)
    active.push({ ...clip, weight: clip.weight * left, part: overlay.part })
  }
  return active
}

function addPlayback(active: ActiveClip[], playback: Playback, model: Model, alpha: number, lag: number): void {
  const own = activeClip(playback, model, alpha, lag)
  const isLowest = active.length === 0
  active.push(own)
  const { blend, clip } = playback
  if (!blend) return
  const phase = own.time / (durationOf(model, clip) || 1)
  // Two layers that come to the mix of both, faded in as one.
  const fade = isLowest ? 1 : own.weight
  const weight = fade * blend.weight
  own.weight = (fade - weight) / (1 - weight || 1)
  active.push({ ...own, index: clipIndex(model, blend.clip), time: phase * durationOf(model, blend.clip), weight })
}

function activeClip(playback: Playback, model: Model, alpha: number, lag: number): ActiveClip {
  const { clip, time, loop, fade, age, advanced, root = 'plays' } = playback
  const index = clipIndex(model, clip)
  const { duration } = model.clips![index]
  const at = time + (alpha - 1) * advanced
  const isOutside = at < 0 || at > duration
  const active: ActiveClip = {
    index,
    time: loop && isOutside && duration > 0 ? wrap(at, duration) : at,
    weight: faded(Math.max(0, age + lag), fade),
  }
  if (root !== 'plays') active.inPlace = loop && root === 'stays' ? 'loop' : 'once'
  return active
}

function faded(age: number, fade: number): number {
  return fade > 0 ? clamp(age / fade) : Number(age >= 0)
}
