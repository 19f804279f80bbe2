// Closed outlines, which are straight between their points.
import { distanceAt, pointsRule, shareAlong, type ShapePoint } from './points.ts'

export const OUTLINE = /* @__PURE__ */ pointsRule(3, (points) => {
  for (let one = 0; one < points.length; one++)
    for (let other = one + 2; other < points.length; other++)
      if (cross(points[one], points[one + 1], points[other], points[(other + 1) % points.length]))
        return `an outline that does not cross itself, as the sides after points ${one} and ${other} do`
  return points.some((point) => points.some((third) => turn(points[0], point, third) !== 0))
    ? undefined
    : 'an outline whose points are not all in one line'
})

/** Positive on one side of the line through the first two, and negative on the other. */
function turn(from: ShapePoint, to: ShapePoint, point: ShapePoint): number {
  return (to.x - from.x) * (point.z - from.z) - (to.z - from.z) * (point.x - from.x)
}

function cross(a: ShapePoint, b: ShapePoint, c: ShapePoint, d: ShapePoint): boolean {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

/** Metres from a point to the nearest side, which are negative outside. */
export function insideOutline(outline: readonly ShapePoint[], x: number, z: number): number {
  let nearest = Infinity
  let isInside = false
  let from = outline[outline.length - 1]
  for (const to of outline) {
    nearest = Math.min(nearest, distanceAt(from, to, shareAlong(from, to, x, z), x, z))
    const spansRow = from.z > z !== to.z > z
    if (spansRow && x < from.x + ((z - from.z) * (to.x - from.x)) / (to.z - from.z)) isInside = !isInside
    from = to
  }
  return isInside ? nearest : -nearest
}
