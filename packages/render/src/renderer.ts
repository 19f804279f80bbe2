import { expectOneOf, expectOptions } from '@skerry/core/internal'
import { groundOf } from '@skerry/systems/internal'
import { Transient, type App, type Plugin, type System } from 'skerry/core'
import { first } from 'skerry/systems'
import { createContext } from './canvas.ts'
import { AdaptationSystem } from './effects/adaptation.ts'
import { LampSystem } from './effects/lamp-system.ts'
import { PARTICLE_SHADER, ParticleRenderSystem } from './effects/particle-render.ts'
import { createDevice, frameSystem, ProgramSystem } from './frame-system.ts'
import { forgetDriver } from './gpu/driver.ts'
import { Keeper } from './gpu/keeper.ts'
import { browserInput } from './input/browser-input.ts'
import { MeshRenderSystem, ModelSweepSystem } from './meshes/mesh-render.ts'
import { BAKE_SHADER, MESH_SHADERS } from './meshes/shaders.ts'
import { QUALITIES } from './quality/presets.ts'
import { Renderer } from './quality/settings.ts'
import { CanopySystem } from './scatter/canopy.ts'
import { IMPOSTOR_SHADERS } from './scatter/draw-impostors.ts'
import { ScatterRenderSystem } from './scatter/scatter-render.ts'
import { ScatterStreamingSystem } from './scatter/scatter-streaming.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './scene/passes.ts'
import { PRESENT_SHADER } from './scene/present.ts'
import { ShadowRenderSystem } from './scene/shadow-pass.ts'
import { SEA_SHADER, SeaRenderSystem } from './sea/sea-render.ts'
import { EnvironmentSystem } from './sky/environment.ts'
import { SKY_SHADER, SkyRenderSystem } from './sky/sky-render.ts'
import { ImagerySystem } from './terrain/imagery.ts'
import { terrainStreaming } from './terrain/streaming.ts'
import { TERRAIN_SHADER, TerrainRenderSystem } from './terrain/terrain-render.ts'
import { warmUp } from './warm-up.ts'

/** All that a game can come to need without a change of settings. They are linked before the first picture. */
const SHADERS = [
  TERRAIN_SHADER,
  SEA_SHADER,
  SKY_SHADER,
  PRESENT_SHADER,
  PARTICLE_SHADER,
  BAKE_SHADER,
  ...MESH_SHADERS,
  ...IMPOSTOR_SHADERS,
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
    const others = new Set(app.schedule.systems)
    app.world.spawn(Transient, Renderer.with(settings))
    app.add(
      browserInput(canvas),
      frameSystem(canvas, gl, keeper, SHADERS),
      EnvironmentSystem,
      LampSystem,
      ModelSweepSystem,
    )
    app.add(terrainStreaming(() => first(app.world, Renderer)?.workers ?? -1))
    app.add(ScatterStreamingSystem, CanopySystem, AdaptationSystem, ImagerySystem)
    app.add(MeshRenderSystem, TerrainRenderSystem, ScatterRenderSystem)
    app.add(SeaRenderSystem, SkyRenderSystem, ParticleRenderSystem)
    app.add(ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem, ProgramSystem)
    warmUp(app)
    showAllFetched(app, new Set(app.schedule.systems.filter((system) => !others.has(system))))
  }
}

/** The simulation knows a stream only where it is held. While these systems run, all that has been fetched is there. */
function showAllFetched(app: App, systems: Set<System>): void {
  app.schedule.wrap((system, run) => {
    const held = systems.has(system) ? groundOf(app.world)?.held : undefined
    if (held) held.isSeen = true
    try {
      run()
    } finally {
      if (held) held.isSeen = false
    }
  })
}
