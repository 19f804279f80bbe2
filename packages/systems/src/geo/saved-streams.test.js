import { shared } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { openImagery, openTerrain } from 'skerry/geo'
import { beginStroke, first, groundHeight, loadGround, terrain, Terrain, TerrainMaterial } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { plateau, refusedKey, terrariumTile, ZOOM } from '../../../../test/tile-host.js'
import { hostOf, OPTIONS } from './streamed.test-helper.js'

const MOUND = [2000, 0]
const BARE = { origin: [0, 0] }

async function saveWithMound(source, material) {
  const { world } = testApp(terrain({ source, material }))
  await loadGround(world, MOUND, 1500)
  beginStroke(world, { tool: 'set', height: 2500, radius: 300, strength: 99, falloff: 0 }).apply(...MOUND, 1)
  return saveWorld(world)
}

async function loaded(file, options) {
  const { world } = testApp()
  await loadWorld(world, file, options)
  await loadGround(world, MOUND)
  return world
}

/** As a release that kept no zooms saved it. */
function withOlderAddress(source) {
  const options = { origin: [0, 0], encoding: 'terrarium' }
  return shared({ ...source, address: { ...source.address, options } })
}

test('edits stay in place when the host gains a zoom', async () => {
  let finest = ZOOM
  const host = await hostOf((_, zoom, x, y) => (zoom <= finest ? terrariumTile(zoom, x, y) : 404))
  const file = await saveWithMound(await openTerrain(host.template, BARE))
  finest++
  expect(groundHeight(await loaded(file), ...MOUND)).toBe(2500)
})

test('a world is refused, and its edits are not moved, when the tiles have changed their size', async () => {
  let side = 64
  const host = await hostOf((_, zoom, x, y) => terrariumTile(zoom, x, y, plateau, { side }))
  const file = await saveWithMound(await openTerrain(host.template, OPTIONS))
  side = 128
  await expect(loaded(file)).rejects.toThrow(/76.437 by .* and were 152.87 by .* the edits would move/)
})

test('a save without zooms opens', async () => {
  const host = await hostOf()
  const file = await saveWithMound(withOlderAddress(await openTerrain(host.template, BARE)))
  expect(groundHeight(await loaded(file), ...MOUND)).toBe(2500)
})

test.each([
  ['with', (source) => source],
  ['without', withOlderAddress],
])('a save %s zooms uses the stream that it is given, which has the key', async (_, asSaved) => {
  const needsKey = (bytes) => (response, request) =>
    request.url.endsWith('?key=right') ? response.end(bytes) : refusedKey(response)
  const host = await hostOf(async (_, zoom, x, y) => (zoom > ZOOM ? 404 : needsKey(await terrariumTile(zoom, x, y))))
  const open = (options) => openTerrain(`${host.template}?key=right`, { ...BARE, ...options })
  const file = await saveWithMound(asSaved(await open()))
  const source = await open({ credit: { text: 'Us' } })
  expect(groundHeight(await loaded(file, { source }), ...MOUND)).toBe(2500)
})

test('credits are saved', async () => {
  const { template } = await hostOf()
  const source = await openTerrain(template, { ...OPTIONS, credit: { text: 'Us', url: 'https://example.com/' } })
  const imagery = await openImagery(template, { credit: { text: 'Them' } })
  const world = await loaded(await saveWithMound(source, { imagery }))
  expect(first(world, Terrain).source).toMatchObject({ credit: 'Us', creditUrl: 'https://example.com/' })
  expect(first(world, TerrainMaterial).imagery.credit).toBe('Them')
})
