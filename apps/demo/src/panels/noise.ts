import type { LivePane } from 'skerry/devtools'
import {
  createNoiseSource,
  first,
  NOISE_PRESETS,
  Terrain,
  TerrainMaterial,
  type NoiseOptions,
  type NoiseRecipe,
} from 'skerry/systems'
import type { BindingParams } from 'tweakpane'
import { writeAddress } from '../address.ts'
import { materialFor } from '../scenes/endless.ts'
import type { Session } from '../session.ts'
import { showError } from '../ui/notices.ts'
import { choices, range } from './params.ts'

const CONTROLS: Partial<Record<keyof NoiseRecipe, BindingParams>> = {
  seed: { step: 1 },
  basis: choices('simplex', 'perlin'),
  fractal: choices('fbm', 'ridged'),
  octaves: { ...range(1, 14), step: 1 },
  wavelength: range(200, 20_000),
  gain: range(0.2, 0.6),
  height: range(0, 4000),
  warp: range(0, 1500),
  base: range(-400, 400),
  continentHeight: range(0, 500),
}

/** Milliseconds that a slider must rest before the ground is made again. */
const PAUSE = 150

/** Controls for endless ground's recipe, if the terrain has one. */
export function addNoiseControls(live: LivePane, { world, autosave }: Session): void {
  const source = first(world, Terrain)?.source
  if (!source || !('recipe' in source) || !source.recipe) return
  const folder = live.pane.addFolder({ title: 'Endless ground' })
  let recipe = source.recipe
  let preset =
    Object.entries(NOISE_PRESETS).find(([, { wavelength }]) => wavelength === recipe.wavelength)?.[0] ?? 'islands'
  let timer = 0

  function change(options: NoiseOptions): void {
    const source = createNoiseSource(options)
    recipe = source.recipe!
    clearTimeout(timer)
    timer = window.setTimeout(() => apply().catch(showError), PAUSE)

    async function apply(): Promise<void> {
      if (!(await autosave.mayLeave())) return
      world.set(world.single(Terrain), Terrain, { source })
      world.set(world.single(Terrain), TerrainMaterial, materialFor(source))
      autosave.startAfresh()
      writeAddress({ scene: 'endless', seed: undefined, noise: JSON.stringify(recipe) })
    }
  }

  live.bind(
    folder,
    'preset',
    () => preset,
    (name) => change({ preset: (preset = name) as NoiseOptions['preset'], seed: recipe.seed }),
    choices(...Object.keys(NOISE_PRESETS)),
  )
  for (const [name, params] of Object.entries(CONTROLS))
    live.bind(
      folder,
      name === 'continentHeight' ? 'continents' : name,
      () => recipe[name as keyof NoiseRecipe],
      (value) => change({ ...recipe, [name]: value }),
      params,
    )
}
