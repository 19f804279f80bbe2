import { expectAwaited, expectOptions } from '@skerry/core/internal'
import { defineSystem, type Plugin } from 'skerry/core'
import { expectNone } from '../first.ts'
import type { HeightSource } from './height-source.ts'
import { waitForGround } from './holding.ts'
import { TerrainMaterial } from './material.ts'
import { groundOf, Terrain } from './terrain.ts'

/** Builds what stands on shapes, such as a bridge's deck. The ground itself follows them at once. */
const ShapeSystem = defineSystem({
  name: 'ShapeSystem',
  phase: 'preTick',
  touches: true,
  settle: (world) => groundOf(world)?.shapes?.build(),
  run() {},
})

export type TerrainOptions = Partial<typeof Terrain.defaults> & {
  source: HeightSource
  material?: Partial<typeof TerrainMaterial.defaults>
}

export function terrain(input: TerrainOptions): Plugin {
  expectOptions('terrain', input, [Terrain, 'material'])
  const { material = {}, ...options } = input
  expectOptions("terrain's material", material, [TerrainMaterial])
  expectAwaited("terrain's source", options.source)
  if (typeof options.source?.get !== 'function')
    throw new Error('terrain needs a source. Make one with createHeightfield or createNoiseSource.')
  return (app) => {
    const { world } = app.add(ShapeSystem)
    waitForGround(app)
    expectNone(world, Terrain)
    world.spawn(Terrain.with(options), TerrainMaterial.with(material))
    // So that the earliest snapshot has this ground, and a rollback to it does not start the tiles afresh.
    groundOf(world)
  }
}
