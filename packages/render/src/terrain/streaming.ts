import { groundOf, sameItems, type Ground } from '@skerry/systems/internal'
import {
  clamp,
  defineEvent,
  defineResource,
  defineSystem,
  Time,
  type Plugin,
  type Vector3,
  type World,
} from 'skerry/core'
import { first, Sea, Terrain, TerrainMaterial } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import { Frame, RenderStats, type FrameState } from '../scene/frame.ts'
import { ScreenRenderSystem } from '../scene/passes.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { lightLevels } from './light/levels.ts'
import { LightMap } from './light/light-map.ts'
import { lightUniforms } from './light/light-textures.ts'
import NoiseWorker from './noise.worker.ts?worker&inline'
import { prefetchTiles } from './tiles/prefetch.ts'
import { TileCache } from './tiles/tile-cache.ts'

/** Sent once, with the reason, if terrain workers keep failing. The ground goes on streaming from the main thread. */
export const WorkersFailed = defineEvent<string>('WorkersFailed')

/** Metres. */
const NEAR_GROUND = 200

interface Streamed {
  cache: TileCache
  /** Near first. */
  lights: LightMap[]
  /** What it was made from. */
  inputs: unknown[]
}

/** The terrain's tiles and light maps. They are the CPU's, so they outlive a lost context. */
export const Streaming = defineResource<Streamed | undefined>('Streaming', () => undefined, { transient: true })

export function terrainStreaming(workers: () => number): Plugin {
  const TerrainStreamingSystem = defineSystem({
    name: 'TerrainStreamingSystem',
    phase: 'preRender',
    after: [EnvironmentSystem],
    run(world) {
      const frame = world.resource(Frame)
      const streamed = frame && current(world, workers(), driverOf(frame.gl).sizeLimit)
      if (frame && streamed) stream(world, frame, streamed)
    },
  })
  return (app) =>
    app.add(TerrainStreamingSystem, TileOrderSystem).onDispose(() => app.world.resource(Streaming)?.cache.dispose())
}

/** Sets the workers going on what this frame's views found missing. */
const TileOrderSystem = defineSystem({
  name: 'TileOrderSystem',
  phase: 'render',
  after: [ScreenRenderSystem],
  run: (world) => world.resource(Streaming)?.cache.dispatch(world.resource(Time).frameDelta),
})

function current(world: World, workers: number, textureLimit: number): Streamed | undefined {
  const ground = groundOf(world)
  const { memory, smoothNormals } = first(world, Terrain) ?? Terrain.defaults
  const viewDistance = viewDistanceOf(world)
  const inputs = [ground, memory, viewDistance, smoothNormals, workers, textureLimit]
  const old = world.resource(Streaming)
  if (old && sameItems(old.inputs, inputs)) return old
  old?.cache.dispose()
  if (!ground) return world.setResource(Streaming, undefined)

  const count = workers >= 0 ? workers : clamp(navigator.hardwareConcurrency - 1, 1, 4)
  const report = (message: string): void => {
    console.warn(message)
    world.emit(WorkersFailed, message)
  }
  const cache = new TileCache(ground, {
    memory,
    textureLimit,
    viewDistance,
    smoothNormals,
    workers: { start: workerOf(ground), count, report },
  })
  const levels = new Set(lightLevels(ground).map((level) => Math.min(level, cache.topLevel)))
  return world.setResource(Streaming, { cache, inputs, lights: [...levels].map((level) => new LightMap(cache, level)) })
}

function workerOf({ source }: Ground): (() => Worker) | undefined {
  if ('heights' in source) return undefined
  return (source.worker as (() => Worker) | undefined) ?? (source.recipe && (() => new NoiseWorker()))
}

function stream(world: World, frame: FrameState, { cache, lights }: Streamed): void {
  const { frameDelta } = world.resource(Time)
  const { ground } = cache
  const eye = frame.lens.pose.position
  cache.update(frameDelta)
  const [column, row] = [ground.columnAt(eye[0]), ground.rowAt(eye[2])]
  // Grass, and whatever else is close by, stands on the true ground. A stream is asked for nothing out of view.
  const near = { left: column - 40, top: row - 40, right: column + 40, bottom: row + 40 }
  if (ground.held && eye[1] - ground.surface(column, row) < NEAR_GROUND && !ground.held.look(near, 0))
    world.resource(RenderStats).settled = false
  if (!ground.finite && !ground.held) prefetchTiles(cache, eye, viewDistanceOf(world))

  const unlit = lights.some(({ baked }) => !baked)

  // A map's first picture has its shadows.
  const deadline = ground.finite && unlit ? Infinity : performance.now() + frame.spareTime
  const seaLevel = first(world, Sea)?.level ?? -Infinity
  for (const light of lights) light.update(eye, frame.uniforms.u_lightDirection as Vector3, seaLevel, deadline)

  const { shadows, occlusion } = first(world, TerrainMaterial) ?? TerrainMaterial.defaults
  Object.assign(frame.uniforms, lightUniforms(frame, ground, lights), { u_shadowing: [shadows, occlusion] })
  if (!lights.every(({ settled }) => settled)) world.resource(RenderStats).settled = false
}
