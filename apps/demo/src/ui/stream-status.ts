import { defineSystem, type Plugin, type World } from 'skerry/core'
import { first, GroundStatus, Terrain, TerrainMaterial, TileFailed } from 'skerry/systems'
import { element, setText } from './dom.ts'
import { showError } from './notices.ts'

/** Shows whom a stream's data are from, when the world waits for them, and which tiles fail. */
export const streamStatus: Plugin = (app) => {
  const credits = element('p', { className: 'credits' })
  const waiting = element('p', { className: 'waiting card', role: 'status', hidden: true }, 'Waiting for the ground…')
  document.body.append(credits, waiting)
  function run(world: World): void {
    const owners = [first(world, Terrain)?.source, first(world, TerrainMaterial)?.imagery]
    const names = owners.map((owner) => (owner && 'credit' in owner ? String(owner.credit) : ''))
    setText(credits, [...new Set(names)].filter(Boolean).join(' · '))
    waiting.hidden = !world.resource(GroundStatus).isWaiting
    const failure = world.read(TileFailed).at(-1)
    if (failure) showError(`Cannot load ${failure.address}: ${failure.cause}`)
  }
  app.add(defineSystem({ name: 'StreamStatusSystem', phase: 'render', run }))
}
