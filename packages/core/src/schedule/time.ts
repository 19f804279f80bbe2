import { defineResourceWithEssence, NO_ESSENCE } from '../ecs/essence.ts'
import type { Resource } from '../ecs/resource.ts'

export const TICK_SECONDS = 1 / 60

export interface Clock {
  /** Seconds in one tick. It never changes: `scale` changes how often ticks come. */
  readonly delta: number
  /** Ticks begun so far. */
  tick: number
  /** Simulated seconds at the end of the current tick. */
  elapsed: number
  /** Real seconds since the last frame, whatever `scale` and `paused` are. */
  frameDelta: number
  /** Where this frame lies between the previous tick (0) and the latest (1). */
  alpha: number
  /** Simulated seconds for each real one. */
  scale: number
  /** Stops ticks. Frames still run, and `app.step` still ticks. */
  paused: boolean
}

export const Time: Resource<Clock> = defineResourceWithEssence<Clock, Pick<Clock, 'tick' | 'elapsed'>>(
  'Time',
  (): Clock => ({ delta: TICK_SECONDS, tick: 0, elapsed: 0, frameDelta: 0, alpha: 1, scale: 1, paused: false }),
  {
    of: (world) => ({ tick: world.resource(Time).tick, elapsed: world.resource(Time).elapsed }),
    adopt: (world, { tick, elapsed } = { tick: 0, elapsed: 0 }) =>
      Object.assign(world.resource(Time), { tick, elapsed }),
  },
)

/** The part of a tick by which real time is ahead of the simulation. */
export const Owed = defineResourceWithEssence('Owed', () => ({ ticks: 0 }), NO_ESSENCE)
