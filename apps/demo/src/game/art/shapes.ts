// The two shapes that everything in the game is modelled from.
import type { Vector2, Vector3 } from 'skerry/core'
import { joinModels, latheModel, type Model } from 'skerry/systems'

const RINGS = 8
const circle = Array.from({ length: RINGS + 1 }, (_, ring): Vector2 => {
  const angle = (Math.PI * ring) / RINGS
  return [Math.sin(angle), -Math.cos(angle)]
})
const SMOOTH = latheModel(circle, 14)
const COARSE = latheModel(
  circle.filter((_, ring) => ring % 2 === 0),
  7,
)
/** Metres of radius under which a ball needs few sides. */
const SMALL = 0.05

/** An ellipsoid, by its radii. */
export function ball(colour: Vector3, position: Vector3, radii: number | Vector3, pitch = 0, roll = 0): Model {
  const stretch: Vector3 = typeof radii === 'number' ? [radii, radii, radii] : radii
  return joinModels([Math.max(...stretch) < SMALL ? COARSE : SMOOTH, { colour, position, stretch, pitch, roll }])
}

/** A limb or a log, with rounded ends. */
export function limb(colour: Vector3, from: Vector3, to: Vector3, radius: number, endRadius = radius): Model {
  const [x, y, z] = to.map((metres, axis) => metres - from[axis])
  const length = Math.hypot(x, y, z)
  const profile: Vector2[] = [
    [0, -0.7 * radius],
    [0.7 * radius, -0.45 * radius],
    [radius, 0],
    [radius + (endRadius - radius) / 2, length / 2],
    [endRadius, length],
    [0.7 * endRadius, length + 0.45 * endRadius],
    [0, length + 0.7 * endRadius],
  ]
  const turn = { yaw: Math.atan2(x, z), pitch: Math.acos(y / length) }
  return joinModels([latheModel(profile, 8), { colour, position: from, ...turn }])
}

/** A shape turned on a lathe, from pairs of a radius and a height. */
export function turned(colour: Vector3, position: Vector3, outline: number[], pitch = 0): Model {
  const profile = outline.flatMap((radius, at): Vector2[] => (at % 2 ? [] : [[radius, outline[at + 1]]]))
  return joinModels([latheModel(profile, 16), { colour, position, pitch }])
}

/** For the left side, -1, and the right, 1. */
export function both<Made>(make: (side: number) => Made): Made[] {
  return [make(-1), make(1)]
}

/** A sine wave that goes round `turns` times in a clip. */
export function wave(share: number, turns = 1, lead = 0): number {
  return Math.sin(2 * Math.PI * (turns * share + lead))
}
