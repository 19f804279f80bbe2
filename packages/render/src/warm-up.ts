import { noisePicture } from '@skerry/systems/internal'
import type { App } from 'skerry/core'
import { TerrainMaterial } from 'skerry/systems'
import { CurrentFrame } from './scene/frame.ts'
import { ripplePixels } from './sea/ripples.ts'
import { baseSurfaces } from './terrain/material.ts'
import { packGenerated } from './terrain/surfaces/surface-arrays.ts'

/** Milliseconds between two jobs, in which the page gets on with its own start. */
const PAUSE = 30

/** While a page waits for its world, this makes the textures that the first frame would have to. That frame ends it. */
export function warmUp(app: App): void {
  const textures = baseSurfaces(TerrainMaterial.defaults).map(({ texture }) => texture)
  const names = textures.filter((texture) => typeof texture === 'string')
  const jobs = [noisePicture, ripplePixels, ...names.map((name) => () => packGenerated(name))]
  let timer = setTimeout(doNext, PAUSE)
  app.onDispose(() => clearTimeout(timer))

  function doNext(): void {
    if (jobs.length === 0 || app.world.resource(CurrentFrame)) return
    jobs.shift()!()
    timer = setTimeout(doNext, PAUSE)
  }
}
