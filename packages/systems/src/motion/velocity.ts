import { defineComponent, Interpolated } from 'skerry/core'

/** Metres a second. Whatever steers an entity moves it by this, and what it runs into takes speed out of it. */
export const Velocity = defineComponent('Velocity', { linear: [0, 0, 0] }, { requires: [Interpolated] })
