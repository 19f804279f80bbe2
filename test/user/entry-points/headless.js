// Uses the six entry points that need no screen. It runs in plain Node, and in the page of main.ts.
import { Transform } from 'skerry/core'
import { readHeightmap, writeHeightmap, writePicture } from 'skerry/formats'
import { openTerrain } from 'skerry/geo'
import { physics, RigidBody } from 'skerry/physics'
import { Collider, groundHeight, heightfieldFromMap, loadGround, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'

function expectNear(what, metres, expected) {
  if (!(Math.abs(metres - expected) < 0.05)) throw new Error(`${what} is at ${metres} m, and not at ${expected} m.`)
}

async function dropBallOnFile() {
  const map = { columns: 2, rows: 2, samples: Float32Array.of(5, 5, 5, 5), spacing: [20, 20] }
  const source = heightfieldFromMap(await readHeightmap(await writeHeightmap(map, { format: 'tiff' })))
  const { world, step } = testApp(terrain({ source }), await physics())
  expectNear("The file's ground", groundHeight(world, 0, 0), 5)

  const ball = Collider.with({ shape: 'sphere', radius: 0.5 })
  const entity = world.spawn(RigidBody, ball, Transform.with({ position: [0, 7, 0] }))
  step(120)
  expectNear('The ball', world.get(entity, Transform).position[1], 5.5)
}

async function streamPlateau() {
  // In Terrarium, these red, green and blue are 100 m.
  const data = Uint8Array.from({ length: 3 * 64 * 64 }, (_, at) => [128, 100, 0][at % 3])
  const tile = await writePicture({ width: 64, height: 64, data })
  const options = { origin: [0, 0], encoding: 'terrarium', maxZoom: 10, fetch: async () => new Response(tile) }
  const { app, world } = testApp(terrain({ source: await openTerrain('http://127.0.0.1/{z}/{x}/{y}.png', options) }))
  await loadGround(world, [0, 0], 50)
  expectNear("The stream's ground", groundHeight(world, 0, 0), 100)
  app.dispose()
}

await dropBallOnFile()
await streamPlateau()
