import { readHeightmap, writeHeightmap, type ReadOptions, type WriteOptions } from 'skerry/formats'
import { generateIsland, type HeightfieldOptions, type Heightmap, type IslandOptions } from 'skerry/systems'

const jobs = {
  async island(options: IslandOptions): Promise<HeightfieldOptions> {
    const { columns, rows, heights, spacing } = await generateIsland({
      ...options,
      onProgress: (progress) => postMessage({ progress }),
    })
    return { columns, rows, heights, spacing }
  },
  async read({ file, options }: { file: File; options: ReadOptions }) {
    const bytes = await file.arrayBuffer()
    postMessage({ progress: 0.3 })
    return readHeightmap(bytes, { ...options, name: file.name })
  },
  write: ({ map, options }: { map: Heightmap; options: WriteOptions }) => writeHeightmap(map, options),
}

export type Jobs = typeof jobs

onmessage = async ({ data: { name, input } }: MessageEvent<{ name: keyof Jobs; input: never }>) => {
  try {
    const result = await jobs[name](input)
    const arrays = (ArrayBuffer.isView(result) ? [result] : Object.values(result)).filter(ArrayBuffer.isView)
    postMessage({ result }, { transfer: arrays.map(({ buffer }) => buffer) })
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) })
  }
}
