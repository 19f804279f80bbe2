import { readHeightmap, readHeightmapFiles, type ReadOptions, type WriteOptions } from 'skerry/formats'
import { generateIsland, type HeightfieldOptions, type Heightmap, type IslandOptions } from 'skerry/systems'

const jobs = {
  async island(options: IslandOptions): Promise<HeightfieldOptions> {
    const { columns, rows, heights, spacing } = await generateIsland({
      ...options,
      onProgress: (progress) => postMessage({ progress }),
    })
    return { columns, rows, heights, spacing }
  },
  async read({ files, options }: { files: File[]; options: ReadOptions }) {
    const all = await Promise.all(files.map(async (file) => [file.name, await file.arrayBuffer()] as const))
    postMessage({ progress: 0.3 })
    const [[name, bytes]] = all
    return all.length > 1
      ? readHeightmapFiles(Object.fromEntries(all), options)
      : readHeightmap(bytes, { ...options, name })
  },
  async write({ name, map, options }: { name: string; map: Heightmap; options: WriteOptions }) {
    const { writeHeights } = await import('../files/write-heights.ts')
    return writeHeights(name, map, options)
  },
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
