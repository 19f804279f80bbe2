import { vec3 } from 'gl-matrix'
import { heading, type Vector3 } from 'skerry/core'
import { rayToSolid } from '../../solids/gaps.ts'
import { CLIMB_GROWTH } from '../sweep.ts'
import type { Body } from './body.ts'
import { PUSHES, SLACK } from './steps.ts'

/** Metres between the rings of places to which a crushed body may be squeezed out. */
const RING = 0.25
const RINGS = 14

/**
 * Frees a body that was put inside something, or that something has moved into: by the shortest way if that is open,
 * else sideways, as from under a lift, and else upward. `look` finds the solids round its new place.
 */
export function escape(body: Body, look: () => void): void {
  const { feet } = body
  feet[1] = Math.max(feet[1], body.groundAt(feet[0], feet[2]))
  look()
  if (body.overlapAt(feet, 2 * SLACK)) squeezeOut(body, look)
}

function squeezeOut(body: Body, look: () => void): void {
  const { feet } = body
  const start: Vector3 = [...feet]
  const isFreeAt = (x: number, y: number, z: number): boolean => {
    vec3.set(feet, x, Math.max(y, body.groundAt(x, z)), z)
    look()
    return !body.overlapAt(feet, 2 * SLACK)
  }
  for (let push = 0; push < 2 * PUSHES; push++) {
    const { normal, depth } = body.overlapAt(feet)!
    if (isFreeAt(...(vec3.scaleAndAdd([0, 0, 0], feet, normal, depth) as Vector3))) return
  }
  const shin: Vector3 = [start[0], start[1] + body.step, start[2]]
  const open = new Set([0, 1, 2, 3, 4, 5, 6, 7].map((eighth) => heading((eighth * Math.PI) / 4)))
  for (let metres = RING; metres <= RING * RINGS; metres += RING)
    for (const direction of open) {
      const isFree = isFreeAt(start[0] + metres * direction[0], start[1], start[2] + metres * direction[2])
      if (body.solids.some((solid) => rayToSolid(solid, { origin: shin, direction }, metres, [0, 0, 0]) < Infinity))
        open.delete(direction)
      else if (isFree) return
    }
  let y = start[1]
  while (!isFreeAt(start[0], y, start[2]))
    y += Math.max(RING, body.overlapAt(feet)!.depth, CLIMB_GROWTH * (y - start[1]))
}
