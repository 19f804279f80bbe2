// A tile's surfaces are worked out on the GPU when it is first drawn, and again after an edit or a change of material.
import { mat4 } from 'gl-matrix'
import { wrap } from 'skerry/core'
import { createGeometry, gridVertices, setInstances, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { Floats } from '../gpu/table.ts'
import type { CommandEncoder } from '../scene/encoder.ts'
import { mapView, PATTERN_PERIOD, type SceneView } from '../scene/view.ts'
import type { GroundFrame } from './ground-frame.ts'
import { groundShaders } from './shaders.ts'
import { TILE_CELLS, TILE_SAMPLES } from './tiles/layout.ts'
import type { Tile } from './tiles/tile.ts'

const NAME = 'terrain tiles'
/** The vec4s of an instance, as tile-bake.vert.glsl has them. */
const VECTORS = 3
/** Metres in which the noise that makes woods' clumps repeats. Its twin is in tile-bake.vert.glsl. */
const CLUMP_PERIOD = 1900

/** Has a tile ready on the GPU before this frame's views are drawn. */
export function prepareTile(groundFrame: GroundFrame, tile: Tile): void {
  const { frame, atlas, surfaceVersion, toBake } = groundFrame
  atlas.upload(tile)
  if (atlas.bakedWith[tile.slot] === surfaceVersion || toBake.includes(tile)) return
  if (toBake.push(tile) > 1) return
  const view = frame.addView(mapView(frame.screen, NAME, atlas.size, atlas.size, mat4.create()))
  frame.addPass({ name: NAME, run: (encoder) => bake(groundFrame, view, encoder) }, { before: frame.passes[0]?.name })
}

function bake(groundFrame: GroundFrame, view: SceneView, encoder: CommandEncoder): void {
  const { frame, atlas, shaders, uniforms, surfaceVersion, toBake } = groundFrame
  const geometry = frame.keep(createSlotQuad)
  const instances = new Floats()
  for (const tile of toBake) {
    instances.add(instanceOf(groundFrame, tile))
    atlas.bakedWith[tile.slot] = surfaceVersion
  }
  setInstances(frame.gl, geometry, instances)
  const woods = frame.canopy?.woods
  encoder.aim(view, atlas)
  encoder.send({
    shader: shaders.tileBake,
    standIn: groundShaders().tileBake,
    geometry,
    instances: toBake.length,
    cull: 'none',
    depth: 'off',
    material: uniforms,
    uniforms: {
      u_tileTexels: TILE_SAMPLES,
      u_woods: woods?.count ?? 0,
      u_woodClumps: woods?.clumps,
      u_woodLimits: woods?.limits,
      u_woodColours: woods?.colours,
    },
  })
}

function instanceOf({ ground, atlas }: GroundFrame, tile: Tile): number[] {
  const stride = 2 ** tile.level
  const column = tile.x * TILE_CELLS * stride
  const row = tile.z * TILE_CELLS * stride
  const place = [ground.xOf(column), ground.zOf(row)]
  return [
    ...[atlas.corner(tile, 0), atlas.corner(tile, 1)],
    ...place.map((metres) => wrap(metres, PATTERN_PERIOD)),
    ...[column / ground.extent.right, row / ground.extent.bottom],
    ...place.map((metres) => wrap(metres / CLUMP_PERIOD, 1)),
    ...[stride * ground.spacing[0], stride * ground.spacing[1], 0, 0],
  ]
}

function createSlotQuad(gl: Gl): Geometry {
  return createGeometry(gl, gridVertices(1, 1), VECTORS)
}
