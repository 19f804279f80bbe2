import { strToU8, zipSync } from 'fflate'
import { writeHeightmap, type WriteOptions } from 'skerry/formats'
import type { Heightmap } from 'skerry/systems'
import { greyRange, isBare, scaleSidecars } from './scale-sidecars.ts'

/** A file that opens at the map's own scale. A format that holds none goes in a zip, as `name`, with its sidecars. */
export async function writeHeights(
  name: string,
  map: Heightmap,
  options: WriteOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const { format } = options
  if (!isBare(format)) return writeHeightmap(map, options)
  const files: Record<string, Uint8Array> = { [name]: await writeHeightmap(map, { format, range: greyRange(map) }) }
  for (const [sidecar, text] of Object.entries(scaleSidecars(name, map, format))) files[sidecar] = strToU8(text)
  return zipSync(files, { level: format === 'png' ? 0 : 1 }) as Uint8Array<ArrayBuffer>
}
