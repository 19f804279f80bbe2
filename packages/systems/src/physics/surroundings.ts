// Finds what each body could touch, and has Rapier hold just that.
import { isCarriedBy } from '../attachment/attached.ts'
import { sameItems } from '../lists.ts'
import type { Model } from '../meshes/model.ts'
import type { Solid } from '../solids/solid.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { addGround, addSolid, isPartOfBody, setFixtures } from './fixtures.ts'
import { COLOURS } from './groups.ts'
import { reachOf, strideOf, wake, type Scene } from './scene.ts'
import { meshShape } from './shapes.ts'
import type { Fixture, Handle, Patch } from './solver-state.ts'
import type { Member, Placed, Space } from './space.ts'

/** Metres by which a new patch is larger than a body needs. A mesh's triangles may be far smaller than the ground's. */
const GROUND_MARGIN = 5
const MESH_MARGIN = 1.5
/** A mesh with more triangles than this comes in patches. */
const MOST_WHOLE = 256

/** Metres round a body that are searched for walls. */
const CLEARING = 1.5
const NO_SOLIDS: readonly Solid[] = []

const box = [0.5, 0, 0, 0, 0, 0]

/** Serves one tick, for the bodies that are awake. */
export class Surroundings {
  readonly #scene: Scene
  readonly #handles: Handle[] = []
  #member!: Member
  #isNearMover = false

  constructor(scene: Scene) {
    this.#scene = scene
  }

