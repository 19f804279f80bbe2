import type { Grid, Raster, ReadOptions } from '../decoded.ts'

type Encoding = NonNullable<ReadOptions['encoding']>

const DECODERS: Record<Encoding, (red: number, green: number, blue: number) => number> = {
  red: (red) => red,
  'terrain-rgb': (red, green, blue) => (red * 65_536 + green * 256 + blue) / 10 - 10_000,
  terrarium: (red, green, blue) => red * 256 + green + blue / 256 - 32_768,
}

export const ENCODINGS = Object.keys(DECODERS)

export function imageHeights(raster: Raster, given: Encoding | undefined, warnings: string[]): Grid {
  const { width, height, data, channels, fullScale } = raster
  const encoding = given ?? detect(raster, warnings)
  if (encoding !== 'red' && (channels === 1 || fullScale !== 255))
    throw new Error(`the ${encoding} encoding needs an 8-bit colour image.`)
  if (encoding !== 'red' && raster.isLossy)
    throw new Error(
      `it is a lossy image, in which ${encoding} heights are wrong by kilometres. Use PNG or lossless WebP.`,
    )
  const decode = DECODERS[encoding]
  const samples = new Float32Array(width * height)
  if (channels === 1) samples.set(data)
  else
    for (let index = 0; index < samples.length; index++)
      samples[index] = decode(data[4 * index], data[4 * index + 1], data[4 * index + 2])
  // Black is no height in either encoding. A picture's clear parts keep their greys, as painters use alpha for other things.
  if (encoding !== 'red')
    for (let index = 0; index < samples.length; index++)
      if (data[4 * index + 3] === 0 || samples[index] === decode(0, 0, 0)) samples[index] = NaN
  return { columns: width, rows: height, samples, fullScale: encoding === 'red' ? fullScale : undefined }
}

/** Elevation tiles keep the top byte of a height on Earth in red, so their red is nearly constant while the rest varies. */
function detect({ data, channels, fullScale, isLossy }: Raster, warnings: string[]): Encoding {
  if (channels === 1) return 'red'
  let lowest = 255
  let highest = 0
  let coloured = 0
  // How much red changes from pixel to pixel, and how much green and blue do.
  let redSteps = 0
  let fineSteps = 0
  for (let at = 0, last; at < data.length; at += 4) {
    if (data[at + 3] === 0 || data[at] + data[at + 1] + data[at + 2] === 0) continue
    if (Math.abs(data[at] - data[at + 1]) + Math.abs(data[at] - data[at + 2]) > fullScale / 25) coloured++
    if (data[at] < lowest) lowest = data[at]
    if (data[at] > highest) highest = data[at]
    last ??= at
    redSteps += Math.abs(data[at] - data[last])
    fineSteps += Math.abs(data[at + 1] - data[last + 1]) + Math.abs(data[at + 2] - data[last + 2])
    last = at
  }
  if (coloured < data.length / 400) return 'red'
  const layered = fullScale === 255 && !isLossy && fineSteps > 30 * redSteps
  const encoding = layered ? encodingWithReds(lowest, highest) : 'red'
  warnings.push(
    encoding === 'red'
      ? 'This is a colour image, and its red channel was used. If it is an elevation tile, set the encoding option to terrain-rgb or terrarium.'
      : `This looks like a ${encoding} tile, and was read as one. If it is not, set the encoding option.`,
  )
  return encoding
}

/** By the reds that heights on Earth have in each. */
function encodingWithReds(lowest: number, highest: number): Encoding {
  if (highest >= 1 && highest <= 2) return 'terrain-rgb'
  return lowest >= 85 && highest <= 162 ? 'terrarium' : 'red'
}
