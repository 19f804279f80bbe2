// The installed package in Node, with no bundler and no test runner.
import assert from 'node:assert/strict'
import { readHeightmap, writeHeightmap } from 'skerry/formats'
import { physics } from 'skerry/physics'
import { groundHeight, heightfieldFromMap, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'

const file = await writeHeightmap({ columns: 2, rows: 2, samples: Float32Array.of(0, 10, 0, 10) }, { format: 'tiff' })
const { world, step } = testApp(terrain({ source: heightfieldFromMap(await readHeightmap(file)) }))
step()
assert.equal(groundHeight(world, 0, 0), 5)
// Rapier is not installed yet.
await assert.rejects(physics(), /npm install @dimforge\/rapier3d-deterministic-compat/)
