import { drawnGroundOf, type Ground } from '@skerry/systems/internal'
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
import { Inputs } from '../gpu/inputs.ts'
import { ScreenRenderSystem } from '../passes/systems.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { lightLevels } from './light/levels.ts'
import { LightMap } from './light/light-map.ts'
import { lightMapsOf } from './light/light-textures.ts'
import NoiseWorker from './noise.worker.ts?worker&inline'
import { prefetchTiles } from './tiles/prefetch.ts'
import { TileCache } from './tiles/tile-cache.ts'

/** Sent once, with the reason, if terrain workers keep failing. The ground goes on streaming from the main thread. */
export const WorkersFailed = defineEvent<string>('WorkersFailed')

/** Metres above the ground within which the samples this near the eye are fetched, for grass and whatever else is close by. */
const NEAR_GROUND = 200
const NEAR_SAMPLES = 40
const MOST_WORKERS = 4

interface Streamed {
  cache: TileCache
  /** Near first. */
  lights: LightMap[]
}

/** The terrain's tiles and light maps. They are the CPU's, so they outlive a lost context. */
export const Streaming = defineResource<Streamed | undefined>('Streaming', () => undefined, { transient: true })

/** What those were made from. */
const StreamingInputs = defineResource('StreamingInputs', () => new Inputs(), { transient: true })

/** What the frame's ground last was. */
const DrawnGroundInputs = defineResource('DrawnGroundInputs', () => new Inputs(), { transient: true })

export function terrainStreaming(workers: () => number): Plugin {
  const TerrainStreamingSystem = defineSystem({
    name: 'TerrainStreamingSystem',
    phase: 'preRender',
    after: [EnvironmentSystem],
    run(world) {
      const frame = world.resource(CurrentFrame)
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
  const ground = drawnGroundOf(world)
  const { memory, smoothNormals } = first(world, Terrain) ?? Terrain.defaults
  const viewDistance = viewDistanceOf(world)
  const old = world.resource(Streaming)
  if (!world.resource(StreamingInputs).changed(ground, memory, viewDistance, smoothNormals, workers, textureLimit))
    return old
  old?.cache.dispose()
  if (!ground) return world.setResource(Streaming, undefined)

  const count = workers >= 0 ? workers : clamp(navigator.hardwareConcurrency - 1, 1, MOST_WORKERS)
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
  return world.setResource(Streaming, { cache, lights: [...levels].map((level) => new LightMap(cache, level)) })
}

function workerOf({ source }: Ground): (() => Worker) | undefined {
  if ('heights' in source) return undefined
  return (source.worker as (() => Worker) | undefined) ?? (source.recipe && (() => new NoiseWorker()))
}

function stream(world: World, frame: Frame, { cache, lights }: Streamed): void {
  const { ground } = cache
  const eye = frame.screen.origin
  cache.update(world.resource(Time).frameDelta)
  const hasNear = !ground.held || hasNearGround(ground, eye)
  frame.stats.settled &&= hasNear
  if (!ground.finite && !ground.held) prefetchTiles(cache, eye, viewDistanceOf(world))
  const shown = world.resource(DrawnGroundInputs)
  shown.changed(cache, cache.version, hasNear)
  frame.ground = { version: shown.version, heightAt: (x, z) => ground.heightAt(x, z) }

  // A map's first picture has its shadows.
  const mustFinish = ground.finite && lights.some(({ baked }) => !baked)
  const deadline = mustFinish ? Infinity : performance.now() + frame.spareTime
  const seaLevel = first(world, Sea)?.level ?? -Infinity
  for (const light of lights) light.update(eye, frame.light.direction, seaLevel, deadline)
  frame.lightMaps = lightMapsOf(frame, ground, lights, first(world, TerrainMaterial) ?? TerrainMaterial.defaults)
  frame.stats.settled &&= lights.every(({ settled }) => settled)
}

/** Asks a stream for the ground under the eye, and says whether that has come. Otherwise it is asked for nothing out of view. */
function hasNearGround(ground: Ground, [x, y, z]: Readonly<Vector3>): boolean {
  const column = ground.columnAt(x)
  const row = ground.rowAt(z)
  const near = {
    left: column - NEAR_SAMPLES,
    top: row - NEAR_SAMPLES,
    right: column + NEAR_SAMPLES,
    bottom: row + NEAR_SAMPLES,
  }
  return y - ground.surface(column, row) >= NEAR_GROUND || ground.held!.look(near, 0)
}
