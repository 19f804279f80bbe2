import { defineSystem } from 'skerry/core'
import type { Gl } from '../gpu/keeper.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import { CurrentFrame } from '../scene/frame.ts'
import { MeshDrawer } from './mesh-drawer.ts'
import { createModelStore, sweepModels } from './model-store.ts'

/** Draws every entity that has a Mesh. Those that share a model are one draw for each material and level of detail. */
export const MeshRenderSystem = defineDrawSystem({
  name: 'MeshRenderSystem',
  prepare: (frame) => frame.keep(createMeshDrawer).prepare(frame),
})

function createMeshDrawer(gl: Gl): MeshDrawer {
  return new MeshDrawer(gl)
}

/** Frees the models that nothing has had for a while. */
export const ModelSweepSystem = defineSystem({
  name: 'ModelSweepSystem',
  phase: 'preRender',
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (frame) sweepModels(frame.keep(createModelStore))
  },
})
