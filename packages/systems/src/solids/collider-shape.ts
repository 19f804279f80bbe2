import { expectValid } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Pose, World } from 'skerry/core'
import { Mesh, shownModel } from '../meshes/mesh.ts'
import { extentOf } from '../meshes/model.ts'
import { readColumns } from '../spatial/spatial-index.ts'
import { Collider, Trigger } from './components.ts'
import { groupsOf } from './layers.ts'
import type { Solid } from './solid.ts'

/** Gives a solid the shape of its owner's Collider, at a pose. */
export function shapeCollider(world: World, solid: Solid, pose: Pose): Solid {
  const { shape, size, radius, height, offset } = readColumns(world, Collider)
  const { owner, half } = solid
  const kind = shape[owner]
  const scale = Math.abs(pose.scale)
  solid.role = world.has(owner, Trigger) ? 'trigger' : 'wall'
  solid.groups = groupsOf(world, owner)
  solid.model = undefined
  solid.radius = kind === 'sphere' || kind === 'capsule' ? radius[owner] * scale : 0
  if (kind === 'box') vec3.scale(half, size[owner], scale / 2)
  else if (kind === 'sphere') vec3.zero(half)
  else if (kind === 'capsule') vec3.set(half, 0, Math.max(0, height[owner] / 2 - radius[owner]) * scale, 0)
  else shapeMesh(world, solid, pose.scale)
  return solid.place(pose, offset[owner])
}

function shapeMesh(world: World, solid: Solid, scale: number): void {
  const { owner } = solid
  expectValid(world, owner, Collider)
  const own = readColumns(world, Collider).model[owner]
  const mesh = !own && world.has(owner, Mesh) ? world.get(owner, Mesh) : undefined
  if (mesh) expectValid(world, owner, Mesh)
  solid.model = own ?? (mesh && shownModel(world, owner))
  if (!solid.model?.parts)
    throw new Error(
      `The Collider of entity ${owner} is a mesh, and has no model. Give it one, or give the entity a Mesh.`,
    )
  vec3.scale(solid.scale, mesh?.stretch ?? [1, 1, 1], scale)
  const extent = extentOf(solid.model)
  for (let axis = 0; axis < 3; axis++) solid.half[axis] = Math.abs(solid.scale[axis]) * extent[axis]
}
