// The wood that both sides draw: 20,000 trees on rolling ground, with a hundred characters near the path of the eye.
import { createNoise2D } from 'simplex-noise'
import { createRandom } from 'skerry/core'
import { createHeightfield, Scatter, sky, terrain, treeModels } from 'skerry/systems'

export const WOOD_SAMPLES = 513
export const WOOD_SIZE = 1415
export const CHARACTER_SCALE = 0.012
const EYE_HEIGHT = 1.7

const noise = createNoise2D(createRandom(3).next)
export const woodHeightAt = (x, z) => 40 + 14 * noise(x / 420, z / 420) + 1.5 * noise(x / 60 + 9, z / 60)

export function woodHeights() {
  const at = (index) => (index / (WOOD_SAMPLES - 1) - 0.5) * WOOD_SIZE
  return Float32Array.from({ length: WOOD_SAMPLES ** 2 }, (_, index) =>
    woodHeightAt(at(index % WOOD_SAMPLES), at(Math.floor(index / WOOD_SAMPLES))),
  )
}

/** Ground, sky and trees. three.js's side reads its trees' models and places from an app of these too. */
export function woodPlugins(heights) {
  const spacing = WOOD_SIZE / (WOOD_SAMPLES - 1)
  const source = createHeightfield({ columns: WOOD_SAMPLES, rows: WOOD_SAMPLES, heights, spacing })
  const [models, ...variants] = ['oak', 'birch', 'fir'].map((kind) => treeModels(kind))
  const trees = Scatter.with({ models, variants, spacing: 10, cover: 1, on: 'anything', sway: 1, canopy: 1 })
  return [terrain({ source }), sky(), ({ world }) => void world.spawn(trees)]
}

const random = createRandom(4)
export const CHARACTERS = Array.from({ length: 100 }, () => {
  const x = random.range(-40, 40)
  const z = random.range(-60, 20)
  return { position: [x, woodHeightAt(x, z), z], yaw: random.range(0, 7), time: random.next() }
})

const onFoot = (x, z, yaw) => ({ position: [x, woodHeightAt(x, z) + EYE_HEIGHT, z], yaw, pitch: 0 })
export const WOOD_VIEWS = { north: onFoot(0, 25, 0), west: onFoot(42, -20, 1.5), south: onFoot(-6, -62, 3.3) }
