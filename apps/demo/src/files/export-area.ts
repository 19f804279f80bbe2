// Which ground an export takes, where the terrain is too large to take at its own spacing.
import { Transform, type World } from 'skerry/core'
import { Camera, first, groundHeight, loadGround, Terrain, terrainHeightmap } from 'skerry/systems'
import type { DetailedSource, Excerpt, Heightmap } from 'skerry/systems'

/** `map` is a whole map, and `excerpt` the square round the camera at the finest spacing. */
export type Area = 'map' | 'excerpt'

const EXCERPT_SAMPLES = 1025
/** Metres each way: a little under the most of a stream that can be held. */
const MOST_STREAMED = 4800

/** What can be exported of the open terrain, the usual choice first. */
export function areasOf(world: World): Area[] {
  const source = first(world, Terrain)!.source!
  if ('coarse' in source) return ['map', 'excerpt']
  return 'range' in source ? ['excerpt'] : ['map']
}

function excerptSamples(world: World): number {
  const source = first(world, Terrain)!.source!
  const streamable = 2 * Math.floor(MOST_STREAMED / Math.max(...source.spacing)) + 1
  return 'stream' in source ? Math.min(EXCERPT_SAMPLES, streamable) : EXCERPT_SAMPLES
}

/** Metres along an excerpt's longer side. */
export function excerptWidth(world: World): number {
  return (excerptSamples(world) - 1) * Math.max(...first(world, Terrain)!.source!.spacing)
}

/** Reads the square round the camera, which a stream may first have to fetch. */
export async function readExcerpt<Result>(
  world: World,
  read: (world: World, excerpt: Excerpt) => Result,
): Promise<Result> {
  const [x, , z] = world.get(world.single(Camera), Transform).position
  // The square is moved onto the nearest samples.
  const radius = Math.min(MOST_STREAMED, excerptWidth(world) / 2) * 1.02
  const release = await loadGround(world, [x, z], radius)
  try {
    return read(world, { centre: [x, z], samples: excerptSamples(world) })
  } finally {
    release()
  }
}

/** The whole map with its edits. One with fine detail is taken at its own samples, as it has thousands of times more. */
export function wholeMap(world: World): Heightmap {
  const source = first(world, Terrain)!.source!
  if (!('coarse' in source)) return terrainHeightmap(world)
  const { coarse, corner } = source as DetailedSource
  const { columns, rows, spacing } = coarse
  const samples = new Float32Array(columns * rows)
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      samples[row * columns + column] = groundHeight(
        world,
        corner[0] + column * spacing[0],
        corner[1] + row * spacing[1],
      )!
  return { columns, rows, samples, spacing: [spacing[0], spacing[1]] }
}
