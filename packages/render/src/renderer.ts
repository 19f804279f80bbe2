import { expectOneOf, expectOptions } from '@skerry/core/internal'
import { Transient, type Plugin } from 'skerry/core'
import { first } from 'skerry/systems'
import { createContext, RenderCanvas } from './canvas.ts'
import { AdaptationSystem } from './effects/adaptation.ts'
import { LampSystem } from './effects/lamp-system.ts'
import { PARTICLE_SHADER, ParticleRenderSystem } from './effects/particle-render.ts'
import { frameSystem } from './frame-system.ts'
import { forgetDriver } from './gpu/driver.ts'
import { Keeper } from './gpu/keeper.ts'
import { browserInput } from './input/browser-input.ts'
import { MeshRenderSystem, ModelSweepSystem } from './meshes/mesh-render.ts'
import { MESH_SHADERS } from './meshes/shaders.ts'
import { SCREEN_SHADERS } from './passes/screen-draws.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './passes/systems.ts'
import { QUALITIES } from './quality/presets.ts'
import { Renderer } from './quality/settings.ts'
import { CanopySystem } from './scatter/canopy.ts'
import { ScatterRenderSystem } from './scatter/scatter-render.ts'
import { ScatterStreamingSystem } from './scatter/scatter-streaming.ts'
import { createDevice } from './scene/device.ts'
import { SEA_SHADERS, SeaRenderSystem } from './sea/sea-render.ts'
import { WaterSystem } from './sea/water.ts'
import { ShadowRenderSystem } from './shadows/shadow-pass.ts'
import { EnvironmentSystem } from './sky/environment.ts'
import { SKY_SHADERS, SkyRenderSystem } from './sky/sky-render.ts'
import { ImagerySystem } from './terrain/imagery.ts'
import { terrainStreaming } from './terrain/streaming.ts'
import { TerrainRenderSystem, terrainShaders } from './terrain/terrain-render.ts'
import { warmUp } from './warm-up.ts'

/** All that a game can come to need without a change of settings. They are linked before the first picture. */
const SHADERS = [
  ...terrainShaders(),
  ...SEA_SHADERS,
  ...SKY_SHADERS,
  ...SCREEN_SHADERS,
  PARTICLE_SHADER,
  ...MESH_SHADERS,
]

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
    if (!gl.isContextLost()) keeper.keep(createDevice, SHADERS)
    const onLoss = (event: Event): void => {
      // Without this the browser does not restore the context.
      event.preventDefault()
      keeper.clear()
    }
    const onRestore = (): void => forgetDriver(gl)
    canvas.addEventListener('webglcontextrestored', onRestore)
    canvas.addEventListener('webglcontextlost', onLoss)
    app.onDispose(() => {
      canvas.removeEventListener('webglcontextrestored', onRestore)
      canvas.removeEventListener('webglcontextlost', onLoss)
      keeper.clear()
    })
    app.world.spawn(Transient, Renderer.with(settings))
    app.world.setResource(RenderCanvas, canvas)
    app.add(
      browserInput(canvas),
      frameSystem(canvas, gl, keeper, SHADERS),
      EnvironmentSystem,
      WaterSystem,
      LampSystem,
      ModelSweepSystem,
    )
    app.add(terrainStreaming(() => first(app.world, Renderer)?.workers ?? -1))
    app.add(ScatterStreamingSystem, CanopySystem, AdaptationSystem, ImagerySystem)
    app.add(MeshRenderSystem, TerrainRenderSystem, ScatterRenderSystem)
    app.add(SeaRenderSystem, SkyRenderSystem, ParticleRenderSystem)
    app.add(ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem)
    warmUp(app)
  }
}
