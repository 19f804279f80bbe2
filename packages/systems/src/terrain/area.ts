/** A rectangle of samples. All four edges are part of it. */
export interface Area {
  left: number
  top: number
  right: number
  bottom: number
}

/** `columns` by `rows` samples, taken `stride` apart from (left, top). */
export interface Grid {
  left: number
  top: number
  columns: number
  rows: number
  stride: number
}

export const EVERYWHERE: Readonly<Area> = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity }

export function grow({ left, top, right, bottom }: Area, by: number): Area {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by }
}

export function overlaps(a: Area, b: Area): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom
}

export function intersect(a: Area, b: Area): Area | undefined {
  if (!overlaps(a, b)) return undefined
  const { min, max } = Math
  return {
    left: max(a.left, b.left),
    top: max(a.top, b.top),
    right: min(a.right, b.right),
    bottom: min(a.bottom, b.bottom),
  }
}

export function union(a: Area, b: Area): Area {
  const { min, max } = Math
  return {
    left: min(a.left, b.left),
    top: min(a.top, b.top),
    right: max(a.right, b.right),
    bottom: max(a.bottom, b.bottom),
  }
}

/** Every sample of an area. */
export function gridOf({ left, top, right, bottom }: Area): Grid {
  return { left, top, columns: right - left + 1, rows: bottom - top + 1, stride: 1 }
}

export function areaOf({ left, top, columns, rows, stride }: Grid): Area {
  return { left, top, right: left + (columns - 1) * stride, bottom: top + (rows - 1) * stride }
}
