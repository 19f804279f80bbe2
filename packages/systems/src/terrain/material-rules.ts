import type { FieldRule } from 'skerry/core'

export const BASE_SURFACES = ['sand', 'grass', 'rock', 'snow'] as const
export const GENERATED_TEXTURES = [...BASE_SURFACES, 'dirt', 'gravel'] as const
const TEXTURE_NAMES: readonly unknown[] = [...GENERATED_TEXTURES, 'litter', 'scree']

type Unchecked = Record<string, unknown> | undefined

function isStop(stop: Unchecked): boolean {
  return Number.isFinite(stop?.height) && BASE_SURFACES.some((surface) => surface === stop?.surface)
}

function isSurface(surface: Unchecked): boolean {
  const texture = surface?.texture
  const hasTexture = typeof texture === 'object' ? texture !== null : TEXTURE_NAMES.includes(texture)
  const { size, tint = [] } = surface ?? {}
  return hasTexture && Number.isFinite(size) && Array.from(tint as number[]).every(Number.isFinite)
}

const STOPS = `a list of at least one { height, surface }, where the surface is one of ${BASE_SURFACES.join(', ')}`
const SURFACE_SHAPE = `{ texture, size }, where the texture is a picture or one of ${GENERATED_TEXTURES.join(', ')}`

export const RAMP: FieldRule = {
  expected: (ramp) => (Array.isArray(ramp) && ramp.length > 0 && ramp.every(isStop) ? undefined : STOPS),
}

export const SURFACE: FieldRule = {
  expected: (surface) => (isSurface(surface as Unchecked) ? undefined : SURFACE_SHAPE),
}

export const LAYERS: FieldRule = {
  expected: (layers) => (Array.isArray(layers) && layers.every(isSurface) ? undefined : `a list of ${SURFACE_SHAPE}`),
}
