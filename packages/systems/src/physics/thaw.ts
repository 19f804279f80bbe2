import type { World } from 'skerry/core'
import { warnOnce } from '../warn.ts'
import type { Rapier } from './rapier.ts'
import type { SolverState, SpaceState } from './solver-state.ts'
import { newMember, Space, type Build } from './space.ts'

/**
 * The spaces of a state that a restore or a load has brought. Of the `live` ones, those that are still the same are kept
 * and the rest are freed. A state that cannot be read gives none, and physics then starts from the components.
 */
export function thawSpaces(world: World, rapier: Rapier, state: SolverState | undefined, live: Space[]): Space[] {
  const spaces: Space[] = []
  const unused = new Set(live)
  try {
    for (const frozen of state?.rapier === rapier.version() ? state.spaces : []) {
      const space = live.find((each) => each.frozen === frozen) ?? new Space(rapier, frozen.origin, frozen.bytes)
      unused.delete(space)
      spaces.push(space)
      fill(world, space, frozen)
    }
  } catch {
    warnOnce(world, 'solver state', "The physics solver's state is damaged. Bodies go on from their components.")
    for (const space of spaces.splice(0)) unused.add(space)
  }
  for (const space of unused) space.free()
  return spaces
}

/** No entity has this id. */
const GONE = 0

function fill(world: World, space: Space, frozen: SpaceState): void {
  const { members, fixtures, joints, fixturesBySolid } = space
  const { bodies, colliders, impulseJoints } = space.world
  for (const map of [members, fixtures, joints, fixturesBySolid]) map.clear()
  for (const record of frozen.fixtures)
    fixtures.set(held(colliders, record).handle, { record, users: 0, solid: undefined, version: undefined })
  for (const record of frozen.joints) joints.set(held(impulseJoints, record).handle, record)
  for (const record of frozen.bodies) {
    const entity = world.resolve(record.entity) ?? GONE
    // Every body is compared with its components next, which gives it its build.
    const build = undefined as unknown as Build
    const body = held(bodies, record)
    members.set(record.handle, newMember(entity, space, body, record, build))
    for (const handle of record.fixtures) fixtures.get(handle)!.users++
  }
  space.frozen = frozen
}

function held<Item>(set: { get(handle: number): Item | null }, { handle }: { handle: number }): Item {
  const item = set.get(handle)
  if (!item) throw new Error('Rapier lacks something that it should hold.')
  return item
}
