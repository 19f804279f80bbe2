// A binary heap in a plain list, which a snapshot can hold. Each entry is two numbers: an estimate, and then a point.

export function push(heap: number[], estimate: number, point: number): void {
  let at = heap.length
  while (at > 0) {
    const parent = 2 * Math.floor((at - 2) / 4)
    if (!(heap[parent] > estimate)) break
    put(heap, at, heap[parent], heap[parent + 1])
    at = parent
  }
  put(heap, at, estimate, point)
}

/** Takes out the point with the lowest estimate. */
export function pop(heap: number[]): number {
  const best = heap[1]
  const point = heap.pop()!
  const estimate = heap.pop()!
  let at = 0
  for (let child = 2; child < heap.length; child = 2 * at + 2) {
    if (heap[child + 2] < heap[child]) child += 2
    if (heap[child] >= estimate) break
    put(heap, at, heap[child], heap[child + 1])
    at = child
  }
  if (heap.length > 0) put(heap, at, estimate, point)
  return best
}

function put(heap: number[], at: number, estimate: number, point: number): void {
  heap[at] = estimate
  heap[at + 1] = point
}
