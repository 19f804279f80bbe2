/** An image in memory, top row first. A browser's ImageData is one. `data` has 1, 3 or 4 bytes a pixel. */
export interface Picture {
  readonly width: number
  readonly height: number
  readonly data: Uint8Array | Uint8ClampedArray
  /** For one that was read from KTX2 in a browser. It is not saved. */
  readonly compressed?: CompressedPicture
}

/** A picture's blocks in one of WebGL's compressed formats, for each mipmap level. */
export interface CompressedPicture {
  readonly extension: string
  readonly format: number
  readonly levels: readonly Uint8Array[]
}

/** The picture's pixels at four bytes each. */
export function toRgba({ width, height, data }: Picture): Uint8Array {
  const channels = data?.length / (width * height)
  if (channels === 4) return new Uint8Array(data.buffer, data.byteOffset, data.length)
  if (channels !== 1 && channels !== 3)
    throw new Error(
      `A ${width}x${height} picture needs 1, 3 or 4 bytes a pixel in data, but has ${data?.length} bytes.`,
    )
  const green = channels === 1 ? 0 : 1
  const rgba = new Uint8Array(width * height * 4).fill(255)
  for (let from = 0, to = 0; from < data.length; from += channels, to += 4)
    for (let channel = 0; channel < 3; channel++) rgba[to + channel] = data[from + channel * green]
  return rgba
}
