import { vec3 } from 'gl-matrix'
import {
  defineComponent,
  defineSystem,
  Input,
  mix,
  Time,
  Transform,
  type Entity,
  type Vector3,
  type World,
} from 'skerry/core'
import { seaHeight } from '../sea/queries.ts'
import { WaveSystem } from '../sea/sea.ts'
import { GRAVITY } from '../sea/waves.ts'
import { groundHeight, groundNormal } from '../terrain/queries.ts'
import { footingAt, keepOffWalls } from './footing.ts'
import { wishedDirection } from './inertia.ts'
import { Clearance, solidsOf } from './regions.ts'
import { Velocity } from './velocity.ts'

/** Has the player's input walk this entity over the ground. In deep water it swims. With a Clearance, boxes and spheres are its walls and floors. */
export const Walker = defineComponent(
  'Walker',
  {
    /** Metres a second, and how many times that with the `boost` action. */
    speed: 4.5,
    boost: 2,
    /** Metres from the ground up to the entity: eye height, for a camera. */
    height: 1.7,
    /** Metres that the `jump` action lifts it. */
    jumpHeight: 1.1,
    /** Radians. It cannot walk up steeper ground, and slides down it. */
    maxSlope: 0.8,
    /** Set while it stands on ground that holds it. */
    grounded: false,
  },
  { requires: [Velocity], actedOnBy: ['WalkSystem'] },
)

/** Shares of the way to the wished speed that are made up each second, on foot and in the air. */
const [GRIP, AIR_CONTROL] = [12, 1]
/** The share of its height that stays above the water when it swims. */
const AFLOAT = 0.3

export const WalkSystem = defineSystem({
  name: 'WalkSystem',
  after: [WaveSystem],
  run(world) {
    for (const entity of world.query(Walker, Velocity, Transform)) walk(world, entity, world.resource(Time).delta)
  },
})

function walk(world: World, entity: Entity, delta: number): void {
  const input = world.resource(Input)
  const { speed, boost, height, jumpHeight, maxSlope, grounded } = world.get(entity, Walker)
  const [place, velocity] = [world.store(Transform).position[entity], world.store(Velocity).linear[entity]]
  const solids = world.has(entity, Clearance) ? solidsOf(world).filter(({ owner }) => owner !== entity) : []
  const feet = place[1] - height
  const groundAt = (x: number, z: number): number => groundHeight(world, x, z) ?? -Infinity
  const standingAt = (x: number, z: number): number => Math.max(groundAt(x, z), footingAt(solids, x, z, feet)) + height
  const steepAt = (x: number, z: number): Vector3 | undefined => {
    const normal = groundAt(x, z) >= footingAt(solids, x, z, feet) ? groundNormal(world, x, z) : undefined
    return normal && normal[1] < Math.cos(maxSlope) ? normal : undefined
  }
  const afloat = seaHeight(world, place[0], place[2]) + AFLOAT * height
  const swimming = place[1] <= afloat + 0.05

  const wish = wishedDirection(input, world.store(Transform).yaw[entity], 0, 0)
  const pace = speed * (swimming ? 0.5 : input.isDown('boost') ? boost : 1)
  for (const axis of [0, 2])
    velocity[axis] = mix(
      wish[axis] * pace,
      velocity[axis],
      Math.exp(-(grounded || swimming ? GRIP : AIR_CONTROL) * delta),
    )
  const jumps = grounded && input.wasPressed('jump')
  // A tick moves at its mean speed, which is half a tick of gravity less than at its start.
  velocity[1] = jumps ? Math.sqrt(2 * GRAVITY * jumpHeight) - (GRAVITY * delta) / 2 : velocity[1] - GRAVITY * delta

  let [x, y, z] = vec3.scaleAndAdd([0, 0, 0], place, velocity, delta)
  const wall = y < standingAt(x, z) && steepAt(x, z)
  if (wall) {
    // Too steep a slope takes away all speed uphill, and turns a fall into a slide.
    const downhill = vec3.normalize([0, 0, 0], [wall[0], 0, wall[2]])
    vec3.scaleAndAdd(velocity, velocity, downhill, Math.max(0, -vec3.dot(velocity, downhill)))
    vec3.scaleAndAdd(velocity, velocity, wall, Math.max(0, -vec3.dot(velocity, wall)))
    ;[x, y, z] = vec3.scaleAndAdd([0, 0, 0], place, velocity, delta)
  }
  // With no sea to step into, a map's edge is a fence.
  if (Math.max(standingAt(x, z), afloat) === -Infinity && standingAt(place[0], place[2]) > -Infinity)
    [x, z] = [place[0], place[2]]

  const standing = standingAt(x, z)
  const stepDown = grounded && !jumps ? Math.hypot(x - place[0], z - place[2]) * Math.tan(maxSlope) + 0.01 : 0
  const stands = y <= standing + stepDown && standing >= afloat && !steepAt(x, z)
  vec3.set(place, x, stands ? standing : Math.max(y, standing, afloat), z)
  if (stands || y < afloat) velocity[1] = 0
  if (solids.length > 0) keepOffWalls(solids, place, velocity, height, world.store(Clearance).radius[entity])
  world.store(Walker).grounded[entity] = stands
}
