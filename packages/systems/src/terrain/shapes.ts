// What the terrain needs of the shapes on it. The shapes folder provides that, so a program with none goes without its code.
import type { Area } from './area.ts'

/** West, north, east and south, in metres. */
export type Rectangle = readonly [west: number, north: number, east: number, south: number]

/** The shapes of one ground. They keep its `shaped` layer, and log what they change with its edits. */
export interface GroundShapes {
  /** Whether any of them has a surface. */
  readonly isPainted: boolean
  /** What they need of a stream. */
  readonly footprints: readonly Area[]
  /** Catches up with the world's components, and with the ground beneath. */
  update(): void
  /** Gives entities the parts that are built from their shapes, such as a bridge's deck. */
  build(): void
  /** Whether a shape may have a surface in a rectangle. */
  paints(rectangle: Rectangle): boolean
  /** For each blend layer, the metres by which a point is inside its shapes' edges. It is negative outside them. */
  paintAt(x: number, z: number, out: number[]): number[]
  /** By how much scatter is multiplied at a point. */
  scatterAt(x: number, z: number): number
}
