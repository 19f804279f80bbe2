import { expectOptions } from '@skerry/core/internal'
import { clamp, expectOneOf, first, groundOf } from '@skerry/systems/internal'
import { defineComponent, defineSystem, Time, Transient, type Plugin, type System } from 'skerry/core'
import { createContext, fitCanvas, isSoftware } from './canvas.ts'
import { Keeper, type Gl } from './gpu/keeper.ts'
import { browserInput } from './input/browser-input.ts'
import { MeshRenderSystem } from './meshes/mesh-render.ts'
import { Governor } from './quality/governor.ts'
import { PRESETS, QUALITIES, SOFTWARE_IN_MOTION, type Quality } from './quality/presets.ts'
import { ScatterRenderSystem, ScatterShadowSystem } from './scatter/scatter-render.ts'
import { ScatterStreamingSystem } from './scatter/scatter-streaming.ts'
import { EnvironmentSystem } from './scene/environment.ts'
import { emptyFigures, Frame, RenderStats } from './scene/frame.ts'
import { lensOf } from './scene/lens.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './scene/passes.ts'
import { SeaRenderSystem } from './sea/sea-render.ts'
import { SkyRenderSystem } from './sky/sky-render.ts'
import { terrainStreaming } from './terrain/streaming.ts'
import { TerrainRenderSystem } from './terrain/terrain-render.ts'

/** The renderer's settings, which can change while it runs. */
export const Renderer = defineComponent('Renderer', {
  /** `auto` is `high`, or `medium` on a software renderer, at a lower resolution while moving if frames are slow. */
  quality: 'auto' as Quality,
  antialias: true,
  /** The most pixels that are drawn for each CSS pixel, each way. */
  maxPixelRatio: 2,
  /** How many workers make the tiles of endless ground. With -1, one fewer than the cores, from 1 to 4. */
  workers: -1,
})

export interface RendererOptions extends Partial<typeof Renderer.defaults> {
  canvas: HTMLCanvasElement
}

/** Draws the world on a canvas, and turns keys, pointers and gamepads into Input. */
export function renderer(input: RendererOptions): Plugin {
  expectOptions('renderer', input, ['canvas', Renderer])
  const { canvas, ...settings } = input
  expectOneOf('quality', settings.quality ?? 'auto', QUALITIES)
  return (app) => {
    const gl = createContext(canvas)
    const keeper = new Keeper(gl)
    const onLoss = (event: Event): void => {
      // Without this the browser does not restore the context.
      event.preventDefault()
      keeper.clear()
    }
    canvas.addEventListener('webglcontextlost', onLoss)
    app.onDispose(() => {
      canvas.removeEventListener('webglcontextlost', onLoss)
      keeper.clear()
    })
    app.world.spawn(Transient, Renderer.with(settings))
    app.add(browserInput(canvas), frameSystem(canvas, gl, keeper), EnvironmentSystem)
    app.add(terrainStreaming(() => first(app.world, Renderer)?.workers ?? -1))
    app.add(ScatterStreamingSystem, MeshRenderSystem, TerrainRenderSystem, ScatterRenderSystem, ScatterShadowSystem)
    app.add(SeaRenderSystem, SkyRenderSystem)
    app.add(ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem)
  }
}

/** Shares of a frame for background work. Over endless ground in motion that work never ends, so it gets little. */
const [SPARE_AT_REST, SPARE_OVER_A_MAP, SPARE_WHEN_STREAMING] = [0.35, 0.12, 0.022]

function frameSystem(canvas: HTMLCanvasElement, gl: Gl, keeper: Keeper): System {
  const software = isSoftware(gl)
  const governor = new Governor(software)
  let lastPose: number[] | undefined

  return defineSystem({
    name: 'FrameSystem',
    phase: 'preRender',
    run(world) {
      const streaming = world.resource(RenderStats).pendingTiles > 0
      const stats = Object.assign(world.resource(RenderStats), emptyFigures())
      if (gl.isContextLost()) return void world.setResource(Frame, undefined)
      keeper.sweep()
      const { frameDelta } = world.resource(Time)
      const { quality, antialias, maxPixelRatio } = first(world, Renderer) ?? Renderer.defaults
      expectOneOf('Renderer.quality', quality, QUALITIES)
      const lens = lensOf(world, (canvas.clientWidth || canvas.width) / (canvas.clientHeight || canvas.height))

      // Bobbing on the waves does not count as motion, or a camera at the surface would never be sharp.
      const { position, yaw, pitch } = lens.pose
      const pose = [position[0] * 1e3, position[1] * 2, position[2] * 1e3, yaw * 1e4, pitch * 1e4]
      const moving = pose.some((value, index) => Math.abs(value - (lastPose ?? pose)[index]) > 1)
      lastPose = pose
      if (quality === 'auto') stats.resolution = governor.resolution(moving, streaming, frameDelta)
      stats.settled = stats.resolution === 1
      fitCanvas(canvas, Math.min(devicePixelRatio, maxPixelRatio) * stats.resolution)
      Object.assign(stats, { width: canvas.width, height: canvas.height })

      const automatic = !software ? PRESETS.high : stats.resolution < 1 ? SOFTWARE_IN_MOTION : PRESETS.medium
      const preset = quality === 'auto' ? automatic : PRESETS[quality]
      const share = !moving ? SPARE_AT_REST : groundOf(world)?.finite ? SPARE_OVER_A_MAP : SPARE_WHEN_STREAMING
      const spareTime = 1000 * clamp(frameDelta, 1 / 60, 1) * share
      world.setResource(Frame, {
        gl,
        software,
        spareTime,
        keep: keeper.keep,
        preset,
        antialias,
        lens,
        uniforms: {},
        draws: [],
        visibleHeights: {},
        pictures: {},
      })
    },
  })
}
