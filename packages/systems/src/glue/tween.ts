import { describe, expectNumber, expectOneOf, expectOptions } from '@skerry/core/internal'
import { clamp, defineComponent, defineEvent, defineSystem, mix, Time } from 'skerry/core'
import type { Component, Entity, World } from 'skerry/core'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

const EASINGS = {
  linear: (share: number) => share,
  in: (share: number) => share * share,
  out: (share: number) => share * (2 - share),
  inOut: (share: number) => share * share * (3 - 2 * share),
}

export interface TweenOptions {
  /** Defaults to 1. */
  seconds?: number
  /** Where it goes slowly. Defaults to `inOut`. */
  ease?: keyof typeof EASINGS
}

/** A field on its way to a value. */
export interface Tween extends Required<TweenOptions> {
  /** By name, which is how files know it. */
  component: string
  field: string
  from: number | number[]
  to: number | number[]
  age: number
}

/** Holds what `tween` has begun on this entity, and goes when that is done. */
export const Tweens = defineComponent(
  'Tweens',
  { running: [] as Tween[] },
  { actedOnBy: ['TweenSystem'], ...SAVED_AND_FINITE },
)

export const TweenEnded = defineEvent<{ entity: Entity; component: string; field: string }>('TweenEnded', {
  entities: ['entity'],
  saved: true,
})

/** Takes numbers or vectors of an entity's component to new values over time. A field's earlier tween stops. */
export function tween<Values extends object>(
  world: World,
  entity: Entity,
  component: Component<Values>,
  to: NoInfer<Partial<Values>>,
  options: TweenOptions = {},
): void {
  expectOptions('tween', options, ['seconds', 'ease'])
  expectOptions(`A tween of ${component.name}`, to, [component])
  const { seconds = 1, ease = 'inOut' } = options
  expectNumber("tween's seconds", seconds, 0)
  expectOneOf("tween's ease", ease, Object.keys(EASINGS))
  const now = world.get(entity, component) as Record<string, unknown>
  const begun = Object.entries(to).map(([field, value]): Tween => {
    const from = now[field]
    const ends = [from, value].map((end) => [end].flat())
    if (ends[0].length !== ends[1].length || !ends.flat().every(Number.isFinite))
      throw new Error(
        `A tween needs finite numbers, but ${component.name}.${field} would go from ${describe(from)} to ${describe(value)}.`,
      )
    const [start, end] = ends.map((numbers) => (Array.isArray(from) ? numbers : numbers[0]) as Tween['to'])
    return { component: component.name, field, from: start, to: end, seconds, ease, age: 0 }
  })
  const running = world.has(entity, Tweens) ? world.get(entity, Tweens).running : []
  const kept = running.filter((old) => old.component !== component.name || !Object.hasOwn(to, old.field))
  world.add(entity, Tweens.with({ running: [...kept, ...begun] }))
}

export const TweenSystem = defineSystem({
  name: 'TweenSystem',
  before: [WalkSystem],
  checks: [Tweens],
  touches: true,
  run(world) {
    for (const entity of world.query(Tweens)) {
      const running = world.get(entity, Tweens).running.filter((each) => advance(world, entity, each))
      if (running.length > 0) world.set(entity, Tweens, { running })
      else world.remove(entity, Tweens)
    }
  },
})

/** Seconds that are forgiven in a sum of ticks. */
const ROUNDING = 1e-9

/** Returns whether it goes on. One whose component has gone just stops. */
function advance(world: World, entity: Entity, each: Tween): boolean {
  const { field, from, to, seconds, ease } = each
  const component = world.components().find((other) => other.name === each.component && world.has(entity, other))
  if (!component) return false
  each.age += world.resource(Time).delta
  const isDone = each.age >= seconds - ROUNDING
  const share = EASINGS[ease](clamp(each.age / seconds))
  const between = Array.isArray(from)
    ? from.map((start, axis) => mix(start, (to as number[])[axis], share))
    : mix(from, to as number, share)
  world.set(entity, component, { [field]: isDone ? to : between })
  if (isDone) world.emit(TweenEnded, { entity, component: component.name, field })
  return !isDone
}
