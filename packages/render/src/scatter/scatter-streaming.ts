import { groundOf } from '@skerry/systems/internal'
import { defineResource, defineSystem, type Entity } from 'skerry/core'
import { Scatter } from 'skerry/systems'
import { Floats } from '../gpu/table.ts'
import { EnvironmentSystem } from '../sky/environment.ts'
import { Frame, RenderStats } from '../scene/frame.ts'
import { Cells } from './cells.ts'

export interface Strewn {
  cells: Cells
  /** Metres. */
  range: number
  /** What the current view draws of each model. */
  levels: Floats[]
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
        all.set(entity, { cells: new Cells(ground, spacing), range: 0, levels: [0, 1, 2].map(() => new Floats()) })
      const strewn = all.get(entity)!
      // Closely spaced things are kept to a short range, or there would be millions.
      strewn.range = Math.min(range * Math.min(1, frame.preset.scatter), MAX_RANGE, 24 * strewn.cells.size)
      strewn.cells.update(world, entity, frame.lens.pose.position, strewn.range, deadline)
      if (!strewn.cells.settled) world.resource(RenderStats).settled = false
    }
  },
})
