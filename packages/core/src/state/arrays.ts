const KINDS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
}

export type TypedArray = InstanceType<(typeof KINDS)[keyof typeof KINDS]>

export function kindOf(value: object): string | undefined {
  return Object.entries(KINDS).find(([, Kind]) => value instanceof Kind)?.[0]
}

/** Bytes are grouped by their place in a number, and each is stored less the one before. Heights then pack far smaller. */
export function shuffle(array: TypedArray): Uint8Array {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength)
  const size = array.BYTES_PER_ELEMENT
  const planes = new Uint8Array(bytes.length)
  for (let place = 0, to = 0; place < size; place++)
    for (let from = place, last = 0; from < bytes.length; last = bytes[from], from += size)
      planes[to++] = bytes[from] - last
  return planes
}

export function unshuffle(kind: string, planes: Uint8Array): TypedArray {
  const Kind = KINDS[kind as keyof typeof KINDS]
  const size = Kind.BYTES_PER_ELEMENT
  const bytes = new Uint8Array(planes.length)
  for (let place = 0, from = 0; place < size; place++)
    for (let to = place, last = 0; to < bytes.length; last = bytes[to], to += size) bytes[to] = planes[from++] + last
  return new Kind(bytes.buffer)
}
