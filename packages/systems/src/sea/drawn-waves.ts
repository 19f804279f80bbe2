import type { World } from 'skerry/core'
import { first } from '../first.ts'
import { shallowsOf } from './queries.ts'
import { Sea, waveLag } from './sea.ts'
import { waveReach, wavesOf, type Wave } from './waves.ts'

/** The sea's surface at the moment that a frame shows, for a shader that must move with it. */
export interface DrawnWaves {
  /** At most eight. */
  waves: readonly Readonly<Wave>[]
  /** The sea's clock and its drift, between two ticks. */
  time: number
  drift: number
  /** Metres. The surface is never further from its level. */
  reach: number
  /** Metres of depth below which the waves die down, or 0 if they never do. */
  shallows: number
}

/** Undefined in a world with no sea. */
export function drawnWaves(world: World): DrawnWaves | undefined {
  const sea = first(world, Sea)
  if (!sea) return undefined
  const waves = wavesOf(sea)
  const lag = waveLag(world)
  const time = sea.time + lag
  const drift = sea.drift + lag * sea.driftSpeed
  return { waves, time, drift, reach: waveReach(waves), shallows: shallowsOf(sea) }
}
