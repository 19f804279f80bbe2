import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, Interpolated, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { seaHeight } from '../sea/queries.ts'
import { groundOf } from '../terrain/terrain.ts'
import { AttachmentSystem, isCarriedBy } from '../attachment/attached.ts'
import { gapTo } from '../solids/gaps.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import { boxAround } from '../solids/solid.ts'
import { Clearance, Velocity, WorldBounds } from './components.ts'
import { groundLimit, groundRegion, type Region } from './ground-limit.ts'
import { Walker } from './walk/walker.ts'

/** Bounds the work for one move. Only a move of thousands of samples in one tick takes longer steps for it. */
const MAX_STEPS = 4096

/** Keeps every entity with a Clearance out of the sea, the ground, forbidden regions and solids, and inside the bounds. */
export const ForbiddenRegionSystem = defineSystem({
  name: 'ForbiddenRegionSystem',
  // After every system that moves an entity or the world.
  phase: 'postTick',
  before: [AttachmentSystem],
  run(world) {
    const held = world.query(Clearance, Interpolated, Transform)
    if (held.length === 0) return
    const solids = solidsOf(world)
    for (const entity of held) {
      const velocity: Vector3 = world.has(entity, Velocity) ? world.store(Velocity).linear[entity] : [0, 0, 0]
      // A walker keeps its whole body out of everything else itself.
      if (world.has(entity, Walker)) keepInBounds(world, world.store(Transform).position[entity], velocity)
      else hold(world, entity, velocity, solids)
    }
  },
})

/** Metres to which a mesh is searched for its nearest triangle, past the clearance. */
const MESH_SEARCH = 1

/** The solids in a box, each grown by the entity's clearance. */
function regionsIn(world: World, entity: Entity, solids: Solids, box: number[]): Region[] {
  const radius = world.store(Clearance).radius[entity]
  return solids
    .within(box)
    .filter(({ role, owner }) => role !== 'trigger' && !isCarriedBy(world, owner, entity))
    .map((solid) => (point, normal) => gapTo(solid, point, 0, radius + MESH_SEARCH, normal) - radius)
}

function keepInBounds(world: World, position: Vector3, velocity: Vector3): void {
  for (const bounds of world.query(WorldBounds)) {
    const { min, max } = world.get(bounds, WorldBounds)
    for (let axis = 0; axis < 3; axis++) {
      const inside = clamp(position[axis], min[axis], max[axis])
      if (inside !== position[axis]) [position[axis], velocity[axis]] = [inside, 0]
    }
  }
}

function hold(world: World, entity: Entity, velocity: Vector3, solids: Solids): void {
  const { aboveSea, aboveGround, radius } = world.get(entity, Clearance)
  const { from, continuous } = world.get(entity, Interpolated)
  const position = world.store(Transform).position[entity]
  const floorAt = ([x, , z]: Vector3): number =>
    Math.max(groundLimit(world, x, z, aboveGround).height, seaHeight(world, x, z) + aboveSea)

  const start = continuous ? from : ([...position] as Vector3)
  const move = vec3.subtract([0, 0, 0], position, start) as Vector3
  // Ground that rose under the entity lifts it straight up.
  const lift = Math.max(0, groundLimit(world, start[0], start[2], aboveGround).height - start[1])
  start[1] += lift
  if (lift > 0) move[1] = Math.max(0, move[1] - lift)
  const groundStep = Math.min(...(groundOf(world)?.spacing ?? [Infinity])) / 2
  const around = (point: Vector3, reach: number): Region[] =>
    regionsIn(world, entity, solids, boxAround(point, point, reach + Math.max(0, radius)))
  // Sliding can take it any way, but no further.
  const regions = around(start, vec3.length(move))
  const met = sweep(
    start,
    move,
    velocity,
    regions,
    groundRegion(world, aboveGround),
    groundStep,
    Math.max(radius / 2, 0.01),
  )
  if (met || lift > 0) vec3.copy(position, start)

  keepInBounds(world, position, velocity)
  const floor = floorAt(position)
  if (position[1] < floor) [position[1], velocity[1]] = [floor, Math.max(0, velocity[1])]
  climbOut(position, () => around(position, 0))
}

/** Carries `point` along `move` in steps too short to pass through anything, sliding on what it meets. True if it met any. */
function sweep(
  point: Vector3,
  move: Vector3,
  velocity: Vector3,
  solids: Region[],
  ground: Region,
  longest: number,
  shortest: number,
): boolean {
  const normal: Vector3 = [0, 0, 0]
  const regions = [...solids, ground]
  const least = vec3.length(move) / MAX_STEPS
  let met = false
  let share: number
  do {
    const free = solids.reduce((nearest, solid) => Math.min(nearest, solid(point, normal)), Infinity)
    share = Math.min(1, Math.max(least, Math.min(longest, Math.max(free, shortest))) / vec3.length(move))
    vec3.scaleAndAdd(point, point, move, share)
    vec3.scale(move, move, 1 - share)
    // In a corner, leaving one region enters another.
    for (let round = 0, pushed = true; pushed && round < 4; round++) {
      pushed = false
      for (const region of regions) {
        const gap = region(point, normal)
        if (gap > -1e-9) continue
        vec3.scaleAndAdd(point, point, normal, -gap)
        for (const vector of [move, velocity])
          vec3.scaleAndAdd(vector, vector, normal, Math.max(0, -vec3.dot(vector, normal)))
        met = pushed = true
      }
    }
  } while (share < 1)
  return met
}

/** Squeezed between a solid and the floor, or between solids, the one sure way out is up. */
function climbOut(point: Vector3, solidsHere: () => Region[]): void {
  const normal: Vector3 = [0, 0, 0]
  const deepest = (): number => solidsHere().reduce((gap, solid) => Math.min(gap, solid(point, normal)), 0)
  // Leaving by the side is the shorter way, where it is open.
  for (let round = 0; round < 16 && deepest() < -1e-6; round++)
    for (const solid of solidsHere()) {
      const gap = solid(point, normal)
      const level = Math.hypot(normal[0], normal[2])
      if (gap < 0 && level > 0.05) vec3.scaleAndAdd(point, point, [normal[0], 0, normal[2]], -gap / level ** 2)
    }
  for (let gap = deepest(); gap < -1e-6; gap = deepest()) point[1] += Math.max(-gap, 0.01)
}
