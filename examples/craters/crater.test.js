import { createHeightfield, groundHeight, materialWeights, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { blastCrater } from './crater.ts'

test('a crater has a scorched bowl inside a raised rim', () => {
  const { world } = testApp(terrain({ source: createHeightfield({ columns: 101, rows: 101 }) }))
  blastCrater(world, 0, 0, 10)
  expect(groundHeight(world, 0, 0)).toBeCloseTo(-4)
  expect(groundHeight(world, 10, 0)).toBeGreaterThan(1)
  expect(groundHeight(world, 30, 0)).toBe(0)
  expect(materialWeights(world, 0, 0).layers[0]).toBeGreaterThan(0.9)
})
