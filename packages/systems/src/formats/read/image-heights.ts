import type { Heightmap } from '../../terrain/from-map.ts'
import type { Raster, ReadOptions } from '../decoded.ts'

type Encoding = NonNullable<ReadOptions['encoding']>

const DECODERS: Record<Encoding, (red: number, green: number, blue: number) => number> = {
  red: (red) => red,
  'terrain-rgb': (red, green, blue) => (red * 65_536 + green * 256 + blue) / 10 - 10_000,
  terrarium: (red, green, blue) => red * 256 + green + blue / 256 - 32_768,
}

export const ENCODINGS = Object.keys(DECODERS)

export function imageHeights(raster: Raster, given: Encoding | undefined, warnings: string[]): Heightmap {
  const { width, height, data, channels, fullScale } = raster
  const encoding = given ?? detect(raster, warnings)
  if (encoding !== 'red' && (channels === 1 || fullScale !== 255))
    throw new Error(`the ${encoding} encoding needs an 8-bit colour image.`)
  const decode = DECODERS[encoding]
  const samples = new Float32Array(width * height)
  if (channels === 1) samples.set(data)
  else
    for (let index = 0; index < samples.length; index++)
      samples[index] = decode(data[4 * index], data[4 * index + 1], data[4 * index + 2])
  return { columns: width, rows: height, samples, fullScale: encoding === 'red' ? fullScale : undefined }
}

/** Elevation tiles keep the top byte of a height on Earth in red, so their red is nearly constant while the rest varies. */
function detect({ data, channels, fullScale }: Raster, warnings: string[]): Encoding {
  if (channels === 1) return 'red'
  let [lowest, highest, coloured, redSteps, fineSteps] = [255, 0, 0, 0, 0]
  for (let at = 0; at < data.length; at += 4) {
    if (Math.abs(data[at] - data[at + 1]) + Math.abs(data[at] - data[at + 2]) > fullScale / 25) coloured++
    if (data[at] < lowest) lowest = data[at]
    if (data[at] > highest) highest = data[at]
    if (at === 0) continue
    redSteps += Math.abs(data[at] - data[at - 4])
    fineSteps += Math.abs(data[at + 1] - data[at - 3]) + Math.abs(data[at + 2] - data[at - 2])
  }
  if (coloured < data.length / 400) return 'red'
  const layered = fullScale === 255 && fineSteps > 30 * redSteps
  const encoding =
    layered && highest >= 1 && highest <= 2
      ? 'terrain-rgb'
      : layered && lowest >= 85 && highest <= 162
        ? 'terrarium'
        : 'red'
  warnings.push(
    encoding === 'red'
      ? 'This is a colour image, and its red channel was used. If it is an elevation tile, set the encoding option to terrain-rgb or terrarium.'
      : `This looks like a ${encoding} tile, and was read as one. If it is not, set the encoding option.`,
  )
  return encoding
}
