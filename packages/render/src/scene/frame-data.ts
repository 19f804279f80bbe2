import type { World } from 'skerry/core'
import type { Gl, Keep } from '../gpu/keeper.ts'
import type { QualityPreset } from '../quality/presets.ts'
import type { Adaptation, Atmosphere, Canopy, DrawnGround, Lamps, Light } from './environment.ts'
import type { LightMaps, Shadows, Water } from './environment.ts'
import type { RenderFigures } from './stats.ts'
import type { Lens, SceneView } from './view.ts'

/** What the systems of one frame hand to each other. */
export interface FrameData {
  readonly world: World
  readonly gl: Gl
  readonly keep: Keep
  readonly quality: QualityPreset
  readonly antialias: boolean
  /** Seconds on the world's clock at the moment that is shown. */
  readonly time: number
  /** Milliseconds that each kind of background work, such as baking light, may take. */
  readonly spareTime: number
  /** Set `settled` to false while anything in view lacks its full detail. */
  readonly stats: RenderFigures
  /** The screen's camera, and its view. */
  readonly lens: Lens
  readonly screen: SceneView
  /** Every view so far, the screen's first. */
  readonly views: readonly SceneView[]

  light: Light
  atmosphere: Atmosphere
  adaptation: Adaptation
  water?: Water
  /** @internal */
  shadows?: Shadows
  /** @internal */
  lamps?: Lamps
  /** @internal */
  lightMaps?: LightMaps
  canopy?: Canopy
  ground?: DrawnGround
  /**
   * @internal
   * Where the ground hides the water. For each of some equal sectors round the screen's eye, from +x toward +z, the metres
   * within which no water shows: Infinity if none does. Undefined where nothing is known to hide it.
   */
  waterHiddenTo?: Float32Array
  /** @internal Whether water shows what lies under it. */
  hasRefraction?: boolean
  /** @internal The water's mirror image, in linear light. Its alpha is 0 where it shows sky. */
  mirror?: { readonly texture: WebGLTexture; readonly view: SceneView }
}
