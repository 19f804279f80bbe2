import { heading, Transform, type Entity, type World } from 'skerry/core'
import { readModel, type LoadedModel } from 'skerry/formats'
import { AnimationSystem, Animator, Camera, groundHeight, Mesh, meshBounds, raycastGround } from 'skerry/systems'
import { Saved, seaHeight } from 'skerry/systems'
import type { Session } from '../session.ts'
import { showModel } from '../ui/model-panel.ts'
import { showError, showProgress } from '../ui/notices.ts'
import { isModel } from './drops.ts'

/** Metres. A model whose longest side is outside these was not made in metres, and is given the usual size. */
const [SMALLEST, LARGEST, USUAL] = [0.5, 30, 2]
/** How many times its own size a model stands from the camera. */
const DISTANCE = 2

/** Opens each model among some files, with the rest as what it may refer to. */
export async function openModels(session: Session, files: File[]): Promise<void> {
  const progress = showProgress(`Opening ${files.find(isModel)!.name}`)
  try {
    const bytes = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]))
    const resources = Object.fromEntries(bytes)
    for (const { name } of files.filter(isModel)) {
      const model = await readModel(resources[name], { name, resources })
      if (progress.signal.aborted) return
      session.app.add(AnimationSystem)
      showModel(session, name, model, placeModel(session.world, model))
      session.autosave.touch()
    }
  } catch (error) {
    showError(error)
  } finally {
    progress.close()
  }
}

/** Stands a model on the ground, facing the camera. A camera that is too far off to see it well is brought near. */
function placeModel(world: World, model: LoadedModel): Entity {
  const entity = world.spawn(Saved, Mesh.with({ model }))
  const idle = model.clips.findIndex(({ name }) => /idle/i.test(name))
  if (model.clips.length > 0) world.add(entity, Animator.with({ clip: Math.max(0, idle) }))
  const camera = world.single(Camera)
  const eye = world.get(camera, Transform)
  // glTF's front is +z.
  world.set(entity, Transform, { yaw: eye.yaw })
  const [low, high] = meshBounds(world, entity)
  const longest = Math.max(...high.map((end, axis) => end - low[axis]))
  const size = longest >= SMALLEST && longest <= LARGEST ? longest : USUAL
  const [scale, away] = [size / (longest || 1), Math.max(3, DISTANCE * size)]

  const [east, , south] = heading(eye.yaw)
  const surfaceAt = (x: number, z: number): number =>
    Math.max(groundHeight(world, x, z) ?? 0, seaHeight(world, x, z) ?? -Infinity)
  let [x, z] = [eye.position[0] + away * east, eye.position[2] + away * south]
  if (Math.abs(eye.position[1] - surfaceAt(x, z)) > away) {
    ;[x, , z] = raycastGround(world, eye.position, heading(eye.yaw, Math.min(eye.pitch, -0.05)))?.point ?? [x, 0, z]
    const [backX, backZ] = [x - away * east, z - away * south]
    const y = Math.max(surfaceAt(x, z) + 0.7 * size, surfaceAt(backX, backZ) + 1.7)
    world.set(camera, Transform, {
      position: [backX, y, backZ],
      pitch: Math.atan2(surfaceAt(x, z) + size / 2 - y, away),
    })
  }
  const middle = (axis: number): number => (scale * (low[axis] + high[axis])) / 2
  world.set(entity, Transform, { position: [x - middle(0), surfaceAt(x, z) - scale * low[1], z - middle(2)], scale })
  return entity
}
