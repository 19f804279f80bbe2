// The two uniform blocks that every scene shader has. Positions are metres from the screen's camera.
import { UniformBlock } from '../gpu/uniform-block.ts'

export const FRAME_MEMBERS = {
  /** The camera's place. x and z repeat every 8,192 m, which keeps them precise: patterns must repeat within that too. */
  u_camera: 'vec3',
  /** Seconds on the world's clock. It starts again every hour, which keeps it precise. */
  u_worldTime: 'float',
  u_lightDirection: 'vec3',
  u_exposure: 'float',
  u_direct: 'vec3',
  u_fineDetail: 'bool',
  u_ambient: 'vec3',
  u_hasLamps: 'bool',
  /** What a white surface that faces down gives back of the sunlit ground. */
  u_groundBounce: 'vec3',
  /** Far below everything where there is no sea. */
  u_seaLevel: 'float',
  /** Density at the haze's base, the height of that, and the range at which haze hides all. */
  u_haze: 'vec3',
  u_clearDepth: 'float',
  /** The wind's velocity in x and z, and the camera's place in the noise that it blows along. */
  u_windAndGusts: 'vec4',
  u_sunBearing: 'vec2',
  u_lightEdges: 'vec2',
  u_nearLightMap: 'vec4',
  u_farLightMap: 'vec4',
  u_shadowing: 'vec2',
  u_absorption: 'vec3',
  u_waterColour: 'vec3',
  u_lensWaterline: 'vec3',
  u_seaMurk: 'vec3',
  u_shadowLayout: 'vec3',
  u_shadowAxes: 'mat4',
  u_shadowCascades: 'mat4',
  u_shadowMaps: 'mat4',
} as const

export const VIEW_MEMBERS = {
  u_viewProjection: 'mat4',
  /** Where this view is seen from. */
  u_eye: 'vec3',
  /** MAIN for a camera, REFLECTION, or SHADOW_VIEW for a flat picture. */
  u_view: 'int',
  /** Its axes, each reaching the picture's edge from one metre away. */
  u_viewRight: 'vec3',
  u_hasShadows: 'bool',
  u_viewUp: 'vec3',
  u_isLensWet: 'bool',
  u_viewAhead: 'vec3',
  u_viewNear: 'float',
  /** A pixel's share of the picture's width and height, and its radians. */
  u_viewPixel: 'vec3',
} as const

export const FRAME_BLOCK = /* @__PURE__ */ new UniformBlock('FrameBlock', FRAME_MEMBERS)
export const VIEW_BLOCK = /* @__PURE__ */ new UniformBlock('ViewBlock', VIEW_MEMBERS)
