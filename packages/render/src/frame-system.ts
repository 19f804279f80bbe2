import { drawnGroundOf } from '@skerry/systems/internal'
import { clamp, defineSystem, Time, type Pose, type System } from 'skerry/core'
import { Camera, first, Sea, Sky, Terrain, Walker } from 'skerry/systems'
import { fitCanvas } from './canvas.ts'
import { driverOf } from './gpu/driver.ts'
import type { Gl, Keeper } from './gpu/keeper.ts'
import type { Shader } from './gpu/link.ts'
import { Governor } from './quality/governor.ts'
import { PRESETS } from './quality/presets.ts'
import { Renderer } from './quality/settings.ts'
import { createDevice } from './scene/device.ts'
import { FrameBuilder } from './scene/frame-builder.ts'
import { CurrentFrame } from './scene/frame.ts'
import { lensOf } from './scene/lens.ts'
import { NO_FIGURES, RenderStats } from './scene/stats.ts'
import { perspectiveView } from './scene/view.ts'

/** Shares of a frame for background work. Over endless ground in motion that work never ends, so it gets little. */
const SPARE_AT_REST = 0.35
const SPARE_OVER_A_MAP = 0.12
const SPARE_WHEN_STREAMING = 0.022
/** Milliseconds for it until a map's first complete picture: sooner that, than frames with its woods missing. */
const SPARE_AT_START = 1000

function createGovernor(gl: Gl): Governor {
  return new Governor(driverOf(gl).isSoftware ? 'medium' : 'high')
}

/** Starts each frame: chooses its quality and size, and sets the CurrentFrame resource. */
export function frameSystem(canvas: HTMLCanvasElement, gl: Gl, keeper: Keeper, shaders: readonly Shader[]): System {
  const { keep } = keeper
  let lastPose: Pose | undefined

  return defineSystem({
    name: 'FrameSystem',
    phase: 'preRender',
    checks: [Renderer, Camera, Sky, Sea, Terrain],
    run(world) {
      const stats = Object.assign(world.resource(RenderStats), NO_FIGURES)
      if (gl.isContextLost()) return void world.setResource(CurrentFrame, undefined)
      keeper.sweep()
      const device = keep(createDevice, shaders)
      const governor = keep(createGovernor)
      device.programs.beginFrame()
      const { frameDelta, elapsed, alpha, delta, paused } = world.resource(Time)
      const settings = first(world, Renderer) ?? Renderer.defaults
      const lens = lensOf(world, (canvas.clientWidth || canvas.width) / (canvas.clientHeight || canvas.height))
      const isMoving = hasMoved(lastPose ?? lens.pose, lens.pose)
      lastPose = lens.pose

      // A player who stands still may move at any moment, and must not find slow frames then.
      const isInPlay = !paused && world.query(Walker).length > 0
      const step =
        settings.quality === 'auto'
          ? governor.next(isMoving || isInPlay, frameDelta)
          : { quality: settings.quality, resolution: 1 }
      fitCanvas(canvas, Math.min(devicePixelRatio, settings.maxPixelRatio), step.resolution, driverOf(gl).sizeLimit)
      const settled = settings.quality !== 'auto' || isInPlay || governor.settled
      Object.assign(stats, step, { settled, width: canvas.width, height: canvas.height })

      const isMap = drawnGroundOf(world)?.finite
      const share = !isMoving ? SPARE_AT_REST : isMap ? SPARE_OVER_A_MAP : SPARE_WHEN_STREAMING
      const isStarting = device.programs.mayWait && isMap && !isMoving
      const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
      const frame = new FrameBuilder(device, {
        world,
        gl,
        keep,
        stats,
        lens,
        quality: PRESETS[step.quality],
        antialias: settings.antialias,
        time: elapsed + (alpha - 1) * delta,
        spareTime: isStarting ? SPARE_AT_START : 1000 * clamp(frameDelta, 1 / 60, 1) * share,
        screen: perspectiveView({ kind: 'screen', name: 'main', origin: lens.pose.position, width, height }, lens),
      })
      world.setResource(CurrentFrame, frame)
    },
  })
}

/** Bobbing on the waves does not count, or a camera at the surface would never be at rest. */
function hasMoved(from: Pose, to: Pose): boolean {
  const [east, up, south] = to.position.map((metres, axis) => Math.abs(metres - from.position[axis]))
  const turn = Math.max(Math.abs(to.yaw - from.yaw), Math.abs(to.pitch - from.pitch))
  return Math.max(east, south) > 1e-3 || up > 0.5 || turn > 1e-4
}
