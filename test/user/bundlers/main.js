// What esbuild and webpack build: all of every entry point, in a page that uses each decoder and each worker.
import * as core from 'skerry/core'
import * as devtools from 'skerry/devtools'
import * as formats from 'skerry/formats'
import * as geo from 'skerry/geo'
import * as physics from 'skerry/physics'
import * as render from 'skerry/render'
import * as systems from 'skerry/systems'
import * as testing from 'skerry/testing'

// So that none of it is shaken out.
window.skerry = { core, devtools, formats, geo, physics, render, systems, testing }

async function streamPlateau() {
  // In Terrarium, these red, green and blue are 100 m.
  const data = Uint8Array.from({ length: 3 * 64 * 64 }, (_, at) => [128, 100, 0][at % 3])
  const tile = await formats.writePicture({ width: 64, height: 64, data })
  const options = { origin: [0, 0], encoding: 'terrarium', maxZoom: 10, fetch: async () => new Response(tile) }
  const { world } = core.createApp([systems.terrain({ source: await geo.openTerrain('/{z}/{x}/{y}.png', options) })])
  await systems.loadGround(world, [0, 0], 50)
  const height = systems.groundHeight(world, 0, 0)
  if (height !== 100) throw new Error(`The stream's ground is at ${height} m, and not at 100 m.`)
}

async function loadModels() {
  for (const name of ['EXTMeshoptCompression', 'KHRDracoMeshCompression', 'EXTTextureWebP', 'photo']) {
    const { warnings } = await formats.loadModel(`/${name}.glb`)
    if (warnings.length > 0) throw new Error(warnings[0])
  }
}

async function drawEndlessGround() {
  const ground = systems.terrain({ source: systems.createNoiseSource({ seed: 7 }) })
  const view = render.renderer({ canvas: document.querySelector('canvas'), quality: 'low' })
  const app = core.createApp([ground, systems.flyCamera(), view, devtools.devtools(), await physics.physics()])
  while (app.world.resource(render.RenderStats).tiles < 20) {
    app.update(1 / 60)
    await new Promise(requestAnimationFrame)
  }
}

async function useAll() {
  await streamPlateau()
  await loadModels()
  await drawEndlessGround()
  window.isDone = true
}

void useAll()
