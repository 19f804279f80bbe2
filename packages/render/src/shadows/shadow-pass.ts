import { defineSystem } from 'skerry/core'
import { first } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import { Inputs } from '../gpu/inputs.ts'
import type { Gl } from '../gpu/keeper.ts'
import { copyTarget, createTarget, type Target } from '../gpu/target.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from '../passes/systems.ts'
import { Renderer } from '../quality/settings.ts'
import type { CommandEncoder } from '../scene/encoder.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import type { SceneView } from '../scene/view.ts'
import { describeCascades, fitCascades, shadowView } from './cascades.ts'
import { ShadowMaps } from './shadow-maps.ts'

/** Each cascade has a quarter of an atlas. */
interface Atlases {
  /** What shaders read. */
  all: Target
  /** What stands still in the far cascades, which is kept from frame to frame. */
  still?: Target
  maps: ShadowMaps
  stillInputs: Inputs
  /** By cascade: whether `still` holds anything, and whether `all` holds just that. */
  hasStill: boolean[]
  isCopy: boolean[]
}

interface Plan {
  frame: Frame
  atlases: Atlases
  /** By cascade: the view of what stands still, if that is to be drawn again, and the view of the rest. */
  renewed: (SceneView | undefined)[]
  fresh: SceneView[]
}

/** Draws what casts a shadow as the sun or the moon sees it. */
export const ShadowRenderSystem = defineSystem({
  name: 'ShadowRenderSystem',
  phase: 'render',
  before: [ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem],
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (frame && (first(world, Renderer) ?? Renderer.defaults).shadows) addShadows(frame)
  },
})

function addShadows(frame: Frame): void {
  const { gl, keep, lens, quality, screen } = frame
  const across = quality.shadowEnds.length > 1 ? 2 : 1
  const texels = Math.min(quality.shadowTexels, driverOf(gl).sizeLimit / across)
  const atlases = keep(createAtlases, across * texels)
  const versions = frame.drawers.map((drawer) => drawer.stillCasters?.(frame))
  const hasStillCasters = versions.some((version) => version !== undefined)
  atlases.stillInputs.changed(frame.linkedShaders, ...versions)

  const cascades = fitCascades(lens, quality.shadowEnds)
  const stillVersion = hasStillCasters ? atlases.stillInputs.version : undefined
  atlases.maps.update(cascades, texels, frame.light.direction, frame.time, stillVersion)
  const { axes, maps } = atlases.maps
  const viewOf = (index: number, casters: 'still' | 'moving' | 'all'): SceneView =>
    frame.addView(shadowView(screen, maps[index], index, axes, texels, casters))
  const plan: Plan = {
    frame,
    atlases,
    renewed: maps.map(({ isStale }, index) => (isStale ? viewOf(index, 'still') : undefined)),
    fresh: maps.map(({ isKept }, index) => viewOf(index, isKept ? 'moving' : 'all')),
  }

  // This comes after the draw systems, and so knows whether anything casts a shadow.
  const prepare = (): void => {
    for (const [index, view] of plan.renewed.entries()) {
      if (view) atlases.hasStill[index] = hasCasters(frame, view)
      if (view || !maps[index].isKept) atlases.isCopy[index] = false
      atlases.hasStill[index] &&= maps[index].isKept
    }
    atlases.hasStill.length = maps.length
    if (!atlases.hasStill.includes(true) && !plan.fresh.some((view) => hasCasters(frame, view))) return
    const layout = [cascades.length, 1 / across, 1 / texels] as const
    frame.shadows = { atlas: atlases.all.depth!, layout, ...describeCascades(cascades, maps, axes, screen.origin) }
  }
  frame.drawers.push({ name: 'ShadowRenderSystem', prepare })
  frame.addPass({ name: 'shadows', run: (encoder) => drawShadows(plan, encoder) })
}

function hasCasters(frame: Frame, view: SceneView): boolean {
  const { opaque, cutout, ground, distant } = frame.drawsOf(view)
  return !(opaque.isEmpty && cutout.isEmpty && ground.isEmpty && distant.isEmpty)
}

function drawShadows({ frame, atlases, renewed, fresh }: Plan, encoder: CommandEncoder): void {
  if (!frame.shadows) return
  const { gl } = frame
  const { all, hasStill, isCopy } = atlases
  for (const [index, view] of renewed.entries()) {
    if (!view || !hasStill[index]) continue
    atlases.still ??= createAtlas(gl, all.width)
    drawQuarter(frame, encoder, view, atlases.still, index, true)
  }
  // The copy is skipped while nothing that moves has been drawn over what is kept.
  if (hasStill.some((has, index) => has && !isCopy[index])) copyTarget(gl, atlases.still!, all, gl.DEPTH_BUFFER_BIT)
  for (const [index, view] of fresh.entries()) {
    isCopy[index] = hasStill[index] && !hasCasters(frame, view)
    if (!isCopy[index]) drawQuarter(frame, encoder, view, all, index, !hasStill[index])
  }
}

function drawQuarter(
  frame: Frame,
  encoder: CommandEncoder,
  view: SceneView,
  atlas: Target,
  index: number,
  clears: boolean,
): void {
  const { gl } = frame
  const lists = frame.drawsOf(view)
  const left = (index & 1) * view.width
  const bottom = (index >> 1) * view.height
  encoder.aim(view, atlas, left, bottom)
  encoder.sendList(lists.setUp)
  if (clears) {
    encoder.state.turn(gl.SCISSOR_TEST, true)
    gl.scissor(left, bottom, view.width, view.height)
    encoder.clear(gl.DEPTH_BUFFER_BIT)
    encoder.state.turn(gl.SCISSOR_TEST, false)
  }
  encoder.sendSolids()
}

function createAtlases(gl: Gl, size: number): Atlases {
  return { all: createAtlas(gl, size), maps: new ShadowMaps(), stillInputs: new Inputs(), hasStill: [], isCopy: [] }
}

/** One that shaders compare depths with. */
function createAtlas(gl: Gl, size: number): Target {
  const atlas = createTarget(gl, { width: size, height: size, depth: gl.DEPTH_COMPONENT16 })
  gl.bindTexture(gl.TEXTURE_2D, atlas.depth!)
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.LINEAR)
  return atlas
}
