import { expectNumber, expectOneOf, expectPositive } from '@skerry/core/internal'

/** Endless ground as plain data, which can go to a worker, into a URL or into a saved world. Lengths are metres. */
export interface NoiseRecipe {
  seed: number
  basis: 'simplex' | 'perlin'
  /** `fbm` rolls. `ridged` is a ridged hybrid multifractal: sharp crests over smooth valleys. */
  fractal: 'fbm' | 'ridged'
  octaves: number
  /** The width of the largest hills. */
  wavelength: number
  /** How much finer each octave is than the last, and how much lower. */
  lacunarity: number
  gain: number
  /** How far the hills rise. */
  height: number
  /** How far the pattern is pushed about, which bends ridges. */
  warp: number
  /** How many times longer hills are from north to south than from east to west. */
  stretch: number
  /** The mean height of the land that the hills stand on. */
  base: number
  /** How far continents rise above `base`, and oceans sink below it. With 0, hills are everywhere alike. */
  continentHeight: number
  continentWavelength: number
  /** Between samples. */
  spacing: number
}

const islands: NoiseRecipe = {
  seed: 1,
  basis: 'simplex',
  fractal: 'ridged',
  octaves: 9,
  wavelength: 4600,
  lacunarity: 2.07,
  gain: 0.46,
  height: 1050,
  warp: 260,
  stretch: 1,
  base: -95,
  continentHeight: 130,
  continentWavelength: 26_000,
  spacing: 2,
}

export const NOISE_PRESETS = {
  islands,
  highlands: {
    ...islands,
    fractal: 'fbm',
    wavelength: 3400,
    gain: 0.45,
    height: 1250,
    base: -60,
    continentHeight: 110,
  },
  alpine: {
    ...islands,
    wavelength: 11_000,
    octaves: 10,
    gain: 0.45,
    height: 2200,
    warp: 320,
    base: 60,
    continentHeight: 0,
  },
  dunes: {
    ...islands,
    octaves: 3,
    wavelength: 420,
    gain: 0.3,
    height: 42,
    warp: 60,
    stretch: 2.6,
    base: 6,
    continentHeight: 0,
  },
} as const satisfies Record<string, NoiseRecipe>

export type NoiseOptions = Partial<NoiseRecipe> & {
  /** The recipe to start from. Defaults to `islands`. */
  preset?: keyof typeof NOISE_PRESETS
}

export function completeRecipe({ preset = 'islands', ...given }: NoiseOptions): NoiseRecipe {
  expectOneOf('preset', preset, Object.keys(NOISE_PRESETS))
  const recipe: NoiseRecipe = { ...NOISE_PRESETS[preset] }
  for (const [name, value] of Object.entries(given)) {
    expectOneOf('A noise option', name, Object.keys(islands))
    if (value !== undefined) Reflect.set(recipe, name, value)
  }
  expectOneOf('basis', recipe.basis, ['simplex', 'perlin'])
  expectOneOf('fractal', recipe.fractal, ['fbm', 'ridged'])
  expectNumber('octaves', recipe.octaves, 1, 16)
  expectNumber('gain', recipe.gain, 0, 1)
  for (const name of ['seed', 'base', 'warp'] as const) expectNumber(name, recipe[name])
  for (const name of ['height', 'continentHeight'] as const) expectNumber(name, recipe[name], 0)
  for (const name of ['wavelength', 'lacunarity', 'stretch', 'continentWavelength', 'spacing'] as const)
    expectPositive(name, recipe[name])
  return recipe
}
