import { heading, teleport, Transform, type Pose, type Vector2, type World } from 'skerry/core'
import { Camera, first, groundHeight, groundNormal, raycastGround, Sea, Walker } from 'skerry/systems'

/** Metres above the sea's level that waves leave dry. */
const FREEBOARD = 1.5
/** Metres of dry land that a walker who is brought from afar gets on every side. */
const ELBOW_ROOM = 12
/** The upward share of the normal of the steepest ground that is picked: about 32 degrees. */
const LEVEL_ENOUGH = 0.85
/** Metres between which land is looked for, and the factor from each distance to the next. */
const NEAREST = 15
const FURTHEST = 100_000
const STEP = 1.04
/** Radians between the bearings that are tried, and to each side of straight ahead that count as in view. */
const BEARING_STEP = 0.05
const IN_VIEW = 0.5

/** Stands the camera on dry land: below it, or where it looks, or else the nearest. Gives false if there is none. */
export function standOnLand(world: World): boolean {
  const camera = world.single(Camera)
  const pose = world.get(camera, Transform)
  const [x, , z] = pose.position
  const isOverLand = isDry(world, [x, z], 0)
  const spot: Vector2 | undefined = isOverLand
    ? [x, z]
    : (landLookedAt(world, pose) ?? nearestLand(world, pose, IN_VIEW) ?? nearestLand(world, pose, Math.PI))
  if (!spot) return false
  const yaw = isOverLand ? pose.yaw : Math.atan2(x - spot[0], z - spot[1])
  teleport(world, camera, [spot[0], groundHeight(world, ...spot)! + Walker.defaults.height, spot[1]])
  world.set(camera, Transform, { yaw, pitch: 0 })
  return true
}

function isDry(world: World, [x, z]: Vector2, freeboard = FREEBOARD): boolean {
  const height = groundHeight(world, x, z)
  return height !== undefined && height > (first(world, Sea)?.level ?? -Infinity) + freeboard
}

function isGoodLanding(world: World, [x, z]: Vector2): boolean {
  if (!isDry(world, [x, z]) || groundNormal(world, x, z)![1] < LEVEL_ENOUGH) return false
  return [-ELBOW_ROOM, ELBOW_ROOM].every((step) => isDry(world, [x + step, z]) && isDry(world, [x, z + step]))
}

function landLookedAt(world: World, { position, yaw, pitch }: Pose): Vector2 | undefined {
  const hit = raycastGround(world, position, heading(yaw, pitch), FURTHEST)
  const spot: Vector2 | undefined = hit && [hit.point[0], hit.point[2]]
  return spot && isGoodLanding(world, spot) ? spot : undefined
}

/** `spread` is the radians to each side of straight ahead. */
function nearestLand(world: World, { position, yaw }: Pose, spread: number): Vector2 | undefined {
  for (let distance = NEAREST; distance < FURTHEST; distance *= STEP)
    for (let turn = 0; turn <= spread; turn += BEARING_STEP)
      for (const bearing of [yaw + turn, yaw - turn]) {
        const [east, , south] = heading(bearing)
        const spot: Vector2 = [position[0] + distance * east, position[2] + distance * south]
        if (isGoodLanding(world, spot)) return spot
      }
  return undefined
}
