import { ascii, expectBytes, expectSize, type Raster } from '../decoded.ts'
import { linesOf } from './text.ts'

export function decodePgm(bytes: Uint8Array): Raster {
  const head = ascii(bytes, 0, 65_536)
  const [header, kind, ...numbers] =
    /^P([25])(?:\s|#.*[\r\n])+(\d+)(?:\s|#.*[\r\n])+(\d+)(?:\s|#.*[\r\n])+(\d+)\s/.exec(head) ?? []
  if (!header) throw new Error('its PGM header is cut off or damaged.')
  const [width, height, fullScale] = numbers.map(Number)
  expectSize(width, height)
  if (fullScale < 1 || fullScale > 65_535) throw new Error(`its white is ${fullScale}, and a PGM's is from 1 to 65535.`)
  const wide = kind === '5' && fullScale > 255
  const size = width * height * (wide ? 2 : 1)
  // A header that was written in text mode on Windows ends with two bytes.
  const start =
    header.length + Number(head.startsWith('\r\n', header.length - 1) && bytes.length > header.length + size)
  expectBytes(bytes, start + size)

  const data = new Uint16Array(width * height)
  if (kind === '2') readText(bytes.subarray(start), data, fullScale)
  else if (wide)
    for (let index = 0; index < data.length; index++)
      data[index] = 256 * bytes[start + 2 * index] + bytes[start + 2 * index + 1]
  else data.set(bytes.subarray(start, start + size))
  return { width, height, data, channels: 1, fullScale }
}

function readText(bytes: Uint8Array, data: Uint16Array, fullScale: number): void {
  let count = 0
  for (const line of linesOf(bytes))
    for (const word of line.replace(/#.*/, '').match(/[^\s,;]+/g) ?? []) {
      if (count === data.length) return
      if (!/^\d+$/.test(word) || Number(word) > fullScale)
        throw new Error(`"${word.slice(0, 20)}" is not a grey from 0 to ${fullScale}.`)
      data[count++] = Number(word)
    }
  if (count < data.length) throw new Error(`it is cut off: it has ${count} of its ${data.length} values.`)
}
