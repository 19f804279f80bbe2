import { checksum } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { nearby, Saved, Scatter, scatteredIn, treeModels, woods } from 'skerry/systems'
import { expect, test } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

const meadow = () =>
  appOn(
    fieldOf(3, 3, () => 50, 500),
    woods({ solid: true, cover: 1.25 }),
  )
const all = (world, scatter) => scatteredIn(world, scatter, [-200, -200], [200, 200])

test('variants change no place, and each of them occurs', () => {
  const { world } = meadow()
  const [trees] = world.query(Scatter)
  const mixed = all(world, trees)
  expect(new Set(mixed.map(({ variant }) => variant)).size).toBe(6)
  world.set(trees, Scatter, { variants: [] })
  expect(all(world, trees)).toEqual(mixed.map((thing) => ({ ...thing, variant: undefined })))
})

test('every shape of tree is solid at its trunk alone, and a wood saves whole', async () => {
  const { world } = meadow()
  for (const trees of world.query(Scatter).slice(0, 2))
    for (const thing of all(world, trees).slice(0, 60)) {
      const [x, y, z] = thing.position
      const gap = (east) =>
        nearby(world, [x + east, y + 1, z], 3).find(({ scattered }) => scattered?.rank === thing.rank).distance
      expect([gap(0), gap(1.5) > 0.5]).toEqual([0, true])
    }
  for (const scatter of world.query(Scatter)) world.add(scatter, Saved)
  const other = appOn(fieldOf(3, 3, () => 0))
  await loadWorld(other.world, await saveWorld(world))
  expect(checksum(other.world)).toBe(checksum(world))
})

test('a seed gives one shape, and a kind that is not known is refused', () => {
  const [a, b, c] = [1, 1, 2].map((seed) => treeModels('pine', seed)[0].parts[0].positions.join())
  expect([a === b, a === c]).toEqual([true, false])
  expect(() => treeModels('palm')).toThrow(/oak, birch, fir, pine, bush/)
})
