import { drawnGroundOf, type Ground } from '@skerry/systems/internal'
import { defineResource, defineSystem, type Entity } from 'skerry/core'
import { Scatter, scatterShapes, type Model } from 'skerry/systems'
import { Inputs } from '../gpu/inputs.ts'
import { createModelStore, holdModel } from '../meshes/model-store.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { bakeImpostors, createImpostors, suitsImpostors, type Impostors } from './bake-impostors.ts'
import { Cells } from './cells.ts'
import { BAKE_SHADER, IMPOSTOR_SHADERS, SCATTER_SHADERS } from './shaders.ts'

/** One Scatter, as far as it has been placed round the eye. */
export interface ScatterLayer {
  readonly entity: Entity
  readonly cells: Cells
  /** Each in its levels of detail. */
  shapes: Model[][]
  /** Metres. */
  range: number
  sway: number
  /** Once they are baked, if it has any. */
  impostors?: Impostors
}

export interface ScatterLayers {
  all: ScatterLayer[]
  /** Its version rises when anything that is drawn of them changes. */
  readonly inputs: Inputs
}

export const ScatterLayers = defineResource('ScatterLayers', (): ScatterLayers => ({ all: [], inputs: new Inputs() }), {
  transient: true,
})

const SHADERS = [BAKE_SHADER, ...SCATTER_SHADERS, ...Object.values(IMPOSTOR_SHADERS)]
/** With a cell's width added, this stays within half the period of `u_camera`. */
const MAX_RANGE = 3500
/** Closely spaced instances are kept to a short range, or there would be millions. */
const MOST_CELLS_AWAY = 24

export const ScatterStreamingSystem = defineSystem({
  name: 'ScatterStreamingSystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  checks: [Scatter],
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (!frame) return
    const ground = drawnGroundOf(world)
    const layers = world.resource(ScatterLayers)
    const { models, variants } = world.store(Scatter)
    const entities = ground ? world.query(Scatter).filter((entity) => models[entity].length > 0) : []
    layers.all = entities.map((entity) => layerOf(frame, ground!, entity, layers.all))

    const { all } = layers
    if (all.length > 0) for (const shader of SHADERS) frame.link(shader)
    const deadline = performance.now() + frame.spareTime
    // They take turns at going first, so that none waits on the others for ever.
    for (let turn = 0; turn < all.length; turn++)
      update(frame, all[(Math.floor(deadline) + turn) % all.length], deadline)
    const drawn: unknown[] = []
    for (const { entity, cells, range, sway, impostors } of all)
      drawn.push(cells, cells.version, range, sway, impostors, models[entity], variants[entity])
    layers.inputs.changed(...drawn)
  },
})

function layerOf({ world }: Frame, ground: Ground, entity: Entity, last: ScatterLayer[]): ScatterLayer {
  const spacing = world.store(Scatter).spacing[entity]
  const kept = last.find((layer) => layer.entity === entity && layer.cells.fits(ground, spacing))
  return kept ?? { entity, cells: new Cells(ground, spacing), shapes: [], range: 0, sway: 0 }
}

function update(frame: Frame, layer: ScatterLayer, deadline: number): void {
  const { world, quality } = frame
  const { entity, cells } = layer
  const { range, sway } = world.store(Scatter)
  const store = frame.keep(createModelStore)
  layer.shapes = scatterShapes(world, entity)
  layer.range = Math.min(
    Math.max(0, range[entity]) * Math.min(1, quality.scatter),
    MAX_RANGE,
    MOST_CELLS_AWAY * cells.size,
  )
  layer.sway = sway[entity]
  layer.impostors = impostorsOf(frame, layer)
  cells.update(world, entity, frame.screen.origin, layer.range, deadline)
  for (const levels of layer.shapes) for (const model of levels) holdModel(store, model)
  frame.stats.settled &&= cells.settled
}

function impostorsOf(frame: Frame, { entity, shapes }: ScatterLayer): Impostors | undefined {
  const { models, variants, impostors: isWanted } = frame.world.store(Scatter)
  if (!isWanted[entity] || !suitsImpostors(models[entity][0])) return undefined
  const impostors = frame.keep(createImpostors, models[entity], variants[entity])
  if (!impostors.isBaked) bakeImpostors(frame, `impostors of entity ${entity}`, impostors, shapes)
  return impostors.isBaked ? impostors : undefined
}
