// The keeper: a small person in oilskins. Like every model here it faces -z, with its feet at the origin.
import type { Vector3 } from 'skerry/core'
import { joinModels, riggedModel, type BoneDesign, type ClipDesign, type Model } from 'skerry/systems'
import { ball, both, limb, turned, wave } from './shapes.ts'

const OILSKIN: Vector3 = [0.8, 0.46, 0.02]
const SKIN: Vector3 = [0.78, 0.45, 0.3]
const SCARF: Vector3 = [0.55, 0.03, 0.025]
const NAVY: Vector3 = [0.025, 0.05, 0.11]
const BOOT: Vector3 = [0.02, 0.11, 0.08]
const HAIR: Vector3 = [0.25, 0.06, 0.015]
const INK: Vector3 = [0.01, 0.01, 0.012]

function head(): Model {
  return joinModels(
    ball(SKIN, [0, 1.3, -0.01], [0.2, 0.185, 0.19]),
    ball(SKIN, [0, 1.275, -0.2], [0.03, 0.026, 0.03]),
    ball(HAIR, [0, 1.31, 0.05], [0.21, 0.19, 0.18]),
    ball(HAIR, [-0.05, 1.42, -0.13], [0.12, 0.045, 0.06], 0, 0.25),
    ball([0.3, 0.04, 0.03], [0, 1.215, -0.168], [0.04, 0.011, 0.014]),
    ...both((side) => ball(INK, [0.075 * side, 1.315, -0.18], [0.022, 0.033, 0.014])),
    ...both((side) => ball([1, 1, 1], [0.075 * side + 0.007, 1.328, -0.192], 0.007)),
    ...both((side) => ball([0.8, 0.25, 0.18], [0.12 * side, 1.255, -0.145], [0.036, 0.026, 0.016])),
    ...both((side) => limb(HAIR, [0.17 * side, 1.27, 0.07], [0.23 * side, 1.12, 0.08], 0.05, 0.03)),
    turned(
      OILSKIN,
      [0, 1.42, 0.03],
      [0, 0, 0.3, -0.05, 0.31, -0.035, 0.21, 0.03, 0.185, 0.11, 0.11, 0.165, 0, 0.18],
      0.26,
    ),
  )
}

function coat(): Model {
  return joinModels(
    turned(
      OILSKIN,
      [0, 0, 0],
      [0, 0.56, 0.25, 0.54, 0.255, 0.57, 0.215, 0.75, 0.195, 0.95, 0.17, 1.06, 0.08, 1.13, 0, 1.14],
    ),
    ...[0.7, 0.83, 0.96].map((y) => ball(NAVY, [0, y, -0.225 + 0.12 * (y - 0.7)], 0.018)),
    ball(SCARF, [0, 1.115, 0], [0.15, 0.06, 0.15]),
    limb(SCARF, [0.07, 1.09, -0.14], [0.1, 0.92, -0.2], 0.035, 0.045),
  )
}

function limbs(side: number, name: string): Record<string, BoneDesign> {
  const at = (x: number, y: number, z = 0): Vector3 => [x * side, y, z]
  const shoulder = at(0.19, 1.02)
  const elbow = at(0.26, 0.84)
  const hip = at(0.1, 0.62)
  const knee = at(0.1, 0.35)
  const hand = [limb(OILSKIN, elbow, at(0.29, 0.7), 0.06, 0.066), ball(SKIN, at(0.3, 0.63), 0.055)]
  const boot = [limb(BOOT, knee, at(0.1, 0.07), 0.078, 0.068), ball(BOOT, at(0.1, 0.055, -0.045), [0.075, 0.06, 0.13])]
  return {
    [`arm${name}`]: { parent: 'body', at: shoulder, model: limb(OILSKIN, shoulder, elbow, 0.068, 0.06), soft: 0.12 },
    [`hand${name}`]: { parent: `arm${name}`, at: elbow, model: joinModels(...hand), soft: 0.1 },
    [`leg${name}`]: { parent: 'hips', at: hip, model: limb(NAVY, hip, knee, 0.085, 0.066), soft: 0.1 },
    [`shin${name}`]: { parent: `leg${name}`, at: knee, model: joinModels(...boot), soft: 0.1 },
  }
}

