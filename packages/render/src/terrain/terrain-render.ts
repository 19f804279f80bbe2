import type { Ground } from '@skerry/systems/internal'
import type { Vector2 } from 'skerry/core'
import { first, groundHeight, groundRange, Terrain, TerrainMaterial } from 'skerry/systems'
import { createGeometry, gridVertices, setInstances, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import type { Sources } from '../gpu/link.ts'
import { drawGeometry, Frame, RenderStats, type DrawContext } from '../scene/frame.ts'
import { prepareProgram, sceneSources } from '../scene/program.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import { createAtlas } from './atlas.ts'
import cover from './cover.glsl?raw'
import farWoods from './far-woods.glsl?raw'
import imagery from './imagery.glsl?raw'
import kinds from './kinds.glsl?raw'
import { materialUniforms } from './material-uniforms.ts'
import { packPatches, PATCH_VECTORS } from './patch-instances.ts'
import { Streaming } from './streaming.ts'
import { copiesOf, ITSELF, seenAs } from './surround.ts'
import surfaces from './surfaces.glsl?raw'
import fragment from './terrain.frag.glsl?raw'
import vertex from './terrain.vert.glsl?raw'
import { PATCH_CELLS, TILE_SAMPLES } from './tiles/layout.ts'
import { selectPatches, type Viewpoint } from './tiles/select-patches.ts'
import weights from './weights.glsl?raw'

const COVER = kinds + weights + cover

/** A program for the terrain's patches, whose fragment shader can call `coverHere`, and declares its own output. */
export function groundShader(fragment: string): Sources {
  return sceneSources(vertex, COVER + fragment, { OWN_OUTPUT: true })
}

export const TERRAIN_SHADER = sceneSources(vertex, COVER + surfaces + farWoods + imagery + fragment)
/** A shader that can discard loses the early depth test, so that is the one feature with a program of its own. */
const CUT_TERRAIN_SHADER = sceneSources(vertex, COVER + surfaces + farWoods + imagery + fragment, { HIDE_BELOW: true })

/** Waves blur what is seen in and through them, so the ground there may be this many times further off. */
const OFF_SCREEN_ERROR = 2.2

/** Draws the terrain: one patch, instanced over the quadtree's nodes. */
export const TerrainRenderSystem = defineDrawing('TerrainRenderSystem', (context) => {
  const isCut = (first(context.world, TerrainMaterial)?.hideBelow ?? -Infinity) > -Infinity
  return { solid: prepareGround(context, isCut ? CUT_TERRAIN_SHADER : TERRAIN_SHADER, TERRAIN_SHADER) }
})

/** Chooses and uploads a view's patches, and gives their draw. */
export function prepareGround(context: DrawContext, shader: Sources, standIn?: Sources): (() => void) | undefined {
  const { world, gl, view, keep } = context
  const cache = world.resource(Streaming)?.cache
  if (!cache) return undefined
  const { ground } = cache
  const material = first(world, TerrainMaterial) ?? TerrainMaterial.defaults
  const viewpoint = viewpointOf(context, ground.finite, material.hideBelow)
  const isSurrounded = material.surround && ground.finite && view.name === 'main'
  const copies = isSurrounded ? copiesOf(ground, view.origin) : [ITSELF]
  const chosen = copies.map((copy) => selectPatches(cache, seenAs(copy, viewpoint)))

  const stats = Object.assign(world.resource(RenderStats), { tiles: cache.tiles.length, pendingTiles: cache.pending })
  stats.settled &&= cache.settled
  const painted = ground.painted.some(({ area }) => area)
  const { atlas, ...textures } = keep(createAtlas, cache, painted)
  atlas.upload(gl, textures)

  const near: Vector2 = [Math.round(ground.columnAt(view.origin[0])), Math.round(ground.rowAt(view.origin[2]))]
  const uniforms = {
    ...materialUniforms(context, ground, material, painted),
    ...shapeUniforms(context, ground, near),
    u_surrounded: isSurrounded,
    u_heights: textures.heights,
    u_normals: textures.normals,
    u_paint: textures.paint ?? textures.normals,
    u_atlasTexel: 1 / (atlas.side * TILE_SAMPLES),
    u_texelAngle: viewpoint.texelSize / view.focalLength,
  }
  const draws = copies.flatMap(({ name, signs, shifts }, index) => {
    const [parts, patches] = [keep(createPatch, view.name + name), chosen[index]]
    if (patches.length === 0) return []
    const use = prepareProgram(context, shader, { ...uniforms, u_copy: [...signs, ...shifts] }, standIn)
    if (!use) return []
    const counts = parts.map((part, skirts) => {
      const floats = packPatches(patches, ground, atlas, near, skirts > 0)
      setInstances(gl, part, floats)
      return floats.length / (4 * PATCH_VECTORS)
    })
    return () => {
      use()
      if (isSurrounded) gl.frontFace(signs[0] === signs[1] ? gl.CCW : gl.CW)
      // Ground that has not streamed in can stand above the camera. Its underside is better than a hole.
      if (!cache.settled && view.kind === 'main' && patches[0].level > 1) gl.disable(gl.CULL_FACE)
      for (const [skirts, part] of parts.entries()) drawGeometry(context, part, counts[skirts])
    }
  })
  return draws.length > 0 ? () => draws.forEach((draw) => draw()) : undefined
}

function shapeUniforms({ world, view }: DrawContext, ground: Ground, near: Vector2): object {
  const { wireframe, levelColours } = first(world, Terrain)!
  return {
    u_spacing: ground.spacing,
    u_nearSample: [ground.xOf(near[0]) - view.origin[0], ground.zOf(near[1]) - view.origin[2]],
    u_lowest: ground.bounds.range[0],
    u_finite: ground.finite,
    u_wireframe: wireframe,
    u_levelColours: levelColours,
  }
}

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
    range: finite ? Infinity : viewDistanceOf(world),
    occludes:
      view.name === 'main' &&
      hideBelow === -Infinity &&
      view.eye[1] > (groundHeight(world, view.eye[0], view.eye[2]) ?? groundRange(world)![0]),
    sees: (x0, y0, z0, x1, y1, z1) =>
      y1 >= floor &&
      y0 <= ceiling &&
      view.sees(x0, Math.max(y0, floor) + shift, z0, x1, Math.min(y1, ceiling) + shift, z1),
  }
}

/**
 * The patch, and its north skirt. Skirts come after all the ground, which then hides nearly all of them.
 * Each view has its own, so that filling one need not wait for the last view's draw.
 */
function createPatch(gl: Gl, _view: string): Geometry[] {
  const parts = [gridVertices(PATCH_CELLS, PATCH_CELLS), gridVertices(PATCH_CELLS, 1, -1)]
  return parts.map((vertices) => createGeometry(gl, vertices, PATCH_VECTORS))
}
