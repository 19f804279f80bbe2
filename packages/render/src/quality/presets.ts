export const QUALITIES = ['minimal', 'low', 'medium', 'high', 'auto'] as const
export type Quality = (typeof QUALITIES)[number]
export type FixedQuality = Exclude<Quality, 'auto'>

export interface QualityPreset {
  /** @internal Pixels by which the drawn ground may be off. */
  readonly heightError: number
  /** @internal Pixels that one texel of the ground's normals may cover. */
  readonly texelSize: number
  /** @internal Pixels that one texel of the ground's baked colours may cover. Nearer than that, its surfaces are worked out by the pixel. */
  readonly bakedTexelSize: number
  /** @internal The mirror's share of the screen's width. With 0 there is none, and water mirrors the sky alone. */
  readonly reflection: number
  /** @internal Whether water bends what lies under it. If not, it is blended over that. */
  readonly refraction: boolean
  /** @internal Rings of the sea's mesh. */
  readonly seaRings: number
  readonly anisotropy: number
  /** @internal How edges are smoothed. Multisampling is the best, and takes the most memory and time. */
  readonly edges: 'hard' | 'filtered' | 'multisampled'
  /** Scales the distances at which scattered things are drawn, and drawn in full. */
  readonly scatter: number
  /** @internal Pixels of radius under which a mesh is left out. */
  readonly smallestMesh: number
  /** Metres at which grass begins to thin out, and at which it ends. With 0 there is none. */
  readonly grass: readonly [number, number]
  /** Whether shaders add their finest layer: second surfaces, fine ripples, dispersion, caustics, cloud edges. */
  readonly fineDetail: boolean
  /** Whether the ground, the sea, the sky and impostors have their plainest shaders, and scatter casts no shadows. */
  readonly isPlain: boolean
  /** Metres from the eye to which each shadow cascade reaches, and the texels along one's side. */
  readonly shadowEnds: readonly number[]
  /** @internal */
  readonly shadowTexels: number
}

export const PRESETS: Record<FixedQuality, QualityPreset> = {
  minimal: {
    heightError: 5,
    texelSize: 6,
    bakedTexelSize: Infinity,
    reflection: 0,
    refraction: false,
    seaRings: 40,
    anisotropy: 1,
    edges: 'hard',
    scatter: 0.35,
    smallestMesh: 1.2,
    grass: [0, 0],
    fineDetail: false,
    isPlain: true,
    shadowEnds: [16],
    shadowTexels: 384,
  },
  low: {
    heightError: 6,
    texelSize: 5,
    bakedTexelSize: 8,
    reflection: 0.3,
    refraction: true,
    seaRings: 56,
    anisotropy: 1,
    edges: 'filtered',
    scatter: 0.6,
    smallestMesh: 0.25,
    grass: [3.2, 22],
    fineDetail: false,
    isPlain: false,
    shadowEnds: [32],
    shadowTexels: 1024,
  },
  medium: {
    heightError: 1.9,
    texelSize: 3,
    bakedTexelSize: 3,
    reflection: 0.4,
    refraction: true,
    seaRings: 96,
    anisotropy: 1,
    edges: 'filtered',
    scatter: 1,
    smallestMesh: 0.25,
    grass: [5, 36],
    fineDetail: true,
    isPlain: false,
    shadowEnds: [14, 50, 180],
    shadowTexels: 1024,
  },
  high: {
    heightError: 1.2,
    texelSize: 2.6,
    bakedTexelSize: 1.3,
    reflection: 0.6,
    refraction: true,
    seaRings: 192,
    anisotropy: 8,
    edges: 'multisampled',
    scatter: 1.8,
    smallestMesh: 0.1,
    grass: [9, 56],
    fineDetail: true,
    isPlain: false,
    shadowEnds: [10, 30, 90, 280],
    shadowTexels: 1536,
  },
}
