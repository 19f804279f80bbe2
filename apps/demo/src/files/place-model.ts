import { heading, Transform, type Entity, type Vector2, type World } from 'skerry/core'
import type { LoadedModel } from 'skerry/formats'
import { Animator, Camera, groundHeight, Mesh, meshBounds, raycastGround, Saved, seaHeight } from 'skerry/systems'

/** Metres. A model whose longest side is outside these was not made in metres, and is given the usual size. */
const SMALLEST = 0.5
const LARGEST = 30
const USUAL = 2
/** How many times its own size a model stands from the camera. */
const DISTANCE = 2
/** Metres that it stands from the camera, at least. */
const NEAREST = 3
/** Metres that the camera is above the ground, at least. */
const EYE_HEIGHT = 1.7
/** Radians. A camera that looks higher is taken to look this way, where it will find ground. */
const HIGHEST_PITCH = -0.05

/** Stands a model on the ground, facing the camera. */
export function placeModel(world: World, model: LoadedModel): Entity {
  const entity = world.spawn(Saved, Mesh.with({ model }))
  const idle = model.clips.findIndex(({ name }) => /idle/i.test(name))
  if (model.clips.length > 0) world.add(entity, Animator.with({ clip: Math.max(0, idle) }))
  // glTF's front is +z.
  world.set(entity, Transform, { yaw: world.get(world.single(Camera), Transform).yaw })
  const [low, high] = meshBounds(world, entity)
  const longest = Math.max(...high.map((end, axis) => end - low[axis]))
  const size = longest >= SMALLEST && longest <= LARGEST ? longest : USUAL
  const scale = size / (longest || 1)

  const [x, z] = spotInView(world, size)
  const middle = (axis: number): number => (scale * (low[axis] + high[axis])) / 2
  const y = surfaceAt(world, x, z) - scale * low[1]
  world.set(entity, Transform, { position: [x - middle(0), y, z - middle(2)], scale })
  return entity
}

/** Where a thing of this size is seen well. A camera that is too high for that is brought down to where it looks. */
function spotInView(world: World, size: number): Vector2 {
  const camera = world.single(Camera)
  const { position, yaw, pitch } = world.get(camera, Transform)
  const away = Math.max(NEAREST, DISTANCE * size)
  const [east, , south] = heading(yaw)
  const ahead: Vector2 = [position[0] + away * east, position[2] + away * south]
  if (Math.abs(position[1] - surfaceAt(world, ...ahead)) <= away) return ahead

  const hit = raycastGround(world, position, heading(yaw, Math.min(pitch, HIGHEST_PITCH)))
  const [x, z] = hit ? [hit.point[0], hit.point[2]] : ahead
  const foot = surfaceAt(world, x, z)
  const backX = x - away * east
  const backZ = z - away * south
  const y = Math.max(foot + 0.7 * size, surfaceAt(world, backX, backZ) + EYE_HEIGHT)
  world.set(camera, Transform, { position: [backX, y, backZ], pitch: Math.atan2(foot + size / 2 - y, away) })
  return [x, z]
}

function surfaceAt(world: World, x: number, z: number): number {
  return Math.max(groundHeight(world, x, z) ?? 0, seaHeight(world, x, z))
}
