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

export function typedArrayName(value: object): string | undefined {
  return Object.entries(KINDS).find(([, Kind]) => value instanceof Kind)?.[0]
}

export function isTypedArrayName(name: string): boolean {
  return Object.hasOwn(KINDS, name)
}

export function bytesOf(value: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value)
}

/** Bytes are grouped by their place in a number, and each is stored less the one before. Heights then pack far smaller. */
export function shuffle(array: TypedArray): Uint8Array {
  const bytes = bytesOf(array)
  const size = array.BYTES_PER_ELEMENT
  const planes = new Uint8Array(bytes.length)
  let to = 0
  for (let place = 0; place < size; place++) {
    let last = 0
    for (let from = place; from < bytes.length; from += size) {
      planes[to++] = bytes[from] - last
      last = bytes[from]
    }
  }
  return planes
}

export function unshuffle(kind: string, planes: Uint8Array): TypedArray {
  const Kind = KINDS[kind as keyof typeof KINDS]
  const size = Kind.BYTES_PER_ELEMENT
  const bytes = new Uint8Array(planes.length)
  let from = 0
  for (let place = 0; place < size; place++) {
    let last = 0
    for (let to = place; to < bytes.length; to += size) {
      bytes[to] = planes[from++] + last
      last = bytes[to]
    }
  }
  return new Kind(bytes.buffer)
}
