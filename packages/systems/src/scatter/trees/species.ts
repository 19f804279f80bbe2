import type { Vector2, Vector3 } from 'skerry/core'

/** How one order of branches grows from the order before. A pair runs from the parent's lowest child to its highest. */
export interface Branching {
  count: number
  /** The share of the way along the parent at which they begin. */
  from: number
  /** Radians from the parent. */
  angle: Vector2
  /** Shares of the parent's length. */
  length: Vector2
  /** Radians a metre: how much it wanders, and how much it turns upward. */
  gnarl: number
  lift: number
}

/** Colours are in linear light, and lengths in metres. */
export interface Species {
  trunk: { height: number; radius: number; gnarl: number; /** The share of its radius left at the top. */ tip: number }
  branchings: Branching[]
  /** The cards of leaves on each branch of the last order. `lift` turns them up or down, and `level` lays them flat. */
  sprays: { count: number; from: number; size: number; angle: number; lift: number; level: number }
  /** A leaf's length and width are shares of its card. A twig is `bare` for a share of its length. */
  leaf: {
    length: number
    width: number
    lobes: number
    twigs: number
    bare: number
    perTwig: number
    colours: [Vector3, Vector3]
  }
  bark: { pattern: 'furrowed' | 'banded' | 'plated'; colours: [Vector3, Vector3] }
}

export type TreeKind = 'oak' | 'birch' | 'fir' | 'pine' | 'bush'

// prettier-ignore
export const SPECIES: Record<TreeKind, Species> = {
  oak: {
    trunk: { height: 8, radius: 0.42, gnarl: 0.11, tip: 0.25 },
    branchings: [
      { count: 9, from: 0.33, angle: [1.35, 0.35], length: [0.72, 0.5], gnarl: 0.3, lift: 0.07 },
      { count: 6, from: 0.3, angle: [1.05, 0.55], length: [0.5, 0.32], gnarl: 0.45, lift: 0.1 },
    ],
    sprays: { count: 9, from: 0.25, size: 1.55, angle: 0.9, lift: 0, level: 0.45 },
    leaf: { length: 0.135, width: 0.04, lobes: 4, twigs: 7, bare: 0.4, perTwig: 6, colours: [[0.03, 0.075, 0.015], [0.16, 0.25, 0.04]] },
    bark: { pattern: 'furrowed', colours: [[0.02, 0.015, 0.01], [0.25, 0.205, 0.15]] },
  },
  birch: {
    trunk: { height: 13, radius: 0.2, gnarl: 0.05, tip: 0.08 },
    branchings: [
      { count: 24, from: 0.27, angle: [0.9, 0.5], length: [0.3, 0.15], gnarl: 0.2, lift: -0.02 },
      { count: 3, from: 0.35, angle: [0.9, 0.6], length: [0.5, 0.4], gnarl: 0.3, lift: -0.8 },
    ],
    sprays: { count: 6, from: 0.05, size: 1.45, angle: 0.8, lift: -0.7, level: 0 },
    leaf: { length: 0.095, width: 0.033, lobes: 0, twigs: 7, bare: 0.25, perTwig: 8, colours: [[0.06, 0.125, 0.02], [0.22, 0.32, 0.05]] },
    bark: { pattern: 'banded', colours: [[0.025, 0.022, 0.02], [0.66, 0.64, 0.57]] },
  },
  fir: {
    trunk: { height: 16.5, radius: 0.29, gnarl: 0.012, tip: 0.04 },
    branchings: [{ count: 76, from: 0.19, angle: [1.95, 1.05], length: [0.23, 0.005], gnarl: 0.08, lift: 0.1 }],
    sprays: { count: 10, from: 0.15, size: 1.35, angle: 0.8, lift: -0.35, level: 0.6 },
    leaf: { length: 0.042, width: 0.007, lobes: 0, twigs: 11, bare: 0.05, perTwig: 70, colours: [[0.016, 0.045, 0.02], [0.09, 0.16, 0.045]] },
    bark: { pattern: 'plated', colours: [[0.04, 0.03, 0.024], [0.2, 0.15, 0.11]] },
  },
  pine: {
    trunk: { height: 14.5, radius: 0.3, gnarl: 0.05, tip: 0.15 },
    branchings: [
      { count: 17, from: 0.5, angle: [1.7, 0.8], length: [0.3, 0.15], gnarl: 0.3, lift: 0.1 },
      { count: 4, from: 0.4, angle: [1, 0.6], length: [0.45, 0.35], gnarl: 0.4, lift: 0.3 },
    ],
    sprays: { count: 8, from: 0.25, size: 1.45, angle: 0.9, lift: 0.25, level: 0.4 },
    leaf: { length: 0.12, width: 0.006, lobes: 0, twigs: 6, bare: 0.6, perTwig: 36, colours: [[0.02, 0.055, 0.025], [0.11, 0.18, 0.055]] },
    bark: { pattern: 'plated', colours: [[0.06, 0.035, 0.022], [0.36, 0.2, 0.11]] },
  },
  bush: {
    trunk: { height: 0.35, radius: 0.05, gnarl: 0, tip: 0.9 },
    branchings: [{ count: 14, from: 0.1, angle: [1.5, 0.2], length: [3.2, 3], gnarl: 0.5, lift: 0.25 }],
    sprays: { count: 9, from: 0.25, size: 0.9, angle: 0.9, lift: 0, level: 0.3 },
    leaf: { length: 0.125, width: 0.042, lobes: 0, twigs: 7, bare: 0.3, perTwig: 6, colours: [[0.03, 0.075, 0.018], [0.14, 0.23, 0.045]] },
    bark: { pattern: 'furrowed', colours: [[0.05, 0.04, 0.025], [0.16, 0.12, 0.08]] },
  },
}
