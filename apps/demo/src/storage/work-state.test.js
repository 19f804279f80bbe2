import { Transform } from 'skerry/core'
import {
  AnimationSystem,
  Animator,
  beginStroke,
  Camera,
  Mesh,
  playClip,
  Saved,
  Sea,
  SeaMaterial,
  Sky,
} from 'skerry/systems'
import { subdivide, TerrainMaterial } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { heroModel } from '../game/art/hero.ts'
import { flatScene } from '../scenes/island.ts'
import { changesBetween, workStateOf } from './work-state.ts'

const model = heroModel()
const set = (component, values) => (world) => world.set(world.single(component), component, values)

function openWorld() {
  const opened = testApp(...flatScene(), AnimationSystem)
  opened.world.spawn(Saved, Mesh.with({ model }), Animator)
  return opened
}

test('the clocks, a running day and the camera are no change', () => {
  const { world, input, step } = openWorld()
  set(Sky, { dayLength: 60 })(world)
  const before = workStateOf(world)
  input.press('forward')
  step(30)
  expect(changesBetween(before, workStateOf(world))).toEqual([])
})

test.each([
  ['Sea.level', set(Sea, { level: 3 })],
  ['Sea.windSpeed', set(Sea, { windSpeed: 12 })],
  ['SeaMaterial.absorption', set(SeaMaterial, { absorption: [0.3, 0.062, 0.5] })],
  ['Sky.timeOfDay', set(Sky, { timeOfDay: 7 })],
  ['Camera.fieldOfView', set(Camera, { fieldOfView: 1.2 })],
  ['TerrainMaterial.colourMap', set(TerrainMaterial, { colourMap: { width: 1, height: 1, data: Uint8Array.of(9) } })],
  ['Animator.clip', (world) => playClip(world, world.single(Mesh), 'Cheer')],
  ['Transform.yaw', (world) => world.set(world.single(Mesh), Transform, { yaw: 1 })],
  ['Mesh.model', (world) => world.despawn(world.single(Mesh))],
  ['Terrain.strokes', (world) => beginStroke(world, { tool: 'raise', radius: 20 }).apply(0, 0, 1)],
  ['Terrain.source', subdivide],
])('a change to %s counts', (field, change) => {
  const { world } = openWorld()
  const before = workStateOf(world)
  change(world)
  expect(changesBetween(before, workStateOf(world))).toContain(field)
})
