import { expectOptions } from '@skerry/core/internal'
import { mat4, vec3 } from 'gl-matrix'
import { quaternionOf, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { activeClips, Animator } from '../animation/animator.ts'
import { poseRadius } from '../animation/pose-radius.ts'
import { Mesh, meshMatrix } from '../meshes/mesh.ts'
import { radiusOf } from '../meshes/model.ts'
import { Scatter, scatteredIn, scatterShapes, type Scattered } from '../scatter/scatter.ts'
import { defineSpatialIndex } from '../spatial/spatial-index.ts'
import { groundHeight } from '../terrain/queries.ts'
import { raycastGround } from '../terrain/raycast.ts'
import { Terrain } from '../terrain/terrain.ts'
import { rayMeetsSphere, rayModel, type Ray } from './ray-model.ts'

export interface Hit {
  /** The one with the Terrain, the Mesh or the Scatter. */
  entity: Entity
  point: Vector3
  normal: Vector3
  /** Metres from the origin. */
  distance: number
  /** Which of a Scatter's things it is. */
  scattered?: Scattered
}

type SurfaceHit = Omit<Hit, 'entity' | 'point'>

export interface RaycastOptions {
  maxDistance?: number
  /** Says which entities the ray goes through, such as the one that casts it. */
  ignore?(entity: Entity): boolean
}

/** The nearest of the ground, visible meshes as they are posed, and scattered things. `direction` can have any length. */
export function raycast(
  world: World,
  origin: ArrayLike<number>,
  direction: ArrayLike<number>,
  options: RaycastOptions = {},
): Hit | undefined {
  expectOptions('raycast', options, ['maxDistance', 'ignore'])
  const { maxDistance, ignore } = options
  const ray: Ray = { origin: [origin[0], origin[1], origin[2]], direction: [direction[0], direction[1], direction[2]] }
  if (!(vec3.length(ray.direction) > 0 && Number.isFinite(vec3.length(ray.direction) + vec3.length(ray.origin))))
    throw new Error(`raycast needs an origin and a direction, but got [${ray.origin}] and [${ray.direction}].`)
  vec3.normalize(ray.direction, ray.direction)

  let nearest: Hit | undefined
  const reach = (): number => nearest?.distance ?? maxDistance ?? Infinity
  const offer = (entity: Entity, hit: SurfaceHit | undefined): void => {
    if (!hit) return
    const point = vec3.scaleAndAdd([0, 0, 0], ray.origin, ray.direction, hit.distance) as Vector3
    nearest = { entity, point, ...hit }
  }
  for (const entity of world.query(Terrain))
    if (!ignore?.(entity)) offer(entity, raycastGround(world, ray.origin, ray.direction, maxDistance))
  for (const entity of meshesAlong(world, ray, reach()))
    if (!ignore?.(entity)) offer(entity, rayMesh(world, entity, ray, reach()))
  for (const entity of world.query(Scatter))
    if (!ignore?.(entity)) offer(entity, rayScatter(world, entity, ray, reach()))
  return nearest
}

const meshIndex = /* @__PURE__ */ defineSpatialIndex('MeshIndex', {
  members: [Mesh],
  inputs: [Animator],
  reach: meshRadius,
})

function meshRadius(world: World): (entity: Entity) => number {
  const { model, stretch } = world.store(Mesh)
  const { scale } = world.store(Transform)
  return (entity) => {
    const [x, y, z] = stretch[entity]
    const most = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) * Math.abs(scale[entity])
    return model[entity] ? most * poseRadius(model[entity], activeClips(world, entity)) : 0
  }
}

/** In query order, so that a tie always goes the same way. */
function meshesAlong(world: World, ray: Ray, reach: number): Entity[] {
  return meshIndex(world).along(ray.origin, ray.direction, reach).sort(world.structure.population.compare)
}

function rayMesh(world: World, entity: Entity, ray: Ray, reach: number): ReturnType<typeof rayModel> {
  const { model, visible, stretch } = world.get(entity, Mesh)
  if (!model || !visible) return undefined
  const { position, scale } = world.get(entity, Transform)
  const clips = activeClips(world, entity)
  const radius = poseRadius(model, clips) * Math.max(...stretch.map((factor) => Math.abs(factor * scale)))
  return rayMeetsSphere(ray, reach, position, radius)
    ? rayModel(ray, reach, model, clips, meshMatrix(world, entity))
    : undefined
}

/** Places along a ray that are tried at a time. */
const STRETCH = 3
/** Ground is taken to be no steeper than this, when a stretch of a ray is judged too high above it. */
const STEEPEST = 2

function rayScatter(world: World, entity: Entity, ray: Ray, reach: number): SurfaceHit | undefined {
  const { models, scale, spacing, range } = world.get(entity, Scatter)
  if (models.length === 0) return undefined
  const shapes = scatterShapes(world, entity).map(([model]) => model)
  const radius = Math.max(...shapes.map(radiusOf))
  const length = STRETCH * spacing
  const around = radius * Math.max(...scale) + length / 2
  let nearest: SurfaceHit | undefined
  for (let start = 0; start < Math.min(reach, range); start += length) {
    const [x, y, z] = vec3.scaleAndAdd([0, 0, 0], ray.origin, ray.direction, start + length / 2)
    if (y - (groundHeight(world, x, z) ?? y) > (1 + STEEPEST) * around) continue
    for (const scattered of scatteredIn(world, entity, [x - around, z - around], [x + around, z + around])) {
      const { position, yaw, scale } = scattered
      if (!rayMeetsSphere(ray, reach, position, radius * scale)) continue
      const rotation = quaternionOf({ yaw, pitch: 0, roll: 0 })
      const matrix = mat4.fromRotationTranslationScale(new Float64Array(16), rotation, position, [scale, scale, scale])
      const hit = rayModel(ray, reach, shapes[(scattered.variant ?? -1) + 1], [], matrix)
      if (!hit) continue
      nearest = { ...hit, scattered }
      reach = hit.distance
    }
  }
  return nearest
}
