import type { Entity } from 'skerry/core'
import { first } from '../first.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { Sea } from '../sea/sea.ts'
import { boxAround } from '../solids/solid.ts'
import { overlaps } from '../terrain/area.ts'
import { chunkArea } from '../terrain/sparse-layer.ts'
import type { NavigationScene } from './scene.ts'

/** Metres round a walker and its goal in which a change may open a way. */
const MARGIN = 100
/** Sculpted samples that are summed for the cost of trying one place. */
const SAMPLES_PER_WORK = 200

/** A number that changes when the walls, the sculpting or the sea's level round a walker and its goal do. */
export function obstaclesRound(
  { world, solids, routes, positions, passageFor }: NavigationScene,
  entity: Entity,
): number {
  const passage = passageFor(entity)
  const { ground, isHeldBy } = passage.body
  // Whole multiples, so that the box stays the same when the walker is nudged.
  const box = boxAround(positions[entity], routes.goal[entity], MARGIN).map(
    (metres) => MARGIN * Math.round(metres / MARGIN),
  )
  let sum = first(world, Sea)?.level ?? 0
  let count = 0
  // Unequal weights, so that no two changes cancel.
  const add = (value: number): void => void (sum += value * Math.sqrt(2 + (count++ % 1009)))
  for (const { owner, centre, extent } of solids.placedWithin(box, isHeldBy))
    if (!world.has(owner, RigidBody) || world.store(RigidBody).asleep[owner]) [...centre, ...extent].forEach(add)
  add(solids.scatters.length)
  const chunks = [...(ground?.sculpted.chunks ?? []), ...(ground?.shaped.chunks ?? [])].filter(([, { x, z }]) =>
    overlaps(chunkArea(x, z), ground!.areaUnder(box)),
  )
  for (const [, { values }] of chunks.sort(([a], [b]) => a - b)) for (const height of values) add(height || 0)
  passage.work += 1 + count / SAMPLES_PER_WORK
  return sum
}
