// Rapier is optional: without it a walker still walks, and physics says what to install.
import assert from 'node:assert/strict'
import { Transform } from 'skerry/core'
import { physics } from 'skerry/physics'
import { Camera, createHeightfield, terrain, walkCamera } from 'skerry/systems'
import { testApp } from 'skerry/testing'

const { world, input, step } = testApp(terrain({ source: createHeightfield({ columns: 33, rows: 33 }) }), walkCamera())
input.press('forward')
step(60)
assert.ok(world.get(world.single(Camera), Transform).position[2] < -1)
await assert.rejects(physics(), /npm install @dimforge\/rapier3d-deterministic-compat/)
