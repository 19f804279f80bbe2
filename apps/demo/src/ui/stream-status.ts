import { defineSystem, type Plugin, type World } from 'skerry/core'
import type { Imagery } from 'skerry/geo'
import { first, GroundStatus, Terrain, TerrainMaterial } from 'skerry/systems'
import { element } from './dom.ts'
import { showError } from './notices.ts'

type Credited = Pick<Imagery, 'credit' | 'creditUrl'>

/** Shows whom a stream's data are from, when the world waits for them, and why tiles fail, for as long as they do. */
export const streamStatus: Plugin = (app) => {
  const credits = element('p', { className: 'credits' })
  const waiting = element('p', { className: 'waiting card', role: 'status', hidden: true }, 'Waiting for the ground…')
  document.body.append(credits, waiting)
  let shownCredits = ''
  let error: HTMLElement | undefined

  function run(world: World): void {
    const owners = creditedIn(world)
    const signature = owners.map(({ credit, creditUrl }) => `${credit} ${creditUrl}`).join()
    if (signature !== shownCredits) credits.replaceChildren(...owners.map(creditLine))
    shownCredits = signature

    const { isWaiting, failure } = world.resource(GroundStatus)
    waiting.hidden = !isWaiting
    if (failure) error ??= showError(`Cannot load ${failure.address}: ${failure.cause}`)
    else {
      error?.remove()
      error = undefined
    }
  }
  app.add(defineSystem({ name: 'StreamStatusSystem', phase: 'render', run }))
}

function creditedIn(world: World): Credited[] {
  const owners = [first(world, Terrain)?.source, first(world, TerrainMaterial)?.imagery] as (
    Partial<Credited> | undefined
  )[]
  const credited = owners.filter((owner): owner is Credited => Boolean(owner?.credit))
  return [...new Map(credited.map((owner) => [owner.credit, owner])).values()]
}

/** A credit may come from a stranger's TileJSON or saved world, so it is text, and links only to the web. */
function creditLine({ credit, creditUrl = '' }: Credited): HTMLElement {
  if (!/^https?:\/\//i.test(creditUrl)) return element('span', {}, credit)
  return element('a', { href: creditUrl, target: '_blank', rel: 'noopener noreferrer' }, credit)
}
