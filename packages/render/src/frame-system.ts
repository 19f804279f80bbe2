import { groundOf } from '@skerry/systems/internal'
import { clamp, defineSystem, Time, type Pose, type System } from 'skerry/core'
import { Camera, Emitter, first, PointLight, Scatter, Sea, Sky, SpotLight, Terrain } from 'skerry/systems'
import { fitCanvas } from './canvas.ts'
import { driverOf } from './gpu/driver.ts'
import type { Gl, Keeper } from './gpu/keeper.ts'
import type { Sources } from './gpu/link.ts'
import { Programs } from './gpu/programs.ts'
import { Governor } from './quality/governor.ts'
import { PRESETS } from './quality/presets.ts'
import { Renderer } from './quality/settings.ts'
import { emptyFigures, Frame, RenderStats } from './scene/frame.ts'
import { lensOf } from './scene/lens.ts'
import { ScreenRenderSystem } from './scene/passes.ts'

/** Shares of a frame for background work. Over endless ground in motion that work never ends, so it gets little. */
const [SPARE_AT_REST, SPARE_OVER_A_MAP, SPARE_WHEN_STREAMING] = [0.35, 0.12, 0.022]
/** Milliseconds for it until a map's first complete picture: sooner that, than frames with its woods missing. */
const SPARE_AT_START = 1000

/** What lasts as long as a context does. It starts to link at once, so that this overlaps with making the world. */
export function createDevice(gl: Gl, shaders: Sources[]): { programs: Programs; governor: Governor } {
  // Asked after the links have started, the driver would answer only when they are done.
  const governor = new Governor(driverOf(gl).isSoftware ? 'medium' : 'high')
  const programs = new Programs(gl)
  for (const sources of shaders) programs.prepare(sources)
  return { programs, governor }
}

/** Starts each frame: chooses its quality and size, and sets the Frame resource. */
export function frameSystem(canvas: HTMLCanvasElement, gl: Gl, keeper: Keeper, shaders: Sources[]): System {
  let lastPose: Pose | undefined

  return defineSystem({
    name: 'FrameSystem',
    phase: 'preRender',
    checks: [Renderer, Camera, Sky, Sea, Terrain, Scatter, Emitter, PointLight, SpotLight],
    run(world) {
      const stats = Object.assign(world.resource(RenderStats), emptyFigures())
      if (gl.isContextLost()) return void world.setResource(Frame, undefined)
      keeper.sweep()
      const { programs, governor } = keeper.keep(createDevice, shaders)
      programs.beginFrame()
      const { frameDelta, elapsed, alpha, delta } = world.resource(Time)
      const settings = first(world, Renderer) ?? Renderer.defaults
      const lens = lensOf(world, (canvas.clientWidth || canvas.width) / (canvas.clientHeight || canvas.height))
      const moving = hasMoved(lastPose ?? lens.pose, (lastPose = lens.pose))

      const step =
        settings.quality === 'auto' ? governor.next(moving, frameDelta) : { quality: settings.quality, resolution: 1 }
      fitCanvas(canvas, Math.min(devicePixelRatio, settings.maxPixelRatio), step.resolution, driverOf(gl).sizeLimit)
      const settled = settings.quality !== 'auto' || governor.settled
      Object.assign(stats, step, { settled, width: canvas.width, height: canvas.height })

      const isMap = groundOf(world)?.finite
      const share = !moving ? SPARE_AT_REST : isMap ? SPARE_OVER_A_MAP : SPARE_WHEN_STREAMING
      const isStarting = programs.mayWait && isMap && !moving
      world.setResource(Frame, {
        gl,
        keep: keeper.keep,
        programs,
        spareTime: isStarting ? SPARE_AT_START : 1000 * clamp(frameDelta, 1 / 60, 1) * share,
        preset: PRESETS[step.quality],
        antialias: settings.antialias,
        lens,
        time: elapsed + (alpha - 1) * delta,
        uniforms: {},
        drawings: [],
        visibleHeights: {},
        pictures: {},
      })
    },
  })
}

/** A picture is not settled while a program is being linked. After the first that is, no link may hold up a frame. */
export const ProgramSystem = defineSystem({
  name: 'ProgramSystem',
  phase: 'render',
  after: [ScreenRenderSystem],
  run(world) {
    const [frame, stats] = [world.resource(Frame), world.resource(RenderStats)]
    if (!frame || !stats.settled || frame.gl.isContextLost()) return
    stats.settled = frame.programs.finishAll()
    frame.programs.mayWait = false
  },
})

/** Bobbing on the waves does not count, or a camera at the surface would never be at rest. */
function hasMoved(from: Pose, to: Pose): boolean {
  const [east, up, south] = to.position.map((metres, axis) => Math.abs(metres - from.position[axis]))
  const turn = Math.max(Math.abs(to.yaw - from.yaw), Math.abs(to.pitch - from.pitch))
  return Math.max(east, south) > 1e-3 || up > 0.5 || turn > 1e-4
}
