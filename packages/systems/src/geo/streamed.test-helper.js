import { openTerrain } from 'skerry/geo'
import { groundHeight, loadGround, terrain, WalkSystem } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { onTestFinished } from 'vitest'
import { PIXEL, plateau, tileHost, ZOOM } from '../../../../test/tile-host.js'

export const text = (string) => new TextEncoder().encode(string)
export const OPTIONS = { origin: [0, 0], maxZoom: ZOOM }
/** A Web Mercator metre is this many of the ellipsoid's, north to south on the equator. */
const SQUASH = 0.99331

/** The middle of a pixel, and its height. */
export const pixelAt = (column, row) => [
  (column + 0.5) * PIXEL,
  (row + 0.5) * PIXEL * SQUASH,
  plateau((column + 0.5) * PIXEL, (row + 0.5) * PIXEL),
]

export async function hostOf(answer) {
  const host = await tileHost(answer)
  onTestFinished(host.close)
  return host
}

/** A game on a stream from a host of its own. */
export async function streamed(answer, options, path) {
  const host = await hostOf(answer)
  const source = await openTerrain(path ? host.address + path : host.template, { ...OPTIONS, ...options })
  const game = testApp(terrain({ source }), WalkSystem)
  onTestFinished(() => game.app.dispose())
  async function heightAt(x, z) {
    await loadGround(game.world, [x, z], 10)
    return groundHeight(game.world, x, z)
  }
  return { ...game, host, source, heightAt }
}
