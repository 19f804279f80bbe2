export { activeClips, AnimationSystem, Animator, ClipEnded, type ActiveClip } from './animation/animator.ts'
export { playClip, stopClip, type PlayOptions } from './animation/play-clip.ts'
export { poseBones, poseRadius } from './animation/pose.ts'
export { meshBounds, nodePosition } from './animation/queries.ts'
export { Camera, MouseLook, MouseLookSystem } from './camera/camera.ts'
export {
  flyCamera,
  followCamera,
  orbitCamera,
  walkCamera,
  type CameraOptions,
  type FlyCameraOptions,
} from './camera/plugins.ts'
export { Follow, FollowSystem, Orbit, OrbitSystem } from './camera/rigs.ts'
export { Emitter, PARTICLES } from './effects/emitter.ts'
export { PointLight, SpotLight } from './effects/lights.ts'
export type { Brush, Tool } from './edit/brush.ts'
export { editState, redo, undo, type EditState } from './edit/history.ts'
export { terrainBlendMap, terrainHeightmap, type Excerpt } from './edit/excerpt.ts'
export { beginStroke, type Stroke } from './edit/stroke.ts'
export { subdivide } from './edit/subdivide.ts'
export { Saved, savedComponents, savedResources } from './saves/saved.ts'
export { first } from './first.ts'
export { Attached, AttachmentSystem } from './attachment/attached.ts'
export type { MapName, Material, MaterialMap } from './meshes/material.ts'
export { Mesh, type MeshEffect } from './meshes/mesh.ts'
export { joinModels, type Placement } from './meshes/join.ts'
export { modelFromFaces, radiusOf, type Model, type ModelPart } from './meshes/model.ts'
export { boxModel, coneModel, cylinderModel, sphereModel } from './meshes/primitives.ts'
export type { Clip } from './meshes/rig.ts'
export { Buoyancy, BuoyancySystem } from './motion/buoyancy.ts'
export { ForbiddenRegionSystem } from './motion/forbidden-region.ts'
export { Flight, MovementInertiaSystem } from './motion/inertia.ts'
export { Clearance, ForbiddenBox, ForbiddenSphere, WorldBounds } from './motion/regions.ts'
export { Velocity } from './motion/velocity.ts'
export { Walker, WalkSystem } from './motion/walker.ts'
export { raycast, type Hit, type RaycastOptions } from './picking/raycast.ts'
export { toRgba, type Picture } from './picture.ts'
export { boulderModels } from './scatter/boulders.ts'
export { Scatter, scatteredIn, type Scattered } from './scatter/scatter.ts'
export { broadleafModels, firModels } from './scatter/trees.ts'
export { woods, type WoodsOptions } from './scatter/woods.ts'
export { drawnWaves, type DrawnWaves } from './sea/drawn-waves.ts'
export { seaHeight, seaNormal } from './sea/queries.ts'
export { Sea, sea, SeaMaterial, WaveSystem, type SeaOptions } from './sea/sea.ts'
export { DaySystem, Sky, sky, sunDirection } from './sky/sky.ts'
export { erode, type ErosionOptions } from './terrain/erosion/erode.ts'
export { heightfieldFromMap, type Heightmap, type MapScale } from './terrain/from-map.ts'
export {
  createHeightSource,
  type EndlessSource,
  type HeightSource,
  type HeightSourceOptions,
} from './terrain/height-source.ts'
export { createHeightfield, type Heightfield, type HeightfieldOptions } from './terrain/heightfield.ts'
export { generateIsland, type IslandOptions } from './terrain/island.ts'
export { altitudeRamp, TerrainMaterial, type RampStop, type Surface } from './terrain/material.ts'
export { materialWeights, type MaterialWeights } from './surfaces/weights.ts'
export { createNoiseSource } from './terrain/noise/noise-source.ts'
export { NOISE_PRESETS, type NoiseOptions, type NoiseRecipe } from './terrain/noise/recipe.ts'
export { groundHeight, groundNormal, groundRange } from './terrain/queries.ts'
export { raycastGround, type GroundHit } from './terrain/raycast.ts'
export { Terrain, terrain, type TerrainOptions } from './terrain/terrain.ts'
export { serveTiles } from './terrain/tile-job.ts'
