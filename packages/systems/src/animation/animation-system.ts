import { clamp, defineEvent, defineSystem, Time, wrap, type Entity, type World } from 'skerry/core'
import { Mesh } from '../meshes/mesh.ts'
import type { Model } from '../meshes/model.ts'
import { Animator, clipIndex, durationOf, isAtEnd, isLeftOver, isStillAsked, playbackOf, suits } from './animator.ts'
import type { Overlay, Playback } from './animator.ts'

/** Sent when a clip that does not loop reaches its end. `part` is set for one on a part of the body. */
export const ClipEnded = defineEvent<{ entity: Entity; clip: string; part?: string }>('ClipEnded', {
  entities: ['entity'],
  saved: true,
})

/** Sent each time that a clip passes one of the `marks` which `playClip` gave it. */
export const ClipMark = defineEvent<{ entity: Entity; clip: string; mark: string }>('ClipMark', {
  entities: ['entity'],
  saved: true,
})

/** In one tick, for one mark. */
const MOST_PASSES = 1000

/** Moves clocks and fades. Poses are worked out only when they are asked for. */
export const AnimationSystem = defineSystem({
  name: 'AnimationSystem',
  checks: [Animator],
  touches: true,
  run(world) {
    const { delta } = world.resource(Time)
    const models = world.store(Mesh).model
    const { time, age, advanced, fading, overlays } = world.store(Animator)
    for (const entity of world.query(Animator, Mesh)) {
      const model = models[entity]
      if (!model) continue
      const main = playbackOf(world, entity)
      if (isLeftOver(model, main)) continue
      play(world, entity, model, main)
      time[entity] = main.time
      age[entity] = main.age
      advanced[entity] = main.advanced
      if (fading[entity].length > 0) fading[entity] = stillFading(fading[entity], main, model, delta)
      if (overlays[entity].length > 0) overlays[entity] = stillOverlaid(world, entity, model)
    }
  },
})

/** Advances a clip by a tick, and sends its events. */
function play(world: World, entity: Entity, model: Model, playback: Playback & { part?: string }): void {
  const { time: before, age, marks, part } = playback
  const { name: clip, duration } = model.clips![clipIndex(model, playback.clip)]
  advance(playback, model, world.resource(Time).delta)
  if (marks)
    for (const mark of marksPassed(playback, before, duration, age === 0)) world.emit(ClipMark, { entity, clip, mark })
  // A clip of one pose is at its end from the start.
  const hasEnded = isAtEnd(playback, model) && (playback.advanced !== 0 || (duration === 0 && age === 0))
  if (hasEnded) world.emit(ClipEnded, part === undefined ? { entity, clip } : { entity, clip, part })
}

function advance(playback: Playback, model: Model, seconds: number): void {
  const duration = durationOf(model, playback.clip)
  const { time, speed, loop } = playback
  const free = time + speed * seconds
  playback.time = loop && duration > 0 ? wrap(free, duration) : clamp(free, 0, duration)
  playback.advanced = loop ? free - time : playback.time - time
  playback.age += seconds
}

/** In the order in which they were passed. It goes by the times that are stored, so that rounding can neither skip one nor repeat it. */
function marksPassed(
  { time, advanced, speed, marks }: Playback,
  before: number,
  duration: number,
  isNew: boolean,
): string[] {
  const way = speed < 0 ? -1 : 1
  const laps = duration > 0 ? Math.abs(Math.round((before + advanced - time) / duration)) : 0
  const inOrder = Object.entries(marks!).sort(([, a], [, b]) => way * (a - b))
  const passed: string[] = []
  for (let lap = 0; lap <= Math.min(laps, MOST_PASSES); lap++)
    for (const [mark, at] of inOrder) {
      const wasAhead = lap > 0 || way * (at - before) > 0 || (isNew && at === before)
      const isReached = lap < laps || way * (time - at) >= 0
      if (wasAhead && isReached) passed.push(mark)
    }
  return passed
}

/** What lies under a clip that has faded in is dropped, a tick late, since the picture is up to a tick behind. */
function stillFading(before: Playback[], main: Playback, model: Model, seconds: number): Playback[] {
  const fading = before.filter((playback) => suits(model, playback))
  for (const playback of fading) advance(playback, model, seconds)
  const covering = [...fading, main].findLastIndex(({ age, fade }) => age - seconds >= fade)
  return fading.slice(Math.max(0, covering))
}

function stillOverlaid(world: World, entity: Entity, model: Model): Overlay[] {
  const { delta, tick } = world.resource(Time)
  const overlays = world.store(Animator).overlays[entity].filter((overlay) => suits(model, overlay))
  for (const overlay of overlays) {
    const isStopped = overlay.endsAt < Infinity
    if (isStopped) advance(overlay, model, delta)
    else play(world, entity, model, overlay)
    const isHeld = overlay.claim === 'hold' || isStillAsked(overlay, tick)
    if (!isStopped && !isHeld && isAtEnd(overlay, model)) overlay.endsAt = overlay.age
  }
  return overlays.filter(({ age, endsAt, fadeOut }) => age - delta < endsAt + fadeOut)
}
