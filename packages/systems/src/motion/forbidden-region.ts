import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, Interpolated, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { seaHeight } from '../sea/queries.ts'
import { gapTo } from '../solids/gaps.ts'
import { metBy } from '../solids/obstacles.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import { boxAround } from '../solids/solid.ts'
import { Clearance, Velocity, WorldBounds } from './components.ts'
import { groundLimit, groundRegion, safeStep, type Region } from './ground-limit.ts'
import { climbOut, SHORTEST_STEP, sweep } from './sweep.ts'
import { Walker } from './walk/walker.ts'

/** Keeps every entity with a Clearance out of the sea, the ground, forbidden regions and solids, and inside the bounds. */
export const ForbiddenRegionSystem = defineSystem({
  name: 'ForbiddenRegionSystem',
  // After every system that moves an entity or the world.
  phase: 'postTick',
  checks: [Clearance, WorldBounds],
  touches: true,
  run(world) {
    const held = world.query(Clearance, Interpolated, Transform)
    if (held.length === 0) return
    const solids = solidsOf(world)
    for (const entity of held) {
      const velocity: Vector3 = world.has(entity, Velocity) ? world.store(Velocity).linear[entity] : [0, 0, 0]
      const position = world.store(Transform).position[entity]
      const before: Vector3 = [...position]
      // A walker keeps its whole body out of everything else itself.
      if (world.has(entity, Walker)) keepInBounds(world, position, velocity)
      else hold(world, entity, velocity, solids)
      if (!vec3.exactEquals(before, position)) world.touch(entity, Transform)
    }
  },
})

/** Metres to which a mesh is searched for its nearest triangle, past the clearance. */
const MESH_SEARCH = 1

/** The solids in a box, each grown by the entity's clearance. */
function regionsIn(world: World, entity: Entity, solids: Solids, box: number[]): Region[] {
  const radius = world.store(Clearance).radius[entity]
  return solids
    .inReach(box, metBy(world, entity))
    .filter(({ role }) => role !== 'trigger')
    .map((solid) => (point, normal) => gapTo(solid, point, 0, radius + MESH_SEARCH, normal) - radius)
}

function keepInBounds(world: World, position: Vector3, velocity: Vector3): void {
  for (const bounds of world.query(WorldBounds)) {
    const { min, max } = world.get(bounds, WorldBounds)
    for (let axis = 0; axis < 3; axis++) {
      const inside = clamp(position[axis], min[axis], max[axis])
      if (inside !== position[axis]) velocity[axis] = 0
      position[axis] = inside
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
  const groundStep = safeStep(world, aboveGround)
  const around = (point: Vector3, reach: number): Region[] =>
    regionsIn(world, entity, solids, boxAround(point, point, reach + Math.max(0, radius)))
  // Sliding can take it any way, but no further.
  const regions = around(start, vec3.length(move))
  const shortestStep = Math.max(radius / 2, SHORTEST_STEP)
  const met = sweep(start, move, velocity, regions, groundRegion(world, aboveGround), groundStep, shortestStep)
  if (met || lift > 0) vec3.copy(position, start)

  keepInBounds(world, position, velocity)
  const floor = floorAt(position)
  if (position[1] < floor) {
    position[1] = floor
    velocity[1] = Math.max(0, velocity[1])
  }
  climbOut(position, () => around(position, 0))
}
