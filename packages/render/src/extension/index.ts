// All that a plugin draws with. Each name here is public.
export {
  createGeometry,
  setInstances,
  verticesOf,
  type Attribute,
  type Geometry,
  type Vertices,
} from '../gpu/geometry.ts'
export { Inputs } from '../gpu/inputs.ts'
export type { Shader } from '../gpu/link.ts'
export type { DrawState } from '../gpu/state.ts'
export { Floats, Table } from '../gpu/table.ts'
export { createTarget, type Target } from '../gpu/target.ts'
export type { Uniforms } from '../gpu/uniforms.ts'
export { addCamera, type CameraShot } from '../plugins/camera.ts'
export { defineDrawSystem, type DrawSystemOptions } from '../plugins/draw-system.ts'
export { definePass, type PassContext, type PassOptions } from '../plugins/pass.ts'
export type { Draw, Queue } from '../scene/draw.ts'
export type { CommandEncoder } from '../scene/encoder.ts'
export { CurrentFrame, type Frame, type Pass } from '../scene/frame.ts'
export { KeptView } from '../scene/kept-view.ts'
export { defineScreenShader, defineShader, PLANT_GLSL } from '../scene/shader.ts'
export { mapView, type SceneView, type ViewKind } from '../scene/view.ts'
export { GROUND_COVER_GLSL, groundCover, linkGroundCover } from '../terrain/ground-cover.ts'
