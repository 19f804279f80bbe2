import { clamp, type Vector3 } from 'skerry/core'
import type { Floats } from '../gpu/table.ts'

export interface Lamp {
  /** From the camera. */
  position: Vector3
  range: number
  light: number[]
  /** A spot's axis, and the cosines of the angles at which it starts to fade and is gone. */
  cone?: { axis: Vector3; inner: number; outer: number }
}

/** Along each side of the grid. Its twin is in scene/lamps.glsl. */
const CELLS = 96
/** The most lamps that one pixel pays for. Where more overlap, the nearest to the camera are kept. */
const MOST_IN_A_CELL = 64

/** Cells grow with their distance from the camera: half a metre beside it, 10 m at 50 m, and without end past 1.1 km. */
function cellOf(metres: number): number {
  return clamp(Math.floor(Math.sign(metres) * Math.sqrt(2 * Math.abs(metres))) + CELLS / 2, 0, CELLS - 1)
}

const counts = /* @__PURE__ */ new Uint8Array(CELLS * CELLS)

/**
 * Sorts lamps into a grid on the map. The table holds each cell's first slot, and the slot after the last cell's; then
 * the slots, each with the texel of a lamp; then three texels for each lamp: its place, its light and its cone.
 */
export function writeLampTable(table: Floats, lamps: Lamp[]): void {
  lamps.sort((a, b) => Math.hypot(...a.position) - Math.hypot(...b.position))
  let slots = counts.length + 1
  forEachCell(lamps, () => slots++)
  const firstLamp = Math.ceil(slots / 4)
  table.length = 0
  table.extend(4 * firstLamp)
  const { values } = table
  for (let cell = 0, slot = counts.length + 1; cell < counts.length; slot += counts[cell++]) values[cell] = slot
  values[counts.length] = slots
  forEachCell(lamps, (cell, turn, lamp) => {
    values[values[cell] + turn] = firstLamp + 3 * lamp
  })
  for (const { position, range, light, cone } of lamps)
    table.add([...position, 1 / (range * range), ...light, 0, ...(cone ? coneTexel(cone) : [0, 0, 0, 1])])
}

/** Counts the lamps in each cell, and visits each as it is counted. */
function forEachCell(lamps: Lamp[], visit: (cell: number, turn: number, lamp: number) => void): void {
  counts.fill(0)
  for (const [lamp, { position, range }] of lamps.entries()) {
    const [x, , z] = position
    const [west, east, north, south] = [x - range, x + range, z - range, z + range].map(cellOf)
    for (let row = north; row <= south; row++)
      for (let cell = row * CELLS + west; cell <= row * CELLS + east; cell++)
        if (counts[cell] < MOST_IN_A_CELL) visit(cell, counts[cell]++, lamp)
  }
}

/** Scaled so that one dot product gives a share that runs from 0 at the cone's edge to 1 where it is full. */
function coneTexel({ axis, inner, outer }: NonNullable<Lamp['cone']>): number[] {
  const sharpness = 1 / Math.max(1e-4, inner - outer)
  return [...axis.map((part) => part * sharpness), -outer * sharpness]
}
