import { clamp, wrap } from 'skerry/core'
import { drawnWaves, first, Sea, SeaMaterial, type Picture } from 'skerry/systems'
import { createGeometry, gridVertices, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture, pictureTexture, withAnisotropy } from '../gpu/textures.ts'
import { drawGeometry, Frame } from '../scene/frame.ts'
import { prepareProgram, sceneSources } from '../scene/program.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { rippleTexture } from './ripples.ts'
import { visibleWedges, WEDGES } from './sea-mesh.ts'
import fragment from './sea.frag.glsl?raw'
import vertex from './sea.vert.glsl?raw'
import { waveUniforms } from './wave-uniforms.ts'
import waves from './waves.glsl?raw'

export const SEA_SHADER = sceneSources(waves + vertex, waves + fragment, { NO_RANGE: true })
const SIMPLE_SEA_SHADER = sceneSources(waves + vertex, waves + fragment, { NO_RANGE: true, SIMPLE: true })

/** Draws the sea's surface, from the reflection and the refraction. */
export const SeaRenderSystem = defineDrawing('SeaRenderSystem', (context) => {
  const { world, gl, view, keep } = context
  const sea = first(world, Sea)
  if (!sea || view.kind !== 'main') return undefined
  const { lens, preset, pictures } = world.resource(Frame)!
  const material = first(world, SeaMaterial) ?? SeaMaterial.defaults
  const segments = Math.round(preset.seaRings / 20)
  const wedges = visibleWedges(lens)
  const [x, y, z] = view.origin
  const drawn = drawnWaves(world)!
  const wind = clamp(sea.windSpeed / Sea.defaults.windSpeed, 0, 1.6)
  const { textureSize } = material
  const uniforms = {
    ...waveUniforms(drawn, sea.windDirection, view.origin),
    u_mesh: [wedges.first * segments, segments, WEDGES * segments, preset.seaRings],
    u_meshScale: Math.max(1.5, 0.6 * Math.abs(y - sea.level)),
    u_mirror: pictures.reflection?.texture ?? keep(emptyTexture),
    u_mirrorProjection: (pictures.reflection?.view ?? view).viewProjection,
    u_underwater: pictures.refraction?.texture ?? keep(emptyTexture),
    u_pixel: [1 / view.width, 1 / view.height, 1 / view.focalLength],
    u_rippleMap: withAnisotropy(gl, keep(rippleTexture), preset.anisotropy),
    u_rippleSlope: material.ripples * Math.sqrt(wind) * (sea.waves ? 1 : 0.3),
    u_reflection: material.reflection,
    u_distortion: material.distortion,
    u_dispersion: material.dispersion,
    u_glitter: material.glitter,
    u_foam: material.foam,
    u_whitecaps: sea.model === 'gerstner' ? clamp((sea.windSpeed - 3) / 12) : 0,
    u_texture: material.texture && withAnisotropy(gl, keep(waterTexture, material.texture), preset.anisotropy),
    u_textureMap: [
      wrap((x - drawn.drift) / textureSize, 1),
      wrap(z / textureSize, 1),
      1 / textureSize,
      material.textureOpacity,
    ],
  }
  const use = prepareProgram(context, material.texture ? SIMPLE_SEA_SHADER : SEA_SHADER, uniforms, SEA_SHADER)
  if (!use) return undefined
  const wedge = keep(createWedge, segments, preset.seaRings)
  return {
    sea() {
      gl.disable(gl.CULL_FACE)
      use()
      drawGeometry(context, wedge, wedges.count)
    },
  }
})

function createWedge(gl: Gl, segments: number, rings: number): Geometry {
  return createGeometry(gl, gridVertices(segments, rings))
}

function waterTexture(gl: Gl, picture: Picture): WebGLTexture {
  return pictureTexture(gl, picture, true)
}

/** Stands in for a pass that is switched off: all sky, and all deep. */
function emptyTexture(gl: Gl): WebGLTexture {
  return createTexture(gl, { width: 1, height: 1 })
}
