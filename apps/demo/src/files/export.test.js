import { createApp } from 'skerry/core'
import { readHeightmap } from 'skerry/formats'
import { beginStroke, createHeightfield, terrain, withDetail } from 'skerry/systems'
import { expect, test } from 'vitest'
import { areasOf, wholeMap } from './export-area.ts'
import { writeHeights } from './write-heights.ts'

/** One lone peak, which is what a reader is likeliest to take for a void. */
const map = {
  columns: 5,
  rows: 3,
  spacing: [73.625, 92.5],
  samples: Float32Array.from({ length: 15 }, (_, index) => (index === 7 ? 3500 : 1024 + 3.3 * index)),
}

test.each(['png', 'r16', 'r32', 'tiff'])('a %s export opens with its heights and both spacings', async (format) => {
  const read = await readHeightmap(await writeHeights(`site.${format}`, map, { format }))
  expect(read).toMatchObject({ columns: 5, rows: 3, spacing: map.spacing, fullScale: undefined, warnings: [] })
  expect([...read.samples]).toEqual([...map.samples].map((metres) => expect.closeTo(metres, 1)))
})

test('a map with fine detail is exported whole, with its edits', () => {
  const coarse = createHeightfield({ columns: 5, rows: 3, spacing: map.spacing, heights: map.samples })
  const { world } = createApp([terrain({ source: withDetail(coarse) })])
  beginStroke(world, { tool: 'raise', radius: 20, strength: 10 }).apply(0, 0, 1)
  expect(areasOf(world)).toEqual(['map', 'excerpt'])
  const { samples, ...shape } = wholeMap(world)
  expect(shape).toEqual({ columns: 5, rows: 3, spacing: map.spacing })
  expect([...samples]).toEqual([...map.samples].map((metres, index) => expect.closeTo(index === 7 ? 3510 : metres, 1)))
})
