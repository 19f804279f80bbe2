import { defineComponent, defineSystem, Time } from 'skerry/core'
import { Sea } from 'skerry/systems'

/** Metres from mean to high water, and seconds from one high water to the next. */
export const Tide = defineComponent('Tide', { reach: 4, period: 20 })

export const TideSystem = defineSystem({
  name: 'TideSystem',
  run(world) {
    const { elapsed } = world.resource(Time)
    const { reach, period } = world.store(Tide)
    const { level } = world.store(Sea)
    for (const entity of world.query(Sea, Tide))
      level[entity] = reach[entity] * Math.sin((2 * Math.PI * elapsed) / period[entity])
  },
})
