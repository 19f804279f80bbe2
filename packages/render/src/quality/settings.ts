import { defineComponent } from 'skerry/core'
import { QUALITIES, type Quality } from './presets.ts'

/** The renderer's settings, which can change while it runs. */
export const Renderer = defineComponent(
  'Renderer',
  {
    /** `auto` finds the best quality and resolution that keep frames quick. */
    quality: 'auto' as Quality,
    antialias: true,
    /** The most pixels that are drawn for each CSS pixel, each way. */
    maxPixelRatio: 2,
    /** How many workers make the tiles of endless ground. With -1, one fewer than the cores, from 1 to 4. */
    workers: -1,
    /** Whether meshes and scatter cast shadows. */
    shadows: true,
    /** How far the eye adapts to shade, from 0, not at all, to 1. */
    adaptation: 1,
    /** Fills the PassTimes resource. */
    timePasses: false,
  },
  {
    finite: true,
    saved: false,
    fields: {
      quality: { choices: QUALITIES },
      maxPixelRatio: { limits: [0, Infinity], range: [0.25, 4] },
      adaptation: { range: [0, 1] },
    },
  },
)
