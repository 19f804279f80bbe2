import { first, PATCH_CELLS, selectPatches, TILE_SAMPLES, type Viewpoint } from '@skerry/systems/internal'
import type { Vector2 } from 'skerry/core'
import { groundHeight, groundRange, Terrain, TerrainMaterial } from 'skerry/systems'
import type { ProgramInfo } from 'twgl.js'
import { createGeometry, gridArrays, setInstances, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createShader, type Shader } from '../gpu/shader.ts'
import { drawGeometry, Frame, RenderStats, type DrawContext } from '../scene/frame.ts'
import { defineRenderSystem, useSceneShader } from '../scene/render-system.ts'
import { createAtlas } from './atlas.ts'
import { materialUniforms } from './material-uniforms.ts'
import { packPatches, PATCH_ATTRIBUTES } from './patch-instances.ts'
import { Streaming } from './streaming.ts'
import surfaces from './surfaces.glsl?raw'
import fragment from './terrain.frag.glsl?raw'
import vertex from './terrain.vert.glsl?raw'
import weights from './weights.glsl?raw'

/** Waves blur what is seen in and through them, so the ground there may be this many times further off. */
const OFF_SCREEN_ERROR = 2.2

/** Draws the terrain: one patch, instanced over the quadtree's nodes. */
export const TerrainRenderSystem = defineRenderSystem({
  name: 'TerrainRenderSystem',
  draw(context) {
    const { world, gl, view, keep } = context
    const streamed = world.resource(Streaming)
    if (!streamed) return
    const { cache, lights } = streamed
    const { ground } = cache
    const { preset } = world.resource(Frame)!
    const { wireframe, levelColours } = first(world, Terrain)!
    const material = first(world, TerrainMaterial) ?? TerrainMaterial.defaults
    const viewpoint = viewpointOf(context, ground.finite, material.hideBelow)
    const patches = selectPatches(cache, viewpoint)

    const stats = Object.assign(world.resource(RenderStats), { tiles: cache.tiles.length, pendingTiles: cache.pending })
    stats.settled &&= cache.settled
    const painted = ground.painted.some(({ area }) => area)
    const { atlas, ...textures } = keep(createAtlas, cache, painted)
    atlas.upload(gl, textures)

    const features = {
      FINITE: ground.finite,
      PAINT: painted,
      BLEND_MAP: ground.finite && material.blendMap !== undefined,
      COLOUR_MAP: ground.finite && material.colourMap !== undefined,
      HIDE_BELOW: material.hideBelow > -Infinity,
      EDGE_FADE: ground.finite && material.edgeFade > 0,
      WIREFRAME: wireframe,
      LEVEL_COLOURS: levelColours,
      FINE: preset.fineDetail,
      ANISOTROPIC: preset.anisotropy > 1,
      ONE_LIGHT_MAP: ground.finite && lights.length === 1,
      VIEW: view.kind.toUpperCase(),
    }
    const shader = keep(createTerrainShader, JSON.stringify(features))
    // Only now, so that the shader is kept while this view sees no ground.
    if (patches.length === 0) return
    const [x, , z] = view.origin
    const near: Vector2 = [Math.round(ground.columnAt(x)), Math.round(ground.rowAt(z))]
    const program = useSceneShader(context, shader, {
      ...materialUniforms(context, ground, material, features.PAINT || features.BLEND_MAP),
      u_heights: textures.heights,
      u_normals: textures.normals,
      u_paint: textures.paint,
      u_atlasTexel: 1 / (atlas.side * TILE_SAMPLES),
      u_spacing: ground.spacing,
      u_nearSample: [ground.xOf(near[0]) - x, ground.zOf(near[1]) - z],
      u_texelAngle: viewpoint.texelSize / view.focalLength,
      u_lowest: ground.bounds.range[0],
    })
    // Ground that has not streamed in can stand above the camera. Its underside is better than a hole.
    if (!cache.settled && view.kind === 'main' && patches[0].level > 1) gl.disable(gl.CULL_FACE)
    for (const [index, part] of keep(createPatch, program).entries()) {
      const floats = packPatches(patches, ground, atlas, near, index > 0)
      setInstances(gl, part, floats)
      drawGeometry(context, part, floats.length / (4 * PATCH_ATTRIBUTES.length))
    }
  },
})

function viewpointOf({ world, view }: DrawContext, finite: boolean, hideBelow: number): Viewpoint {
  const { preset, visibleHeights } = world.resource(Frame)!
  const [lowest, highest] = visibleHeights[view.kind] ?? [-Infinity, Infinity]
  const [floor, ceiling] = [Math.max(lowest, hideBelow) - view.eye[1], highest - view.eye[1]]
  const shift = view.eye[1] - view.origin[1]
  const coarser = view.kind === 'main' ? 1 : OFF_SCREEN_ERROR
  return {
    eye: view.eye,
    focalLength: view.focalLength,
    heightError: preset.heightError * coarser,
    texelSize: preset.texelSize,
    range: finite ? Infinity : first(world, Terrain)!.viewDistance,
    occludes:
      view.kind === 'main' &&
      hideBelow === -Infinity &&
      view.eye[1] > (groundHeight(world, view.eye[0], view.eye[2]) ?? groundRange(world)![0]),
    sees: (x0, y0, z0, x1, y1, z1) =>
      y1 >= floor &&
      y0 <= ceiling &&
      view.sees(x0, Math.max(y0, floor) + shift, z0, x1, Math.min(y1, ceiling) + shift, z1),
  }
}

function createTerrainShader(_gl: Gl, defines: string): Shader {
  return createShader(vertex, weights + surfaces + fragment, JSON.parse(defines))
}

/** The patch, and its north skirt. Skirts come after all the ground, which then hides nearly all of them. */
function createPatch(gl: Gl, program: ProgramInfo): Geometry[] {
  const parts = [gridArrays(PATCH_CELLS, PATCH_CELLS), gridArrays(PATCH_CELLS, 1, -1)]
  return parts.map((arrays) => createGeometry(gl, program, arrays, PATCH_ATTRIBUTES))
}