  gather(member: Member): void {
    const scene = this.#scene
    const { space, body, build } = member
    const handles = this.#handles
    this.#member = member
    this.#isNearMover = false
    reachOf(scene, member, box)
    let count = 0
    const ground = hasGround(scene, member) ? groundFor(scene, member) : undefined
    if (ground) handles[count++] = ground.handle
    const stride = strideOf(scene, member.entity)
    const isFast = stride > build.innerRadius / 2
    for (const solid of isFast ? scene.solids.inReach(box, this.#isWall) : this.#wallsNear(member)) {
      const placed = fixtureFor(scene, member, solid)
      if (placed) handles[count++] = placed.record.handle
      this.#isNearMover ||= placed !== undefined && isPlatform(space, placed.record)
    }
    if (scene.walkers)
      for (const capsule of scene.walkers.within(box, this.#stopsBody))
        handles[count++] = fixtureFor(scene, member, capsule)!.record.handle
    while (handles.length > count) handles.pop()
    if (!sameItems(handles, member.record.fixtures)) setFixtures(scene, member, handles.slice())
    member.ground = ground

    // Rapier sweeps a fast body against what is fixed by itself, but not against what moves.
    const sweep = isFast && this.#isNearMover ? 2 * stride : 0
    if (sweep > 0 || body.softCcdPrediction() > 0) body.setSoftCcdPrediction(sweep)
  }

  /** In the open, one search serves for many ticks. */
  #wallsNear(member: Member): readonly Solid[] {
    if (member.clearing && holds(member.clearing, box)) return NO_SOLIDS
    const wider = widened(box, CLEARING)
    const walls = this.#scene.solids.inReach(wider, this.#isWall)
    member.clearing = walls.length === 0 && hasGround(this.#scene, member) ? wider : undefined
    return walls.filter((wall) => wall.meets(box))
  }

  readonly #isWall = (solid: Solid): boolean => {
    if (!isPartOfBody(this.#scene, solid)) return solid.role === 'wall'
    this.#isNearMover ||= this.#scene.members[solid.owner] !== this.#member
    return false
  }

  readonly #stopsBody = ({ owner }: Solid): boolean => {
    const { world } = this.#scene
    const { entity } = this.#member
    return !world.has(entity, Vehicle) && !isCarriedBy(world, owner, entity)
  }
}

function isPlatform(space: Space, { kind, handle }: Fixture): boolean {
  return kind === 'collider' && space.world.getCollider(handle).parent()!.isKinematic()
}

/** Wakes a sleeper if something has come near it since it fell asleep. */
export function wakeIfCrowded(scene: Scene, member: Member): void {
  const { rapier, solids, ground } = scene
  const { space, record } = member
  reachOf(scene, member, box)
  const listed = record.fixtures.map((handle) => space.fixtures.get(handle)!)
  const isNew = (solid: Solid): boolean => {
    if (solid.role !== 'wall' || isPartOfBody(scene, solid) || listed.some((each) => each.solid === solid)) return false
    return !solid.model || meshShape(rapier, solid, inAxesOf(solid, box)) !== undefined
  }
  const [x, , z] = scene.transforms.position[member.entity]
  const lacksGround = ground?.heightAt(x, z) !== undefined && !listed.some(({ record }) => record.kind === 'ground')
  if (lacksGround || solids.inReach(box, isNew).length > 0) wake(scene, member)
}

/** A stream's ground is known only where it is held. */
function hasGround({ ground, transforms }: Scene, { entity }: Member): boolean {
  if (!ground?.held) return ground !== undefined
  const [x, , z] = transforms.position[entity]
  return ground.covers(ground.columnAt(x), ground.rowAt(z))
}

function groundFor(scene: Scene, member: Member): Fixture | undefined {
  const { space } = member
  const own = member.ground ?? space.fixtures.get(member.record.fixtures[0])?.record
  if (own && isGroundUnderBox(own)) return own
  for (const { record } of space.fixtures.values()) if (isGroundUnderBox(record)) return record
  const [west, , north, east, , south] = widened(box, GROUND_MARGIN)
  const column = [west, -Infinity, north, east, Infinity, south]
  return addGround(scene, space, patchOver(space, column, column))?.record
}

function isGroundUnderBox({ kind, patch }: Fixture): boolean {
  return kind === 'ground' && holds(patch!.box, box)
}

function fixtureFor(scene: Scene, { space, record }: Member, solid: Solid): Placed | undefined {
  const known = space.fixturesBySolid.get(solid) ?? []
  if (!solid.model || triangleCount(solid.model) <= MOST_WHOLE) return known[0] ?? addSolid(scene, space, solid)
  const ownBox = inAxesOf(solid, box)
  const fitting = known.filter((placed) => holds(placed.record.patch!.ownBox, ownBox))
  const kept = fitting.find((placed) => record.fixtures.includes(placed.record.handle)) ?? fitting.at(0)
  return (
    kept ?? addSolid(scene, space, solid, patchOver(space, widened(box, MESH_MARGIN), widened(ownBox, MESH_MARGIN)))
  )
}

function triangleCount({ parts }: Model): number {
  return parts.reduce((sum, { indices }) => sum + indices.length / 3, 0)
}

/** It takes the colour that the fewest patches round it have. */
function patchOver(space: Space, worldBox: number[], ownBox: number[]): Patch {
  const counts: number[] = Array(COLOURS).fill(0)
  for (const { record } of space.fixtures.values())
    if (record.patch && meet(record.patch.box, worldBox)) counts[record.patch.colour]++
  return { box: worldBox, ownBox, colour: counts.indexOf(Math.min(...counts)) }
}

/** The box round the ball that fits in a cube, in a solid's own axes. */
function inAxesOf(solid: Solid, [x0, y0, z0, x1, y1, z1]: readonly number[]): number[] {
  const middle = [0, 1, 2].map((own) => solid.along(own, (x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2))
  return widened([...middle, ...middle], (x1 - x0) / 2)
}

function widened(narrow: readonly number[], margin: number): number[] {
  return narrow.map((metres, at) => (at < 3 ? metres - margin : metres + margin))
}

function holds(outer: readonly number[], inner: readonly number[]): boolean {
  for (let axis = 0; axis < 3; axis++) if (inner[axis] < outer[axis] || inner[axis + 3] > outer[axis + 3]) return false
  return true
}

function meet(one: readonly number[], other: readonly number[]): boolean {
  for (let axis = 0; axis < 3; axis++) if (one[axis] > other[axis + 3] || other[axis] > one[axis + 3]) return false
  return true
}
