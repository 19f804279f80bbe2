export * from './extension/index.ts'
export { audio } from './audio/audio.ts'
export { ParticleRenderSystem } from './effects/particle-render.ts'
export type { Keep } from './gpu/keeper.ts'
export { GrassRenderSystem } from './grass/grass-render.ts'
export { grass } from './grass-plugin.ts'
export { Grass } from './grass/settings.ts'
export { Controls } from './input/controls.ts'
export { startLoop } from './loop.ts'
export { MeshRenderSystem } from './meshes/mesh-render.ts'
export { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './passes/systems.ts'
export type { DrawContext, View } from './plugins/draw-context.ts'
export {
  createSceneProgram,
  defineRenderSystem,
  useSceneProgram,
  type RenderSystemOptions,
} from './plugins/render-system.ts'
export type { Quality } from './quality/presets.ts'
export { Renderer } from './quality/settings.ts'
export { renderer, type RendererOptions } from './renderer.ts'
export { rayThrough, screenPosition, type ScreenPosition } from './scene/picking.ts'
export { PassTimes, RenderStats, type PassTime, type RenderFigures } from './scene/stats.ts'
export { SeaRenderSystem } from './sea/sea-render.ts'
export { ShadowRenderSystem } from './shadows/shadow-pass.ts'
export { SkyRenderSystem } from './sky/sky-render.ts'
export { WorkersFailed } from './terrain/streaming.ts'
export { TerrainRenderSystem } from './terrain/terrain-render.ts'
