// From a frame's typed data to what its shaders read. Nothing is read back from here.
import { mat4, vec3 } from 'gl-matrix'
import { wrap } from 'skerry/core'
import type { Gl } from '../gpu/keeper.ts'
import type { SharedTextures } from '../gpu/texture-units.ts'
import { createTexture, noiseTexture, withAnisotropy } from '../gpu/textures.ts'
import type { BlockValues } from '../gpu/uniform-block.ts'
import type { FRAME_MEMBERS, VIEW_MEMBERS } from './blocks.ts'
import type { FrameData } from './frame-data.ts'
import { PATTERN_PERIOD, type SceneView, type ViewKind } from './view.ts'

const HOUR = 3600
const NO_SEA = -1e6
const ZERO = [0, 0, 0, 0]
const ZERO_3 = [0, 0, 0]
const ZERO_2 = [0, 0]
const IDENTITY = /* @__PURE__ */ mat4.create()
/** Metres in which gusts repeat. Its twin is in plants.glsl. */
const GUST_PERIOD = 64
const GROUND_ALBEDO = [0.17, 0.18, 0.11]
/** Their twins are in scene.glsl. */
const VIEW_NUMBERS: Record<ViewKind, number> = { screen: 0, camera: 0, reflection: 1, shadow: 3, map: 3 }

export function frameValues(frame: FrameData): BlockValues<typeof FRAME_MEMBERS> {
  const { light, atmosphere, adaptation, water, lightMaps, shadows, time } = frame
  const [x, y, z] = frame.screen.origin
  const [east, south] = atmosphere.wind
  const ambient = vec3.multiply([0, 0, 0], light.ambient, adaptation.tint)
  const onGround = vec3.scaleAndAdd([0, 0, 0], ambient, light.direct, light.direction[1])
  return {
    u_camera: [wrap(x, PATTERN_PERIOD), y, wrap(z, PATTERN_PERIOD)],
    u_worldTime: wrap(Math.max(0, time), HOUR),
    u_lightDirection: light.direction,
    u_exposure: light.exposure * adaptation.gain,
    u_direct: light.direct,
    u_fineDetail: frame.quality.fineDetail,
    u_ambient: ambient,
    u_hasLamps: frame.lamps !== undefined,
    u_groundBounce: vec3.multiply(onGround, onGround, GROUND_ALBEDO),
    u_seaLevel: water?.level ?? NO_SEA,
    u_haze: [atmosphere.density + adaptation.mist, atmosphere.base, atmosphere.range],
    u_clearDepth: water?.clearDepth ?? 0,
    u_windAndGusts: [east, south, wrap((x - east * time) / GUST_PERIOD, 1), wrap((z - south * time) / GUST_PERIOD, 1)],
    u_sunBearing: light.sunBearing,
    u_lightEdges: lightMaps?.edges ?? ZERO_2,
    u_nearLightMap: lightMaps?.near ?? ZERO,
    u_farLightMap: lightMaps?.far ?? ZERO,
    u_shadowing: lightMaps?.strengths ?? ZERO_2,
    u_absorption: water?.absorption ?? ZERO_3,
    u_waterColour: water?.glow ?? ZERO_3,
    u_lensWaterline: water?.lens.line ?? ZERO_3,
    u_seaMurk: water?.murk ?? ZERO_3,
    u_shadowLayout: shadows?.layout ?? ZERO_3,
    u_shadowAxes: shadows?.axes ?? IDENTITY,
    u_shadowCascades: shadows?.cascades ?? IDENTITY,
    u_shadowMaps: shadows?.maps ?? IDENTITY,
  }
}

export function viewValues(frame: FrameData, view: SceneView): BlockValues<typeof VIEW_MEMBERS> {
  return {
    u_viewProjection: view.viewProjection,
    u_eye: vec3.subtract([0, 0, 0], view.eye, view.origin),
    u_view: VIEW_NUMBERS[view.kind],
    u_viewRight: view.axes[0],
    u_hasShadows: hasShadows(frame, view),
    u_viewUp: view.axes[1],
    u_isLensWet: isLensWet(frame, view),
    u_viewAhead: view.axes[2],
    u_viewNear: view.near,
    u_viewPixel: [1 / view.width, 1 / view.height, 1 / view.focalLength],
  }
}

export function sharedTextures(frame: FrameData, view: SceneView): SharedTextures {
  const { gl, keep } = frame
  const blanks = keep(createBlanks)
  return {
    u_skyTable: frame.light.skyTable,
    u_noise: withAnisotropy(gl, keep(noiseTexture), frame.quality.anisotropy),
    u_lightMaps: frame.lightMaps?.texture ?? blanks.array,
    // A shadow map cannot be read while it is drawn.
    u_shadowAtlas: hasShadows(frame, view) ? frame.shadows!.atlas : blanks.depth,
    u_lampTable: frame.lamps?.table ?? blanks.colour,
  }
}

function hasShadows({ shadows }: FrameData, { kind }: SceneView): boolean {
  return shadows !== undefined && kind !== 'shadow' && kind !== 'map'
}

export function isLensWet({ water }: FrameData, { kind }: SceneView): boolean {
  return kind === 'screen' && water !== undefined && water.lens.side !== 'above'
}

/** Every sampler needs a texture of its kind, even in a frame that does not read it. */
export function createBlanks(gl: Gl): Record<'colour' | 'array' | 'depth', WebGLTexture> {
  const depth = createTexture(gl, { width: 1, height: 1, format: gl.DEPTH_COMPONENT16 })
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
  return {
    depth,
    colour: createTexture(gl, { width: 1, height: 1 }),
    array: createTexture(gl, { width: 1, height: 1, layers: 1 }),
  }
}
