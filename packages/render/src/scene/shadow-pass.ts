import { defineResource, defineSystem, type Vector3 } from 'skerry/core'
import { first } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import type { Gl } from '../gpu/keeper.ts'
import { expectComplete } from '../gpu/target.ts'
import { createTexture } from '../gpu/textures.ts'
import { Renderer } from '../quality/settings.ts'
import { fitCascades, lightAxes, placeOf, shadowView, type Cascade } from './cascades.ts'
import { blaming, prepareDrawings, resetState } from './draw-view.ts'
import { Frame } from './frame.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './passes.ts'
import { createView } from './view.ts'

const LastCascades = defineResource('LastCascades', (): Cascade[] => [], { transient: true })

/** Depth is pushed back by this many of its own steps across a texel, which a surface needs as the light grazes it. */
const SLOPE_BIAS = 2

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
    const axes = lightAxes(uniforms.u_lightDirection as Vector3)
    const cascades = fitCascades(lens, axes, preset.shadowEnds, texels, world.resource(LastCascades))
    world.setResource(LastCascades, cascades)

    const { texture, framebuffer } = keep(createAtlas, across * texels)
    const main = createView('main', lens, gl.drawingBufferWidth, gl.drawingBufferHeight, uniforms)
    const casters = frame.drawings.filter(({ castsShadow }) => castsShadow)
    const tiles = cascades.map((cascade, index) => {
      const context = { world, gl, keep, framebuffer, view: shadowView(main, cascade, index, axes, texels) }
      return { context, prepared: prepareDrawings(context, casters).filter(({ draws }) => draws?.solid) }
    })
    if (tiles.every(({ prepared }) => prepared.length === 0)) return

    resetState(tiles[0].context, false)
    gl.clearDepth(1)
    gl.clear(gl.DEPTH_BUFFER_BIT)
    for (const [index, { context, prepared }] of tiles.entries())
      for (const { name, draws } of prepared) {
        resetState(context, false)
        gl.viewport((index & 1) * texels, (index >> 1) * texels, texels, texels)
        gl.enable(gl.POLYGON_OFFSET_FILL)
        gl.polygonOffset(SLOPE_BIAS, 1)
        blaming(gl, name, draws!.solid!)
      }
    Object.assign(uniforms, {
      u_hasShadows: true,
      u_shadowAtlas: texture,
      u_shadowAxes: axes.flat(),
      u_shadowCascades: cascades.flatMap((cascade) => placeOf(cascade, axes, main.origin)),
      u_shadowLayout: [cascades.length, 1 / across, 1 / texels],
    })
  },
})

function createAtlas(gl: Gl, size: number): { texture: WebGLTexture; framebuffer: WebGLFramebuffer } {
  const atlas = { width: size, height: size, texture: depthTexture(gl, size), framebuffer: gl.createFramebuffer() }
  gl.bindFramebuffer(gl.FRAMEBUFFER, atlas.framebuffer)
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, atlas.texture, 0)
  gl.drawBuffers([gl.NONE])
  gl.readBuffer(gl.NONE)
  expectComplete(gl, atlas)
  return atlas
}

/** One that shaders compare depths with. Every scene program needs one bound, even in a frame without shadows. */
export function depthTexture(gl: Gl, size: number): WebGLTexture {
  const texture = createTexture(gl, { width: size, height: size, format: gl.DEPTH_COMPONENT16 })
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
  return texture
}
