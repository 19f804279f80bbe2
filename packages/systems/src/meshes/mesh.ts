import { mat4 } from 'gl-matrix'
import {
  defineComponent,
  Interpolated,
  quaternionOf,
  Transform,
  type Entity,
  type FieldRule,
  type Pose,
  type Vector3,
  type World,
} from 'skerry/core'
import type { Model } from './model.ts'
import { noSuchNode, withoutNodes } from './nodes.ts'
import { BOUND, isPoint, MODELS, SAVED_AND_FINITE } from '../rules.ts'
import { readColumns } from '../spatial/spatial-index.ts'

/** Statements in GLSL that change how a mesh is drawn. docs/models.md lists what they can read and write. */
export interface MeshEffect {
  /** May change `position` and `normal`, in the model's own axes, after skinning. */
  readonly vertex?: string
  /** May change `surface` before it is lit, or `discard`. */
  readonly surface?: string
}

const NAMES: FieldRule = {
  expected: (names) => (names === undefined || Array.isArray(names) ? undefined : "a list of nodes' names"),
}
const TINTS: FieldRule = {
  expected(tints = {}) {
    const isSound = typeof tints === 'object' && Object.values(tints ?? [0]).every(isPoint)
    return isSound ? undefined : "colours as [r, g, b], by their materials' names"
  },
}

/** Has a model drawn at this entity's Transform. */
export const Mesh = defineComponent(
  'Mesh',
  {
    model: undefined as Model | undefined,
    /** Multiplies the model's colours, in linear light. */
    colour: [1, 1, 1],
    visible: true,
    /** Multiplies the Transform's scale along each of the model's own axes. */
    stretch: [1, 1, 1],
    castsShadow: true,
    effect: undefined as MeshEffect | undefined,
    /** Four numbers for the effect, which it knows as `values`. */
    effectValues: [0, 0, 0, 0],
    /** Names of nodes that it goes without, with all below them. */
    hidden: undefined as readonly string[] | undefined,
    /** By a material's name: what its colours are multiplied by, in linear light. */
    tints: undefined as Readonly<Record<string, Readonly<Vector3>>> | undefined,
  },
  {
    requires: [Interpolated],
    shared: ['model'],
    ...SAVED_AND_FINITE,
    fields: { model: MODELS, effectValues: BOUND, hidden: NAMES, tints: TINTS },
  },
)

/** The model of an entity's Mesh, without the nodes that it hides. */
export function shownModel(world: World, entity: Entity): Model | undefined {
  const { model: models, hidden } = readColumns(world, Mesh)
  const model = models[entity]
  if (!model?.parts || !hidden[entity]?.length) return model
  return withoutNodes(model, hidden[entity], (name) => console.warn(`Mesh.hidden: ${noSuchNode(model, name)}`))
}

export function modelOn(world: World, entity: Entity, caller: string): Model {
  const model = world.get(entity, Mesh).model && shownModel(world, entity)
  if (!model?.parts) throw new Error(`${caller} needs a model, and the Mesh of entity ${entity} has none.`)
  return model
}

/** From the model's own axes to the world's, in doubles. */
export function meshMatrix(world: World, entity: Entity, pose: Pose = world.get(entity, Transform)): mat4 {
  const scale = world.store(Mesh).stretch[entity].map((stretch) => stretch * pose.scale)
  return mat4.fromRotationTranslationScale(new Float64Array(16), quaternionOf(pose), pose.position, scale)
}

/** For `Mesh.with`: a glTF character, turned from +z to face the way that its entity does, and this many metres tall. */
export function asCharacter(model: Model, height?: number): { model: Model; stretch: Vector3 } {
  let top = 0
  for (const { positions } of model.parts)
    for (let at = 1; at < positions.length; at += 3) top = Math.max(top, positions[at])
  const scale = height && top ? height / top : 1
  return { model, stretch: [-scale, scale, -scale] }
}
