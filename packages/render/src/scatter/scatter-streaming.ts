import { groundOf } from '@skerry/systems/internal'
import { defineResource, defineSystem, type Entity, type World } from 'skerry/core'
import { Scatter, scatterShapes } from 'skerry/systems'
import { createModelStore, holdModel } from '../meshes/model-store.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { Frame, RenderStats, type FrameState } from '../scene/frame.ts'
import { createView } from '../scene/view.ts'
import { bakeImpostors, createImpostors, suitsImpostors, type Impostors } from './bake-impostors.ts'
import { Cells } from './cells.ts'
import { emptySelection, type Selection } from './select.ts'

export interface Strewn {
  cells: Cells
  /** Metres. */
  range: number
  /** What the current view draws. */
  selection: Selection
  /** Once they are baked, if it has any. */
  impostors?: Impostors
}

export const AllStrewn = defineResource('AllStrewn', () => new Map<Entity, Strewn>(), { transient: true })

/** With a cell's width added, this stays within half the period of `u_camera`. */
const MAX_RANGE = 3500

export const ScatterStreamingSystem = defineSystem({
  name: 'ScatterStreamingSystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  run(world) {
    const [frame, ground, all] = [world.resource(Frame), groundOf(world), world.resource(AllStrewn)]
    const entities = ground
      ? world.query(Scatter).filter((entity) => world.store(Scatter).models[entity].length > 0)
      : []
    for (const entity of all.keys()) if (!entities.includes(entity)) all.delete(entity)
    if (!frame || !ground) return
    const deadline = performance.now() + frame.spareTime
    // They take turns at going first, so that none waits on the others for ever.
    if (entities.length > 1) entities.push(...entities.splice(0, Math.floor(deadline) % entities.length))
    for (const entity of entities) {
      const { spacing, range } = world.get(entity, Scatter)
      if (!all.get(entity)?.cells.fits(world, spacing))
        all.set(entity, { cells: new Cells(ground, spacing), range: 0, selection: emptySelection() })
      const strewn = all.get(entity)!
      // Closely spaced things are kept to a short range, or there would be millions.
      strewn.range = Math.min(Math.max(0, range) * Math.min(1, frame.preset.scatter), MAX_RANGE, 24 * strewn.cells.size)
      strewn.cells.update(world, entity, frame.lens.pose.position, strewn.range, deadline)
      for (const model of scatterShapes(world, entity).flat()) holdModel(frame.keep(createModelStore), model)
      strewn.impostors = impostorsOf(world, frame, entity)
      if (!strewn.cells.settled) world.resource(RenderStats).settled = false
    }
  },
})

function impostorsOf(world: World, { gl, keep, lens, uniforms }: FrameState, entity: Entity): Impostors | undefined {
  const { models, variants, impostors: isWanted } = world.store(Scatter)
  if (!isWanted[entity] || !suitsImpostors(models[entity][0])) return undefined
  const impostors = keep(createImpostors, models[entity], variants[entity])
  if (!impostors.isBaked)
    bakeImpostors(
      { world, gl, keep, view: createView('main', lens, 1, 1, uniforms) },
      impostors,
      scatterShapes(world, entity),
    )
  return impostors.isBaked ? impostors : undefined
}
