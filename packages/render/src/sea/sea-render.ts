import { clamp, first, waveLag, wrap } from '@skerry/systems/internal'
import { Sea, SeaMaterial, type Picture } from 'skerry/systems'
import type { ProgramInfo } from 'twgl.js'
import { createGeometry, gridArrays, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createShader, type Shader } from '../gpu/shader.ts'
import { createTexture, pictureTexture } from '../gpu/textures.ts'
import cover from '../scene/cover.glsl?raw'
import { drawGeometry, Frame } from '../scene/frame.ts'
import { defineRenderSystem, useSceneShader } from '../scene/render-system.ts'
import { rippleTexture } from './ripples.ts'
import { visibleWedges, WEDGES } from './sea-mesh.ts'
import fragment from './sea.frag.glsl?raw'
import vertex from './sea.vert.glsl?raw'
import { waveUniforms } from './wave-uniforms.ts'
import waves from './waves.glsl?raw'

/** Draws the sea's surface, from the reflection and the refraction. */
export const SeaRenderSystem = defineRenderSystem({
  name: 'SeaRenderSystem',
  layer: 'sea',
  draw(context) {
    const { world, gl, view, keep } = context
    const sea = first(world, Sea)
    if (!sea || view.kind !== 'main') return
    const { lens, preset, pictures } = world.resource(Frame)!
    const material = first(world, SeaMaterial) ?? SeaMaterial.defaults
    const shader = keep(createSeaShader, preset.fineDetail, material.texture !== undefined, 'u_cover' in view.uniforms)
    const segments = Math.round(preset.seaRings / 20)
    const wedges = visibleWedges(lens)
    const [x, y, z] = view.origin
    const lag = waveLag(world)
    const wind = clamp(sea.windSpeed / Sea.defaults.windSpeed, 0, 1.6)
    const { textureSize } = material
    gl.disable(gl.CULL_FACE)
    const program = useSceneShader(context, shader, {
      ...waveUniforms(sea, lag, view.origin),
      u_mesh: [wedges.first * segments, segments, WEDGES * segments, preset.seaRings],
      u_meshScale: Math.max(1.5, 0.6 * Math.abs(y - sea.level)),
      u_mirror: pictures.reflection?.texture ?? keep(emptyTexture),
      u_mirrorProjection: (pictures.reflection?.view ?? view).viewProjection,
      u_underwater: pictures.refraction?.texture ?? keep(emptyTexture),
      u_pixel: [1 / view.width, 1 / view.height, 1 / view.focalLength],
      u_rippleMap: keep(rippleTexture, preset.anisotropy),
      u_rippleSlope: material.ripples * Math.sqrt(wind) * (sea.waves ? 1 : 0.3),
      u_reflection: material.reflection,
      u_distortion: material.distortion,
      u_dispersion: material.dispersion,
      u_glitter: material.glitter,
      u_foam: material.foam,
      u_whitecaps: sea.model === 'gerstner' ? clamp((sea.windSpeed - 3) / 12) : 0,
      u_texture: material.texture && keep(waterTexture, material.texture, preset.anisotropy),
      u_textureMap: [
        wrap((x - sea.drift - lag * sea.driftSpeed) / textureSize, 1),
        wrap(z / textureSize, 1),
        1 / textureSize,
        material.textureOpacity,
      ],
    })
    drawGeometry(context, keep(createWedge, program, segments, preset.seaRings), wedges.count)
  },
})

function createSeaShader(_gl: Gl, fine: boolean, simple: boolean, covered: boolean): Shader {
  const defines = { NO_RANGE: true, VIEW: 'MAIN', FINE: fine, SIMPLE: simple, COVER: covered }
  return createShader(cover + waves + vertex, waves + fragment, defines)
}

function createWedge(gl: Gl, program: ProgramInfo, segments: number, rings: number): Geometry {
  return createGeometry(gl, program, gridArrays(segments, rings))
}

function waterTexture(gl: Gl, picture: Picture, anisotropy: number): WebGLTexture {
  return pictureTexture(gl, picture, true, anisotropy)
}

/** Stands in for a pass that is switched off: all sky, and all deep. */
function emptyTexture(gl: Gl): WebGLTexture {
  return createTexture(gl, { width: 1, height: 1 })
}
