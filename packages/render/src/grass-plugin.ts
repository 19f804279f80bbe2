import { expectNumber, expectOptions } from '@skerry/core/internal'
import { Transient, type Plugin } from 'skerry/core'
import { first } from 'skerry/systems'
import { GrassRenderSystem } from './grass/grass-render.ts'
import { Grass } from './grass/settings.ts'

/** Adds Grass, and the system that draws it. */
export function grass(options: Partial<typeof Grass.defaults> = {}): Plugin {
  expectOptions('grass', options, [Grass])
  for (const [name, value] of Object.entries(options)) expectNumber(`grass's ${name}`, value ?? 0, 0)
  return (app) => {
    if (!first(app.world, Grass)) app.world.spawn(Transient, Grass)
    app.add(GrassRenderSystem).world.set(app.world.single(Grass), Grass, options)
  }
}
