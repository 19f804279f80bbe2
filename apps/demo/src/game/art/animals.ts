import { createRandom, smoothstep, type Vector3 } from 'skerry/core'
import { joinModels, riggedModel, type BoneDesign, type ClipDesign, type Model } from 'skerry/systems'
import { ball, both, limb, wave } from './shapes.ts'

const WOOL: Vector3 = [0.74, 0.7, 0.6]
const SOOT: Vector3 = [0.035, 0.03, 0.03]
const FUR: Vector3 = [0.33, 0.19, 0.085]
const CREAM: Vector3 = [0.8, 0.74, 0.62]
const PINK: Vector3 = [0.6, 0.27, 0.24]

/** Each leg's side, and its end: -1 is the front. */
const LEGS = { foreL: [-1, -1], foreR: [1, -1], hindL: [-1, 1], hindR: [1, 1] }

function eachLeg<Made>(make: (side: number, end: number) => Made): Record<string, Made> {
  return Object.fromEntries(Object.entries(LEGS).map(([name, [side, end]]) => [name, make(side, end)]))
}

/** A walk in diagonal pairs, or with a `leap` in metres a bound in front and hind pairs. */
function pace(duration: number, swing: number, leap = 0): ClipDesign {
  return {
    duration,
    pose: (share) => ({
      body: { position: [0, leap * Math.max(0, wave(share)), 0], pitch: leap * wave(share, 1, 0.25) },
      head: { pitch: 0.08 * wave(share, leap ? 1 : 2) },
      ...eachLeg((side, end) => ({ pitch: swing * wave(share) * (leap ? -end : side * end) })),
    }),
  }
}

/** It nibbles, and now and then looks up. */
function graze(reach: number): ClipDesign {
  return {
    duration: 7,
    pose(share) {
      const down = smoothstep(0, 0.1, share) * smoothstep(0.8, 0.7, share)
      return { head: { pitch: down * (0.05 * wave(share, 18) - reach), yaw: 0.4 * (1 - down) * wave(share, 4) } }
    },
  }
}

export function sheepModel(): Model {
  const random = createRandom(4)
  const curls = Array.from({ length: 16 }, (_, curl) => {
    const along = curl / 7.5 - 1
    const round = curl * 2.4
    const girth = 0.2 * Math.sqrt(1 - 0.6 * along ** 2)
    return ball(WOOL, [girth * Math.cos(round), 0.6 + girth * Math.sin(round), 0.33 * along], random.range(0.15, 0.19))
  })
  const head = joinModels(
    ball(WOOL, [0, 0.7, -0.42], [0.15, 0.16, 0.18]),
    ball(SOOT, [0, 0.75, -0.62], [0.1, 0.11, 0.16], -0.5),
    ball(WOOL, [0, 0.86, -0.55], [0.11, 0.07, 0.11]),
    ...both((side) => ball(SOOT, [0.16 * side, 0.79, -0.53], [0.09, 0.03, 0.04], 0, -0.35 * side)),
    ...both((side) => ball(CREAM, [0.072 * side, 0.79, -0.67], 0.03)),
    ...both((side) => ball(SOOT, [0.085 * side, 0.79, -0.688], 0.016)),
  )
  const fleece = joinModels(ball(WOOL, [0, 0.6, 0], [0.3, 0.29, 0.44]), ball(WOOL, [0, 0.66, 0.52], 0.07), ...curls)
  const leg = (side: number, end: number): BoneDesign => {
    const at: Vector3 = [0.14 * side, 0.42, 0.24 * end]
    return { parent: 'body', at, model: limb(SOOT, at, [at[0], 0.03, at[2]], 0.05, 0.035), soft: 0.1 }
  }
  return riggedModel(
    {
      body: { at: [0, 0.6, 0], model: fleece },
      head: { parent: 'body', at: [0, 0.55, -0.3], model: head, soft: 0.25 },
      ...eachLeg(leg),
    },
    { Idle: graze(1.35), Walk: pace(0.8, 0.45), Run: pace(0.45, 0.8, 0.14) },
  )
}

export function hareModel(): Model {
  const head = joinModels(
    ball(FUR, [0, 0.36, -0.22], [0.08, 0.08, 0.105], -0.3),
    ball(PINK, [0, 0.345, -0.32], 0.014),
    ...both((side) => ball(SOOT, [0.062 * side, 0.38, -0.26], 0.017)),
    ...both((side) => ball(FUR, [0.05 * side, 0.53, -0.15], [0.034, 0.13, 0.016], 0.3, -0.18 * side)),
    ...both((side) => ball(PINK, [0.05 * side, 0.53, -0.16], [0.02, 0.1, 0.012], 0.3, -0.18 * side)),
  )
  const body = joinModels(
    ball(FUR, [0, 0.2, 0], [0.12, 0.13, 0.21], 0.35),
    ball(CREAM, [0, 0.21, -0.11], 0.095),
    ball(CREAM, [0, 0.18, 0.22], 0.052),
  )
  const leg = (side: number, end: number): BoneDesign => {
    const at: Vector3 = [(end < 0 ? 0.05 : 0.09) * side, 0.18, 0.11 * end]
    const paw = limb(FUR, end < 0 ? at : [at[0], 0.025, 0.15], [at[0], 0.02, end < 0 ? -0.14 : 0], 0.026, 0.022)
    return {
      parent: 'body',
      at,
      model: end < 0 ? paw : joinModels(paw, ball(FUR, [at[0], 0.13, 0.1], [0.05, 0.1, 0.1])),
    }
  }
  return riggedModel(
    {
      body: { at: [0, 0.2, 0], model: body },
      head: { parent: 'body', at: [0, 0.26, -0.13], model: head, soft: 0.1 },
      ...eachLeg(leg),
    },
    { Idle: graze(0.9), Walk: pace(0.5, 0.5, 0.08), Run: pace(0.34, 1, 0.25) },
  )
}
