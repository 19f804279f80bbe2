import type { LivePane } from 'skerry/devtools'
import {
  createNoiseSource,
  editState,
  first,
  NOISE_PRESETS,
  Terrain,
  TerrainMaterial,
  type EndlessSource,
  type NoiseOptions,
  type NoiseRecipe,
} from 'skerry/systems'
import type { BindingParams } from 'tweakpane'
import { materialFor } from '../scenes/endless.ts'
import type { Session } from '../session.ts'
import { STROKES } from '../storage/work-state.ts'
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
export function addNoiseControls(live: LivePane, session: Session): void {
  const { world } = session
  const source = first(world, Terrain)?.source
  if (!source || !('recipe' in source) || !source.recipe) return
  const folder = live.pane.addFolder({ title: 'Endless ground' })
  let applied = source.recipe
  let recipe = applied
  let preset = presetOf(recipe)
  let timer = 0

  function change(options: NoiseOptions): void {
    const source = createNoiseSource(options)
    recipe = source.recipe!
    applySoon(source)
  }

  function applySoon(source: EndlessSource): void {
    clearTimeout(timer)
    timer = window.setTimeout(() => apply(source).catch(showError), PAUSE)
  }

  async function apply(source: EndlessSource): Promise<void> {
    // A question in mid-drag would take the button's release from the slider.
    if (mayHaveStrokes(session) && folder.element.matches(':active')) return applySoon(source)
    if (await replaceGround(session, source)) applied = source.recipe!
    else {
      recipe = applied
      preset = presetOf(applied)
    }
  }

  live.bind(
    folder,
    'preset',
    () => preset,
    (name) => {
      preset = name
      change({ preset: name as NoiseOptions['preset'], seed: recipe.seed })
    },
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

function presetOf(recipe: NoiseRecipe): string {
  return Object.entries(NOISE_PRESETS).find(([, { wavelength }]) => wavelength === recipe.wavelength)?.[0] ?? 'islands'
}

/** A saved world's strokes are in no history. */
function mayHaveStrokes({ world, loadedSource }: Session): boolean {
  return editState(world).revision > 0 || first(world, Terrain)?.source === loadedSource
}

/** Strokes do not carry over to other ground, so the user is asked, and their record is left as it is. */
async function replaceGround(session: Session, source: EndlessSource): Promise<boolean> {
  const { world, autosave, address } = session
  if (mayHaveStrokes(session)) {
    if (!confirm('This makes the ground again, without any sculpting and painting. Go on?')) return false
    if (!(await autosave.mayLeave())) return false
    autosave.leaveRecord()
  }
  world.set(world.single(Terrain), Terrain, { source })
  world.set(world.single(Terrain), TerrainMaterial, materialFor(source))
  const fields = ['Terrain.source', 'TerrainMaterial.ramp', 'TerrainMaterial.slopePower', STROKES]
  address.amend({ seed: undefined, noise: JSON.stringify(source.recipe) }, fields)
  return true
}
