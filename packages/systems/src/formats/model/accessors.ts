import type { Accessor } from '@gltf-transform/core'

/** An accessor's elements as floats, each cut or padded to `size`. Quantized ones are scaled as they say. */
export function floats(accessor: Accessor, size = accessor.getElementSize(), from = 0, padding = 0): Float32Array {
  const values = new Float32Array(accessor.getCount() * size)
  const element: number[] = []
  for (let index = 0; index < accessor.getCount(); index++) {
    accessor.getElement(index, element)
    for (let part = 0; part < size; part++) values[index * size + part] = element[from + part] ?? padding
  }
  return values
}
