// What every kind of shape has.
import type { Component, Entity, World } from 'skerry/core'
import type { Rectangle } from '../terrain/shapes.ts'

/** What a shape is laid on: the ground with its sculpting, and the shapes before it. */
export interface Beneath {
  heightAt(x: number, z: number): number
  /** Whether an earlier shape has levelled a point, so that a road must meet it at that height. */
  isLevelled(x: number, z: number): boolean
}

/** A shape as its components give it, before it has met the ground. */
export interface Plan {
  /** All that it depends on. */
  readonly inputs: readonly unknown[]
  /** They hold all the ground that it reads or changes. */
  readonly footprints: readonly Rectangle[]
  lay(beneath: Beneath): LaidShape
}

export interface LaidShape {
  /** The blend layer of its surface, if it has one. */
  readonly layer: number | undefined
  /** By how much it multiplies scatter. */
  readonly scatter: number
  /** The height of the ground at a point, where it would otherwise be `height`. */
  heightAt(x: number, z: number, height: number): number
  isLevelAt(x: number, z: number): boolean
  /** Metres inside the edge of its surface, which are negative outside it. */
  insideSurface(x: number, z: number): number
  /** The same for where it changes scatter. */
  insideClearing(x: number, z: number): number
  /** Where it differs from what its entity had before. Undefined if that may be anywhere in it. */
  changesSince(before: LaidShape): Rectangle[] | undefined
  build?(world: World, entity: Entity): void
}

export interface ShapeKind {
  readonly component: Component
  /** `cell` is the metres across the diagonal of one of the ground's cells. */
  plan(world: World, entity: Entity, cell: number): Plan
}

export const SURFACES = ['dirt', 'gravel', 'layer0', 'layer1', 'layer2', 'layer3', 'none'] as const
export type ShapeSurface = (typeof SURFACES)[number]

/** Dirt and gravel are what TerrainMaterial has in those layers by default. */
export const LAYER_OF: Record<ShapeSurface, number | undefined> = {
  dirt: 0,
  gravel: 2,
  layer0: 0,
  layer1: 1,
  layer2: 2,
  layer3: 3,
  none: undefined,
}

/** Metres. On coarser ground than this, a shape's edge is no longer quite level. */
const WIDEST_SHOULDER = 8

/** Metres beyond its edge that a shape levels, so that every triangle which it touches is level. */
export function shoulderFor(cell: number): number {
  return Math.min(cell, WIDEST_SHOULDER)
}
