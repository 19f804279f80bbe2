import { vec3 } from 'gl-matrix'
import { defineResource, defineSystem, drawnTransform, toWorldAxes } from 'skerry/core'
import type { Pose, System, Vector3, World } from 'skerry/core'
import { RenderCanvas, screenPosition } from 'skerry/render'
import { Camera, debugLines, type DebugKind } from 'skerry/systems'
import type { LivePane } from './live-pane.ts'

/** Which of the simulation's unseen things are drawn over the picture. */
export const DebugOverlay = defineResource(
  'DebugOverlay',
  (): Record<DebugKind, boolean> => ({ colliders: false, triggers: false, joints: false, paths: false }),
  { transient: true },
)

const COLOURS: Record<DebugKind, string> = {
  colliders: '#00e5ff',
  triggers: '#ffd500',
  joints: '#ff3dcb',
  paths: '#ffffff',
}
/** Metres round the camera. */
const RANGE = 60
/** Metres ahead of the camera at which lines are cut. */
const NEAR = 0.1

/** Draws on a canvas of its own, which it lays over the picture's. That is in the page only while it shows anything. */
export function overlaySystem(overlay: HTMLCanvasElement): System {
  overlay.remove()
  return defineSystem({
    name: 'DebugOverlaySystem',
    phase: 'render',
    run(world) {
      const shown = world.resource(DebugOverlay)
      const kinds = (Object.keys(shown) as DebugKind[]).filter((kind) => shown[kind])
      if (kinds.length === 0 || !world.hasResource(RenderCanvas) || world.query(Camera).length === 0)
        return overlay.remove()
      if (!overlay.isConnected) document.body.append(overlay)
      const picture = world.resource(RenderCanvas)
      draw(world, cover(overlay, picture), picture, kinds)
    },
  })
}

export function addOverlaySwitches(live: LivePane, world: World): void {
  const shown = world.resource(DebugOverlay)
  const folder = live.pane.addFolder({ title: 'Draw over the picture', expanded: false })
  for (const kind of Object.keys(shown) as DebugKind[])
    live.bind(
      folder,
      kind,
      () => shown[kind],
      (isShown) => (shown[kind] = isShown),
    )
}

/** Sizing a canvas clears it too. */
function cover(overlay: HTMLCanvasElement, picture: HTMLCanvasElement): CanvasRenderingContext2D {
  const { left, top, width, height } = picture.getBoundingClientRect()
  Object.assign(overlay.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` })
  Object.assign(overlay, { width, height })
  return overlay.getContext('2d')!
}

function draw(world: World, pen: CanvasRenderingContext2D, picture: HTMLCanvasElement, kinds: DebugKind[]): void {
  const camera = drawnTransform(world, world.query(Camera)[0])
  pen.lineWidth = 1.5
  for (const kind of kinds) {
    pen.beginPath()
    for (const line of debugLines(world, kind, camera.position, RANGE))
      for (let at = 1; at < line.length; at++) {
        const [from, to] = partAhead(camera, line[at - 1], line[at]).map((end) => screenPosition(world, picture, end))
        if (!from) continue
        pen.moveTo(from.x, from.y)
        pen.lineTo(to.x, to.y)
      }
    pen.strokeStyle = COLOURS[kind]
    pen.stroke()
  }
}

/** The ends of the part of a line that is ahead of the camera, if any is. */
function partAhead(camera: Pose, ...ends: Vector3[]): Vector3[] {
  const ahead = toWorldAxes(camera, [0, 0, -1])
  const depths = ends.map((end) => vec3.dot(end, ahead) - vec3.dot(camera.position, ahead) - NEAR)
  if (Math.max(...depths) <= 0) return []
  const cut = vec3.lerp([0, 0, 0], ends[0], ends[1], depths[0] / (depths[0] - depths[1])) as Vector3
  return ends.map((end, at) => (depths[at] < 0 ? cut : end))
}
