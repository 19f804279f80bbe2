import { defineResource, defineSystem, type Vector3 } from 'skerry/core'
import { first } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import type { Gl } from '../gpu/keeper.ts'
import { expectComplete } from '../gpu/target.ts'
import { createTexture } from '../gpu/textures.ts'
import { Renderer } from '../quality/settings.ts'
import { fitCascades, placeOf, shadowView } from './cascades.ts'
import { blaming, prepareDrawings, resetState } from './draw-view.ts'
import { Frame, type DrawContext, type Drawing } from './frame.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './passes.ts'
import { ShadowMaps } from './shadow-maps.ts'
import { createView } from './view.ts'

const Maps = defineResource('ShadowMaps', () => new ShadowMaps(), { transient: true })

/** Depth is pushed back by this many of its own steps across a texel, which a surface needs as the light grazes it. */
const SLOPE_BIAS = 2

interface Atlas {
  texture: WebGLTexture
  framebuffer: WebGLFramebuffer
  /** By quarter: whether anything is drawn in it. */
  isUsed: boolean[]
}

/** One map's draws, ready for a quarter of an atlas. */
interface Quarter {
  index: number
  context: DrawContext
  prepared: ReturnType<typeof prepareDrawings>
}

/** Draws what casts a shadow as the sun or the moon sees it, with each cascade in a quarter of one texture. */
export const ShadowRenderSystem = defineSystem({
  name: 'ShadowRenderSystem',
  phase: 'render',
  before: [ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem],
  run(world) {
    const frame = world.resource(Frame)
    if (!frame || !(first(world, Renderer) ?? Renderer.defaults).shadows) return
    const { gl, keep, lens, preset, uniforms } = frame
    const across = preset.shadowEnds.length > 1 ? 2 : 1
    const texels = Math.min(preset.shadowTexels, driverOf(gl).sizeLimit / across)
    const size = across * texels
    const casters = frame.drawings.filter(({ castsShadow }) => castsShadow)
    const still = casters.filter(({ shadowInputs }) => shadowInputs)
    const moving = casters.filter(({ shadowInputs }) => !shadowInputs)
    const inputs = still.flatMap(({ shadowInputs }) => shadowInputs!(world))
    const atlas = keep(createAtlas, size, 'all')
    const kept = inputs.length > 0 ? keep(createAtlas, size, 'still') : undefined

    const cascades = fitCascades(lens, preset.shadowEnds)
    const shadowMaps = world.resource(Maps)
    shadowMaps.update(cascades, texels, uniforms.u_lightDirection as Vector3, frame.time, kept && [kept, ...inputs])
    const { axes, maps } = shadowMaps
    const main = createView('main', lens, gl.drawingBufferWidth, gl.drawingBufferHeight, uniforms)
    const prepare = (index: number, { framebuffer, isUsed }: Atlas, drawings: Drawing[]): Quarter => {
      const context = { world, gl, keep, framebuffer, view: shadowView(main, maps[index], index, axes, texels) }
      const prepared = prepareDrawings(context, drawings).filter(({ draws }) => draws?.solid)
      isUsed[index] = prepared.length > 0
      return { index, context, prepared }
    }
    const renewed = maps.flatMap(({ isStale }, index) => (isStale ? prepare(index, kept!, still) : []))
    const fresh = maps.map(({ isKept }, index) => prepare(index, atlas, isKept ? moving : casters))
    for (const quarter of renewed) drawQuarter(quarter, true)
    const isCopied = maps.map(({ isKept }, index) => isKept && kept!.isUsed[index])
    if (!isCopied.includes(true) && fresh.every(({ prepared }) => prepared.length === 0)) return

    if (isCopied.includes(true)) copyDepth(fresh[0].context, kept!, size)
    for (const [index, quarter] of fresh.entries()) drawQuarter(quarter, !isCopied[index])
    Object.assign(uniforms, {
      u_hasShadows: true,
      u_shadowAtlas: atlas.texture,
      u_shadowAxes: axes.flat(),
      u_shadowCascades: cascades.flatMap((cascade) => placeOf(cascade, axes, main.origin)),
      u_shadowMaps: maps.flatMap((map) => placeOf(map, axes, main.origin)),
      u_shadowLayout: [cascades.length, 1 / across, 1 / texels],
    })
  },
})

function drawQuarter({ index, context, prepared }: Quarter, clears: boolean): void {
  const { gl, view } = context
  const square = [(index & 1) * view.width, (index >> 1) * view.height, view.width, view.height] as const
  if (clears) {
    resetState(context, false)
    gl.enable(gl.SCISSOR_TEST)
    gl.scissor(...square)
    gl.clearDepth(1)
    gl.clear(gl.DEPTH_BUFFER_BIT)
    gl.disable(gl.SCISSOR_TEST)
  }
  for (const { name, draws } of prepared) {
    resetState(context, false)
    gl.viewport(...square)
    gl.enable(gl.POLYGON_OFFSET_FILL)
    gl.polygonOffset(SLOPE_BIAS, 1)
    blaming(gl, name, draws!.solid!)
  }
}

function copyDepth(context: DrawContext, from: Atlas, size: number): void {
  const { gl } = context
  resetState(context, false)
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from.framebuffer)
  gl.blitFramebuffer(0, 0, size, size, 0, 0, size, size, gl.DEPTH_BUFFER_BIT, gl.NEAREST)
}

function createAtlas(gl: Gl, size: number, _name: string): Atlas {
  const atlas = { width: size, height: size, texture: depthTexture(gl, size), framebuffer: gl.createFramebuffer() }
  gl.bindFramebuffer(gl.FRAMEBUFFER, atlas.framebuffer)
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, atlas.texture, 0)
  gl.drawBuffers([gl.NONE])
  gl.readBuffer(gl.NONE)
  expectComplete(gl, atlas)
  return { ...atlas, isUsed: [] }
}

/** One that shaders compare depths with. Every scene program needs one bound, even in a frame without shadows. */
export function depthTexture(gl: Gl, size: number): WebGLTexture {
  const texture = createTexture(gl, { width: size, height: size, format: gl.DEPTH_COMPONENT16 })
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
  return texture
}
