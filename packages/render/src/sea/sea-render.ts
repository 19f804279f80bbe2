import { clamp, wrap } from 'skerry/core'
import { drawnWaves, first, Sea, SeaMaterial, type Picture } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import type { Shader } from '../gpu/link.ts'
import { pictureTexture, withAnisotropy } from '../gpu/textures.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import { showsWater } from '../passes/systems.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import { createBlanks, isLensWet } from '../scene/block-values.ts'
import type { Frame } from '../scene/frame.ts'
import { defineShader, type Defines } from '../scene/shader.ts'
import { isCameraView, type SceneView } from '../scene/view.ts'
import plainFragment from './plain-sea.frag.glsl?raw'
import { rippleTexture } from './ripples.ts'
import { chooseWedges, createSeaMesh, WEDGES } from './sea-mesh.ts'
import fragment from './sea.frag.glsl?raw'
import vertex from './sea.vert.glsl?raw'
import { createWaveUniforms, updateWaveUniforms } from './wave-uniforms.ts'
import waves from './waves.glsl?raw'

function seaShader(source: string, defines?: Defines): Shader {
  return defineShader(waves + vertex, waves + source, { NO_RANGE: true, ...defines })
}

const LEAN = seaShader(fragment)
const FULL = seaShader(fragment, { RARE: true })
const PLAIN = seaShader(plainFragment)
const PAINTED = seaShader(fragment, { RARE: true, SIMPLE: true })
export const SEA_SHADERS = [LEAN, FULL, PLAIN]

/** The mesh's scale: the least, and what each metre of the eye's height over the water adds. */
const LEAST_SCALE = 1.5
const SCALE_BY_HEIGHT = 0.6
/** Times the default wind, past which ripples grow no steeper. And what is left of them on a sea with no waves. */
const STRONGEST_WIND = 1.6
const STILL_RIPPLES = 0.3
/** Metres a second at which crests begin to break, and how much more it takes for all to. */
const WHITECAPS_FROM = 3
const WHITECAPS_SPAN = 12
const DRY_LENS = [0, 0, 0, 0]

/** Draws the sea's surface, in the frames in which it shows. */
export const SeaRenderSystem = defineDrawSystem({
  name: 'SeaRenderSystem',
  prepare(frame) {
    if (!frame.water) return
    const views = frame.views.filter((view) => isCameraView(view) && (view.kind !== 'screen' || showsWater(frame)))
    const material = views.length > 0 && materialUniforms(frame)
    if (material) for (const view of views) submit(frame, view, material)
  },
})

function submit(frame: Frame, view: SceneView, material: Uniforms): void {
  const { gl, keep, quality } = frame
  const { level, lens } = frame.water!
  const isScreen = view.kind === 'screen'
  const mirror = isScreen ? frame.mirror : undefined
  const mesh = keep(createSeaMesh, quality.seaRings, view.name)
  const scale = Math.max(LEAST_SCALE, SCALE_BY_HEIGHT * Math.abs(view.eye[1] - level))
  const shader = shaderFor(frame, view)
  frame.submit(view, {
    shader,
    standIn: FULL,
    geometry: mesh.geometry,
    instances: chooseWedges(gl, mesh, view, scale, isScreen ? frame.waterHiddenTo : undefined),
    queue: 'water',
    cull: 'none',
    blend: shader === PLAIN ? 'alpha' : 'none',
    depth: 'write',
    material,
    uniforms: {
      u_mesh: [mesh.segments, WEDGES * mesh.segments, mesh.rings],
      u_meshScale: scale,
      u_lensPlane: isScreen && lens.side === 'across' ? [...lens.plane, 1] : DRY_LENS,
      u_hasMirror: mirror !== undefined,
      u_mirror: mirror?.texture ?? keep(createBlanks).colour,
      u_mirrorProjection: mirror?.view.viewProjection,
    },
  })
}

function shaderFor(frame: Frame, view: SceneView): Shader {
  if (first(frame.world, SeaMaterial)?.texture) return PAINTED
  if (isLensWet(frame, view)) return FULL
  if (frame.quality.isPlain) return PLAIN
  return frame.lamps ? FULL : LEAN
}

function materialUniforms({ world, gl, keep, quality, screen, hasRefraction = false }: Frame): Uniforms {
  const sea = first(world, Sea)!
  const material = first(world, SeaMaterial) ?? SeaMaterial.defaults
  const drawn = drawnWaves(world)!
  const [x, , z] = screen.origin
  const wind = clamp(sea.windSpeed / Sea.defaults.windSpeed, 0, STRONGEST_WIND)
  const { texture, textureSize, textureOpacity } = material
  const blank = hasRefraction ? undefined : keep(createBlanks).colour
  const uniforms = keep(createWaveUniforms)
  updateWaveUniforms(uniforms, drawn, sea.windDirection, screen.origin)
  return Object.assign(uniforms, {
    u_hasRefraction: hasRefraction,
    u_sceneColour: blank,
    u_sceneDepth: blank,
    u_rippleMap: withAnisotropy(gl, keep(rippleTexture), quality.anisotropy),
    u_rippleSlope: material.ripples * Math.sqrt(wind) * (sea.waves ? 1 : STILL_RIPPLES),
    u_reflection: material.reflection,
    u_distortion: material.distortion,
    u_dispersion: material.dispersion,
    u_glitter: material.glitter,
    u_foam: material.foam,
    u_whitecaps: sea.model === 'gerstner' ? clamp((sea.windSpeed - WHITECAPS_FROM) / WHITECAPS_SPAN) : 0,
    u_texture: texture && withAnisotropy(gl, keep(waterTexture, texture), quality.anisotropy),
    u_textureMap: [wrap((x - drawn.drift) / textureSize, 1), wrap(z / textureSize, 1), 1 / textureSize, textureOpacity],
  })
}

function waterTexture(gl: Gl, picture: Picture): WebGLTexture {
  return pictureTexture(gl, picture, true)
}
