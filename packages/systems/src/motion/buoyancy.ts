import { vec3 } from 'gl-matrix'
import {
  clamp,
  defineComponent,
  defineSystem,
  heading,
  mix,
  Time,
  Transform,
  type Entity,
  type Vector3,
  type World,
} from 'skerry/core'
import { seaSurface, type SeaSurface } from '../sea/queries.ts'
import { WaveSystem } from '../sea/sea.ts'
import { GRAVITY } from '../sea/waves.ts'
import { groundHeight } from '../terrain/queries.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import { Velocity } from './components.ts'
import { fendOff, type Hull } from './hull.ts'
import { holdingGround, USUAL_HOLD } from '../terrain/holding.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

/** Has this entity float, with its origin at the waterline. It moves by its Velocity, and falls when out of the water. */
export const Buoyancy = holdingGround(
  defineComponent(
    'Buoyancy',
    {
      /** Metres. A longer and wider hull rides over more of the waves. */
      length: 2,
      width: 2,
      /** Metres from the waterline down to the keel. */
      draft: 0.4,
      /** Each second the water multiplies its horizontal speed by e to the power of minus this. */
      drag: 0.5,
      /** Set from when any of the keel meets the ground until it moves off, or the water lifts it well clear. */
      aground: false,
    },
    { requires: [Velocity], actedOnBy: ['BuoyancySystem'], ...SAVED_AND_FINITE },
  ),
  (world, entity, own) => USUAL_HOLD + world.store(own).length[entity],
)

/** A share of critical damping: a dropped body bobs once or twice. */
const DAMPING = 0.45
/** A deep body is lifted by this many times its weight. */
const MAX_LIFT = 3
/** Metres a second under which a grounded hull has not moved off. */
const AT_REST = 0.05
/** Drafts of water in which a grounded hull is afloat again. */
const WELL_CLEAR = 3
/** Metres. With less, the water would be too stiff a spring for a tick. */
const LEAST_DRAFT = 0.05
const QUARTERS = [0, 1, 2, 3]

export const BuoyancySystem = defineSystem({
  name: 'BuoyancySystem',
  after: [WaveSystem],
  checks: [Buoyancy],
  touches: true,
  run(world) {
    const hulls = world.query(Buoyancy, Velocity, Transform)
    if (hulls.length === 0) return
    const solids = solidsOf(world)
    const sea = seaSurface(world)
    for (const entity of hulls) float(world, solids, sea, entity, world.resource(Time).delta)
  },
})

function float(world: World, solids: Solids, sea: SeaSurface, entity: Entity, delta: number): void {
  const { length, width, draft, drag, aground } = world.store(Buoyancy)
  const { position, yaw } = world.store(Transform)
  const place = position[entity]
  const velocity = world.store(Velocity).linear[entity]
  const hull = { entity, place, yaw: yaw[entity], length: length[entity], width: width[entity], draft: draft[entity] }
  rideWaves(world, sea, hull, velocity, drag[entity], delta)
  const hasStruck = fendOff(world, solids, hull, velocity, delta)
  vec3.scaleAndAdd(place, place, velocity, delta)

  const rest = (groundHeight(world, place[0], place[2]) ?? -Infinity) + hull.draft
  const isStuck = aground[entity] && Math.hypot(velocity[0], velocity[2]) < AT_REST && isInShallows(world, hull)
  aground[entity] = hasStruck || isStuck || place[1] <= rest
  if (place[1] < rest) {
    place[1] = rest
    velocity[1] = 0
  }
  world.touch(entity, Transform)
}

/** Lifts it, slows it and tilts it by the water at its four sides. */
function rideWaves(world: World, sea: SeaSurface, hull: Hull, velocity: Vector3, drag: number, delta: number): void {
  const { entity, place, yaw, length, width } = hull
  const [bow, starboard, stern, port] = QUARTERS.map((quarter) => {
    const reach = (quarter % 2 ? width : length) / 2
    const [x, , z] = vec3.scaleAndAdd([0, 0, 0], place, heading(yaw - (quarter * Math.PI) / 2), reach)
    return sea.heightAt(x, z)
  })
  // Archimedes: the lift grows with the depth of the keel, and equals the weight at the waterline.
  const draft = Math.max(hull.draft, LEAST_DRAFT)
  const immersed = clamp(1 + ((bow + starboard + stern + port) / 4 - place[1]) / draft, 0, MAX_LIFT)
  velocity[1] += GRAVITY * (immersed - 1) * delta
  if (!(immersed > 0)) return
  const frequency = Math.sqrt(GRAVITY / draft)
  const slowing = Math.exp(-drag * delta)
  vec3.multiply(velocity, velocity, [slowing, Math.exp(-2 * DAMPING * frequency * delta), slowing])
  const turn = 1 - Math.exp(-frequency * delta)
  const { pitch, roll } = world.store(Transform)
  pitch[entity] = mix(pitch[entity], Math.atan2(bow - stern, length), turn)
  roll[entity] = mix(roll[entity], Math.atan2(starboard - port, width), turn)
}

function isInShallows(world: World, { place, yaw, length, width, draft }: Hull): boolean {
  const reach = Math.max(length, width) / 2
  return QUARTERS.some((quarter) => {
    const [x, , z] = vec3.scaleAndAdd([0, 0, 0], place, heading(yaw + (quarter * Math.PI) / 2), reach)
    return place[1] < (groundHeight(world, x, z) ?? -Infinity) + WELL_CLEAR * Math.max(draft, LEAST_DRAFT)
  })
}