type Pose = ReturnType<ClipDesign['pose']>

/** Radians forward for each joint, and for the arm outward too. `side` is -1 or 1. */
function limbPoses(
  angles: (side: number) => { arm: number; out?: number; elbow: number; leg: number; knee: number },
): Pose {
  const [left, right] = both((side) => {
    const { arm, out = 0, elbow, leg, knee } = angles(side)
    const name = side < 0 ? 'L' : 'R'
    return {
      [`arm${name}`]: { pitch: arm, roll: side * out },
      [`hand${name}`]: { pitch: elbow },
      [`leg${name}`]: { pitch: leg },
      [`shin${name}`]: { pitch: -knee },
    }
  })
  return { ...left, ...right }
}

/** `effort` is about 0.5 for a walk, and 1 for a run. */
function stride(duration: number, effort: number): ClipDesign {
  const pose = (share: number): Pose => ({
    hips: { position: [0, 0.05 * effort * (wave(share, 2, 0.75) - 0.2), 0], yaw: 0.1 * effort * wave(share) },
    body: { pitch: -0.25 * effort ** 2, yaw: -0.28 * effort * wave(share) },
    head: { pitch: 0.18 * effort ** 2, yaw: 0.16 * effort * wave(share) },
    ...limbPoses((side) => ({
      arm: -0.9 * effort * side * wave(share),
      out: 0.12,
      elbow: 1.3 * effort ** 2,
      leg: effort * (0.15 + 0.85 * side * wave(share)),
      knee: effort * (0.8 + 0.75 * side * wave(share, 1, 0.3)),
    })),
  })
  return { duration, pose }
}

const CLIPS: Record<string, ClipDesign> = {
  Idle: {
    duration: 6,
    pose: (share) => ({
      body: { pitch: 0.02 * wave(share, 2) },
      head: { yaw: 0.45 * wave(share) ** 3, roll: 0.04 * wave(share) },
      ...limbPoses(() => ({ arm: 0, out: 0.04 + 0.03 * wave(share, 2), elbow: 0.2, leg: 0, knee: 0 })),
    }),
  },
  Walk: stride(0.85, 0.5),
  Run: stride(0.56, 1),
  Fall: {
    duration: 0.6,
    pose: (share) =>
      limbPoses((side) => ({ arm: 0.2, out: 1.1 + 0.15 * wave(share), elbow: 0.4, leg: 0.3 + 0.5 * side, knee: 0.9 })),
  },
  Swim: {
    duration: 1.2,
    pose: (share) => ({
      hips: { pitch: -0.8, position: [0, 0.2, 0.2] },
      head: { pitch: 0.7 },
      ...limbPoses((side) => ({
        arm: 1.9 + 0.6 * wave(share),
        out: 0.5 - 0.4 * wave(share, 1, 0.25),
        elbow: 0.4,
        leg: 0.35 * side * wave(share, 2),
        knee: 0.4,
      })),
    }),
  },
  Sit: {
    duration: 4,
    pose: (share) => ({
      hips: { position: [0, -0.25, 0] },
      head: { yaw: 0.3 * wave(share) },
      ...limbPoses((side) => ({ arm: side < 0 ? 0.5 : -0.5, elbow: 0.6, leg: 1.4, knee: 1.3 })),
    }),
  },
  Cheer: {
    duration: 0.7,
    pose: (share) => ({
      hips: { position: [0, 0.16 * Math.max(0, wave(share)), 0] },
      head: { pitch: 0.2 },
      ...limbPoses(() => ({
        arm: 0,
        out: 2.1 + 0.3 * wave(share),
        elbow: 0,
        leg: 0.15,
        knee: 0.35 + 0.3 * wave(share),
      })),
    }),
  },
}

export function heroModel(): Model {
  const bones: Record<string, BoneDesign> = {
    hips: { at: [0, 0.62, 0] },
    body: { parent: 'hips', at: [0, 0.66, 0], model: coat(), soft: 0.4 },
    head: { parent: 'body', at: [0, 1.13, 0], model: head() },
  }
  return riggedModel({ ...bones, ...limbs(-1, 'L'), ...limbs(1, 'R') }, CLIPS)
}
