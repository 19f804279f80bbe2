/** Text as UTF-8 without a byte-order mark, from that or from UTF-16 with or without one. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3)
  const starts = (first: number, second: number): boolean => bytes[0] === first && bytes[1] === second
  const zeros = (offset: number): boolean =>
    [0, 2, 4].every((at) => bytes[at + offset] === 0 && bytes[at + 1 - offset] > 0)
  const encoding = starts(0xff, 0xfe) || zeros(1) ? 'utf-16le' : starts(0xfe, 0xff) || zeros(0) ? 'utf-16be' : undefined
  return encoding ? new TextEncoder().encode(new TextDecoder(encoding).decode(bytes)) : bytes
}

export function looksLikeText(bytes: Uint8Array): boolean {
  const head = asUtf8(bytes.subarray(0, 4096))
  return (
    head.every((byte) => byte >= 32 || (byte >= 9 && byte <= 13) || byte === 26) &&
    head.some((byte) => byte === 10 || byte === 13 || byte === 32)
  )
}

const SLICE = 2 ** 20

/** The lines of a file that may be too long for one string. */
export function* linesOf(bytes: Uint8Array): Generator<string> {
  const decoder = new TextDecoder()
  for (let start = 0, end: number; start < bytes.length; start = end) {
    end = Math.min(bytes.length, start + SLICE)
    while (end < bytes.length && bytes[end - 1] !== 10 && bytes[end - 1] !== 13) end++
    if (bytes[end - 1] === 13 && bytes[end] === 10) end++
    const lines = decoder
      .decode(bytes.subarray(start, end))
      .replaceAll('\x1a', '')
      .split(/\r\n?|\n/)
    if (lines.at(-1) === '') lines.pop()
    yield* lines
  }
}

/** A field, where commas part them. */
export const FIELD = /[^\s;"|,]+/g

/** Splits a line into fields. */
export type Splitter = (line: string) => string[]

/** Decides from some lines of data whether commas part the numbers or stand for decimal points. */
export function splitterFor(lines: string[]): Splitter {
  const words = (line: string): string[] => line.match(/[^\s;"|]+/g) ?? []
  const parted = lines.some((line) => words(line).length > 1)
  const quoted = lines.some((line) => /"-?\d+,\d+"/.test(line))
  if (quoted)
    return (line) =>
      (line.match(/"[^"]*"|[^\s,;"]+/g) ?? [])
        .map((field) => field.replaceAll('"', '').replace(',', '.'))
        .filter(Boolean)
  const allWords = lines.flatMap(words)
  // As in 4.000.000,5, where points group the thousands.
  const grouped = allWords.every((word) => /^[-+]?\d{1,3}(\.\d{3})*(,\d+)?$/.test(word))
  if (parted && grouped && allWords.some((word) => /\..*,/.test(word)))
    return (line) => words(line.replaceAll('.', '').replaceAll(',', '.'))
  const decimal = parted && allWords.every((word) => !/\.|^,|,$|,.*,/.test(word))
  return decimal ? (line) => words(line.replaceAll(',', '.')) : (line) => line.match(FIELD) ?? []
}

const VOID = /^[-+]?(nan|inf|null|n\/?a|none|\*|#n\/a)$/i

/** A field's number, NaN if it names a void, or undefined if it is neither. */
export function numberOf(field: string): number | undefined {
  const value = Number(field)
  if (!Number.isNaN(value)) return value
  // Word processors and spreadsheets put in a true minus sign.
  return VOID.test(field) ? NaN : field.startsWith('\u2212') ? numberOf(`-${field.slice(1)}`) : undefined
}

export function expectNumberAt(field: string, line: number): number {
  const value = numberOf(field)
  if (value === undefined) throw new Error(`line ${line} has "${field.slice(0, 20)}" where a number should be.`)
  return value
}

/** The first lines of a file, which are enough to tell its layout. */
export function firstLines(bytes: Uint8Array): string[] {
  return [...linesOf(bytes.subarray(0, 65_536))]
}
