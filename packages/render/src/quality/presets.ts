export const QUALITIES = ['low', 'medium', 'high', 'auto'] as const
export type Quality = (typeof QUALITIES)[number]
export type FixedQuality = Exclude<Quality, 'auto'>

export interface QualityPreset {
  /** Pixels by which the drawn ground may be off. */
  heightError: number
  /** Pixels that one texel of the ground's normals may cover. */
  texelSize: number
  /** The sea's two pictures, as shares of the screen's width. */
  reflection: number
  refraction: number
  /** Rings of the sea's mesh. */
  seaRings: number
  anisotropy: number
  /** How edges are smoothed. Multisampling is the best, and takes the most memory and time. */
  edges: 'filtered' | 'multisampled'
  /** Scales the distances at which scattered things are drawn, and drawn in full. */
  scatter: number
  /** Metres at which grass begins to thin out, and at which it ends. */
  grass: [number, number]
  /** Whether shaders add their finest layer: second surfaces, fine ripples, dispersion, caustics, cloud edges. */
  fineDetail: boolean
  /** Metres from the eye to which each shadow cascade reaches, and the texels along one's side. */
  shadowEnds: number[]
  shadowTexels: number
}

export const PRESETS: Record<FixedQuality, QualityPreset> = {
  low: {
    heightError: 6,
    texelSize: 5,
    reflection: 0.3,
    refraction: 0.35,
    seaRings: 56,
    anisotropy: 1,
    edges: 'filtered',
    scatter: 0.6,
    grass: [3.2, 22],
    fineDetail: false,
    shadowEnds: [32],
    shadowTexels: 1024,
  },
  medium: {
    heightError: 1.9,
    texelSize: 3,
    reflection: 0.4,
    refraction: 0.5,
    seaRings: 96,
    anisotropy: 1,
    edges: 'filtered',
    scatter: 1,
    grass: [5, 36],
    fineDetail: true,
    shadowEnds: [14, 50, 180],
    shadowTexels: 1024,
  },
  high: {
    heightError: 1.2,
    texelSize: 2.6,
    reflection: 0.6,
    refraction: 0.8,
    seaRings: 192,
    anisotropy: 8,
    edges: 'multisampled',
    scatter: 1.8,
    grass: [9, 56],
    fineDetail: true,
    shadowEnds: [10, 30, 90, 280],
    shadowTexels: 1536,
  },
}
