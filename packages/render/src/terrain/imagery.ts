import { isStream } from '@skerry/systems/internal'
import { defineSystem } from 'skerry/core'
import { first, Terrain, TerrainMaterial } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import { Frame, RenderStats } from '../scene/frame.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import { EnvironmentSystem } from '../sky/environment.ts'

/** Fetched when a world first has imagery. */
let code: typeof import('./clipmap.ts') | undefined
let loading: Promise<unknown> | undefined

/** Gives the terrain's shader the pictures to drape. */
export const ImagerySystem = defineSystem({
  name: 'ImagerySystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  run(world) {
    const [frame, terrain] = [world.resource(Frame), first(world, Terrain)]
    if (!frame || !terrain) return
    const [{ imagery }, { source }] = [first(world, TerrainMaterial)!, terrain]
    Object.assign(frame.uniforms, { u_pictures: frame.keep(noPictures), u_hasPictures: false })
    if (!imagery) return
    if (!isStream(source)) throw new Error('Imagery needs ground with a place on Earth. Open that with openTerrain.')
    loading ??= import('./clipmap.ts').then((loaded) => (code = loaded))
    const isComplete = code?.follow(
      frame,
      frame.keep(code.createClipmap, imagery),
      imagery,
      source,
      viewDistanceOf(world),
    )
    if (!isComplete) world.resource(RenderStats).settled = false
  },
})

function noPictures(gl: Gl): WebGLTexture {
  return createTexture(gl, { width: 1, height: 1, layers: 1 })
}
