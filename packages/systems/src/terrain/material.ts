import { defineComponent, type Vector3 } from 'skerry/core'
import type { Picture } from '../picture.ts'
import type { Imagery } from './stream.ts'
import { BASE_SURFACES, LAYERS, RAMP, SURFACE, type GENERATED_TEXTURES } from './material-rules.ts'
import { BOUND, SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** What one kind of ground looks like. */
export interface Surface {
  /** A generated texture, or an image that tiles. */
  texture: (typeof GENERATED_TEXTURES)[number] | Picture
  /** Metres across one repeat. */
  size: number
  /** Multiplies the texture, in linear light. Defaults to white. */
  tint?: Vector3
}

export interface DebrisSurface extends Omit<Surface, 'texture'> {
  texture: Surface['texture'] | 'litter' | 'scree'
}

/** At this many metres above the sea, level ground is all of this surface. Between stops, surfaces blend. */
export interface RampStop {
  height: number
  surface: (typeof BASE_SURFACES)[number]
}

/** A ramp from sand through grass and rock to snow, with the beach's top and the snow line in metres above the sea. */
export function altitudeRamp({ beach = 3.5, snowLine = 620 } = {}): RampStop[] {
  const rise = Math.max(1e-3, snowLine - beach)
  return [
    { height: beach - Math.min(beach / 7, rise * 0.1), surface: 'sand' },
    { height: beach, surface: 'grass' },
    { height: beach + rise * 0.62, surface: 'grass' },
    { height: beach + rise * 0.85, surface: 'rock' },
    { height: beach + rise * 0.96, surface: 'rock' },
    { height: beach + rise * 1.04, surface: 'snow' },
  ]
}

/** How the terrain is drawn. To change an object field, give it a new object. */
export const TerrainMaterial = defineComponent(
  'TerrainMaterial',
  {
    ramp: altitudeRamp(),
    /** Ground is bare rock where (normal . up) to this power falls under a half. */
    slopePower: 3,
    /** How far noise moves the borders between surfaces. With 0 they are contour lines. */
    irregularity: 1,
    sand: { texture: 'sand', size: 4 } as Surface,
    grass: { texture: 'grass', size: 4 } as Surface,
    rock: { texture: 'rock', size: 8 } as Surface,
    snow: { texture: 'snow', size: 8 } as Surface,
    /** What takes the place of grass under a wood, and at the foot of a cliff. To queries, both are grass. */
    litter: { texture: 'litter', size: 2.5 } as DebrisSurface,
    scree: { texture: 'scree', size: 4 } as DebrisSurface,
    /** The four surfaces that the blend map's red, green, blue and alpha weigh. */
    layers: [
      { texture: 'dirt', size: 4 },
      { texture: 'grass', size: 4 },
      { texture: 'gravel', size: 2 },
      { texture: 'sand', size: 4 },
    ] as Surface[],
    /** Covers a finite map, north row first. An alpha of 255 throughout counts as no alpha. */
    blendMap: undefined as Picture | undefined,
    /** Covers a finite map in place of the base surfaces. */
    colourMap: undefined as Picture | undefined,
    /** Tiled over the colour map, as colour + detail - 0.5. */
    detailMap: undefined as Picture | undefined,
    /** Metres across one repeat of the detail map. */
    detailSize: 32,
    /** From `openImagery`: pictures to drape over a stream. The surfaces take over from them close by. */
    imagery: undefined as Imagery | undefined,
    /** Ground below this height is not drawn. */
    hideBelow: -Infinity,
    /** The share of a finite map's width, from each edge, over which it fades into the haze. */
    edgeFade: 0,
    /** Draws mirror images of a finite map round it, which fade into the distance. They are only seen, and nothing stands on them. */
    surround: false,
    /** Strengths, where 0 is off. */
    bump: 1,
    specular: 1,
    shadows: 1,
    occlusion: 1,
    wetness: 1,
    debris: 1,
    /** At 1, surfaces meet by height, with broken edges. At 0 they blend. */
    crispness: 1,
  },
  {
    shared: [...BASE_SURFACES, 'litter', 'scree', 'layers', 'blendMap', 'colourMap', 'detailMap'],
    ...SAVED_AND_FINITE,
    fields: {
      ramp: RAMP,
      sand: SURFACE,
      grass: SURFACE,
      rock: SURFACE,
      snow: SURFACE,
      litter: SURFACE,
      scree: SURFACE,
      layers: LAYERS,
      hideBelow: BOUND,
      edgeFade: { range: [0, 0.5] },
      crispness: SHARE,
    },
  },
)
