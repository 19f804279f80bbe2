import { expectOneOf, expectOptions } from '@skerry/core/internal'
import { mat4, vec3 } from 'gl-matrix'
import { quaternionOf, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { activeClips } from '../animation/active-clips.ts'
import { Animator } from '../animation/animator.ts'
import { posedPositions } from '../animation/deform.ts'
import { NodeOffsets, offsetsOf } from '../animation/node-offsets.ts'
import { poseRadius } from '../animation/pose-radius.ts'
import { Mesh, meshMatrix, shownModel } from '../meshes/mesh.ts'
import { radiusOf } from '../meshes/model.ts'
import { Scatter, scatteredIn, scatterShapes } from '../scatter/scatter.ts'
import { defineSpatialIndex, readColumns } from '../spatial/spatial-index.ts'
import { groundHeight } from '../terrain/queries.ts'
import { raycastGround } from '../terrain/raycast.ts'
import { Terrain } from '../terrain/terrain.ts'
import { rayMeetsSphere, rayModel, type Ray } from '../solids/ray-model.ts'
import { entityFilter, FILTER_OPTIONS } from './filter.ts'
import { castAtSolids, rayFrom, type Hit, type SweepOptions } from './sweep-sphere.ts'

type SurfaceHit = Omit<Hit, 'entity' | 'point'>

export interface RaycastOptions extends SweepOptions {
  /**
   * By default `meshes`: the ground, visible meshes as they are posed, and scattered things. With `solids`: the ground,
   * colliders and solid scatter, seen or not.
   */
  against?: 'meshes' | 'solids'
}

/** The nearest thing along a ray. `direction` can have any length. */
export function raycast(
  world: World,
  origin: ArrayLike<number>,
  direction: ArrayLike<number>,
  options: RaycastOptions = {},
): Hit | undefined {
  expectOptions('raycast', options, ['maxDistance', 'against', ...FILTER_OPTIONS])
  const { maxDistance, against = 'meshes' } = options
  expectOneOf("raycast's against", against, ['meshes', 'solids'])
  const ray = rayFrom('raycast', origin, direction)
  if (against === 'solids') return castAtSolids(world, ray, 0, options)

  const isWanted = entityFilter(world, options)
  let nearest: Hit | undefined
  const reach = (): number => nearest?.distance ?? maxDistance ?? Infinity
  const offer = (entity: Entity, hit: SurfaceHit | undefined): void => {
    if (!hit) return
    const point = vec3.scaleAndAdd([0, 0, 0], ray.origin, ray.direction, hit.distance) as Vector3
    nearest = { entity, point, ...hit }
  }
  for (const entity of world.query(Terrain))
    if (isWanted(entity)) offer(entity, raycastGround(world, ray.origin, ray.direction, maxDistance))
  for (const entity of meshesAlong(world, ray, reach()))
    if (isWanted(entity)) offer(entity, rayMesh(world, entity, ray, reach()))
  for (const entity of world.query(Scatter))
    if (isWanted(entity)) offer(entity, rayScatter(world, entity, ray, reach()))
  return nearest
}

const meshIndex = /* @__PURE__ */ defineSpatialIndex('MeshIndex', {
  members: [Mesh],
  inputs: [[Mesh, 'model', 'stretch'], [Animator, 'clip', 'blend', 'fading', 'overlays'], NodeOffsets],
  reach: meshRadius,
})

/** Metres from its origin that hold an entity's Mesh all through its clips. */
function meshRadius(world: World, entity: Entity): number {
  const model = readColumns(world, Mesh).model[entity]
  if (!model) return 0
  const [x, y, z] = readColumns(world, Mesh).stretch[entity]
  const scale = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) * Math.abs(readColumns(world, Transform).scale[entity])
  return scale * poseRadius(model, activeClips(world, entity), offsetsOf(world, entity))
}

/** In query order, so that a tie always goes the same way. */
function meshesAlong(world: World, ray: Ray, reach: number): Entity[] {
  return meshIndex(world).along(ray.origin, ray.direction, reach).sort(world.structure.population.compare)
}

function rayMesh(world: World, entity: Entity, ray: Ray, reach: number): ReturnType<typeof rayModel> {
  const model = shownModel(world, entity)
  if (!model || !world.get(entity, Mesh).visible) return undefined
  if (!rayMeetsSphere(ray, reach, world.get(entity, Transform).position, meshRadius(world, entity))) return undefined
  const posed = posedPositions(model, activeClips(world, entity), offsetsOf(world, entity))
  return rayModel(ray, reach, model, meshMatrix(world, entity), posed)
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
      const hit = rayModel(ray, reach, shapes[(scattered.variant ?? -1) + 1], matrix)
      if (!hit) continue
      nearest = { ...hit, scattered }
      reach = hit.distance
    }
  }
  return nearest
}
