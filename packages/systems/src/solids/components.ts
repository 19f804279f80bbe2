import { defineComponent, Transform, type EntityRef } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { MODELS, SAVED_AND_FINITE } from '../rules.ts'

export const SHAPES = ['box', 'sphere', 'capsule', 'mesh'] as const

/** A wall or a platform, which walkers, boats, cameras and rigid bodies meet. It follows its Transform, scale included. */
export const Collider = defineComponent(
  'Collider',
  {
    shape: 'box' as (typeof SHAPES)[number],
    /** Metres, for a box. */
    size: [1, 1, 1],
    /** Metres, for a sphere or a capsule. A capsule stands along y, and its height includes its ends. */
    radius: 0.5,
    height: 2,
    /** From the entity to the shape's middle, in its own axes. */
    offset: [0, 0, 0],
    /** For a mesh: its triangles at rest. Without one, it takes the model and the stretch of the entity's Mesh. */
    model: undefined as Model | undefined,
  },
  {
    requires: [Transform],
    shared: ['model'],
    ...SAVED_AND_FINITE,
    fields: { shape: { choices: SHAPES }, model: MODELS },
  },
)

const actedOnBy = ['ForbiddenRegionSystem', 'WalkSystem']

/** A box to keep out of, centred on its Transform and turned by its yaw. */
export const ForbiddenBox = defineComponent(
  'ForbiddenBox',
  { size: [1, 1, 1] },
  { requires: [Transform], actedOnBy, ...SAVED_AND_FINITE },
)

export const ForbiddenSphere = defineComponent(
  'ForbiddenSphere',
  { radius: 1 },
  { requires: [Transform], actedOnBy, ...SAVED_AND_FINITE },
)

/** Makes this entity's Collider a volume that things pass through, and that tells when they do. */
export const Trigger = defineComponent(
  'Trigger',
  { /** Kept by TriggerSystem. */ inside: [] as EntityRef[] },
  { requires: [Collider], actedOnBy: ['TriggerSystem'], ...SAVED_AND_FINITE },
)
