import { expectOptions } from '@skerry/core/internal'
import { defineComponent, defineSystem, Time, wrap, type Plugin, type Vector3 } from 'skerry/core'
import { expectNone } from '../first.ts'
import type { Picture } from '../picture.ts'
import { BOUND, SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** The sky, and the light that all else takes from it. A world has one or none. */
export const Sky = defineComponent(
  'Sky',
  {
    /** Hours. The sun rises in the east at 6 and sets in the west at 18. */
    timeOfDay: 15.2,
    /** Seconds that a whole day takes. With 0 the sun stands still. */
    dayLength: 0,
    /** Radians north. At noon the sun stands this far south of straight up. */
    latitude: 0.6,
    /** From 0, clear, to 1, overcast. */
    cloudCover: 0.45,
    /** Metres a second along x and z, and how far the clouds have come. */
    cloudSpeed: [-9, -12],
    cloudDrift: [0, 0],
    /** Metres of air at sea level that hide about two thirds of what lies behind. */
    visibility: 26_000,
    /** Multiplies all light. */
    exposure: 1,
    /**
     * In place of the generated sky: front (north), right, back, left, top and bottom. The top's lower edge joins the front.
     * Without a bottom, the sides end at the horizon.
     */
    images: undefined as Picture[] | undefined,
  },
  {
    shared: ['images'],
    actedOnBy: ['DaySystem'],
    ...SAVED_AND_FINITE,
    fields: {
      timeOfDay: { range: [0, 24] },
      dayLength: BOUND,
      latitude: { range: [-Math.PI / 2, Math.PI / 2] },
      cloudCover: SHARE,
      visibility: BOUND,
    },
  },
)

export type SkyState = typeof Sky.defaults

/** Runs the day, and blows the clouds along. */
export const DaySystem = defineSystem({
  name: 'DaySystem',
  checks: [Sky],
  touches: true,
  run(world) {
    const { delta } = world.resource(Time)
    const { timeOfDay, dayLength, cloudSpeed, cloudDrift } = world.store(Sky)
    for (const entity of world.query(Sky)) {
      if (dayLength[entity] > 0) timeOfDay[entity] = wrap(timeOfDay[entity] + (24 * delta) / dayLength[entity], 24)
      for (const axis of [0, 1]) cloudDrift[entity][axis] += cloudSpeed[entity][axis] * delta
    }
  },
})

export function sky(options: Partial<SkyState> = {}): Plugin {
  expectOptions('sky', options, [Sky])
  return (app) => {
    expectNone(app.world, Sky)
    app.add(DaySystem).world.spawn(Sky.with(options))
  }
}

/** The unit vector toward the sun, as at an equinox. */
export function sunDirection({ timeOfDay, latitude }: Pick<SkyState, 'timeOfDay' | 'latitude'>): Vector3 {
  const hourAngle = ((timeOfDay - 12) / 12) * Math.PI
  return [-Math.sin(hourAngle), Math.cos(hourAngle) * Math.cos(latitude), Math.cos(hourAngle) * Math.sin(latitude)]
}
