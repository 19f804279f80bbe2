import { isStream } from '@skerry/systems/internal'
import { defineResource, defineSystem } from 'skerry/core'
import { first, Terrain, TerrainMaterial } from 'skerry/systems'
import type { Uniforms } from '../gpu/uniforms.ts'
import { CurrentFrame } from '../scene/frame.ts'
import { EnvironmentSystem } from '../sky/environment.ts'

/** The text of imagery.glsl, and what it reads in this frame. Undefined while there are no pictures to drape. */
export const Imagery = defineResource<{ glsl: string; uniforms: Uniforms } | undefined>('Imagery', () => undefined, {
  transient: true,
})

/** Fetched when a world first has imagery. */
let code: typeof import('./clipmap.ts') | undefined
let loading: Promise<unknown> | undefined

/** Keeps the pictures round the eye on the GPU. */
export const ImagerySystem = defineSystem({
  name: 'ImagerySystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  run(world) {
    const frame = world.resource(CurrentFrame)
    const source = first(world, Terrain)?.source
    const imagery = first(world, TerrainMaterial)?.imagery
    world.setResource(Imagery, undefined)
    if (!frame || !source || !imagery) return
    if (!isStream(source)) throw new Error('Imagery needs ground with a place on Earth. Open that with openTerrain.')
    loading ??= import('./clipmap.ts').then((loaded) => (code = loaded))
    frame.stats.settled &&= code !== undefined
    if (!code) return
    const uniforms = code.follow(frame, frame.keep(code.createClipmap, imagery), imagery, source)
    world.setResource(Imagery, { glsl: code.IMAGERY_GLSL, uniforms })
  },
})
