// What all views of the ground share in one frame.
import type { Ground } from '@skerry/systems/internal'
import { defineResource, wrap } from 'skerry/core'
import { first, Terrain, TerrainMaterial } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import { Inputs } from '../gpu/inputs.ts'
import type { Gl } from '../gpu/keeper.ts'
import type { Shader } from '../gpu/link.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import { createBlanks } from '../scene/block-values.ts'
import type { Frame } from '../scene/frame.ts'
import { createAtlas, type Atlas } from './atlas.ts'
import { Imagery } from './imagery.ts'
import { materialUniforms, type Material } from './material.ts'
import { shapeSurfaces } from './shapes.ts'
import { groundShaders, type GroundShaders } from './shaders.ts'
import { Streaming } from './streaming.ts'
import type { Tier } from './tiers.ts'
import type { TileCache } from './tiles/tile-cache.ts'
import type { Tile } from './tiles/tile.ts'

export interface GroundFrame {
  readonly frame: Frame
  readonly cache: TileCache
  readonly ground: Ground
  readonly material: Material
  readonly atlas: Atlas
  readonly shaders: GroundShaders
  /** Those of `shaders` that suit the quality. */
  readonly tiers: Record<Tier, Shader>
  readonly uniforms: Uniforms
  /** Rises when baked tiles no longer show the ground's surfaces as they are. */
  readonly surfaceVersion: number
  /** The tiles that this frame bakes. */
  readonly toBake: Tile[]
}

const LastGroundFrame = defineResource<GroundFrame | undefined>('LastGroundFrame', () => undefined, { transient: true })

/** Steps in a metre of the sea's level, at each of which tiles are baked again. */
const TIDE_STEPS = 4
/** Seconds after which the caustics' drift repeats. */
const CAUSTICS_PERIOD = 1000
const NO_CANOPY = [-1, -1, 0, 0]

/** Undefined in a world with no terrain. */
export function groundFrameOf(frame: Frame): GroundFrame | undefined {
  const { world } = frame
  const last = world.resource(LastGroundFrame)
  if (last?.frame === frame) return last
  const cache = world.resource(Streaming)?.cache
  return world.setResource(LastGroundFrame, cache && createGroundFrame(frame, cache))
}

function createGroundFrame(frame: Frame, cache: TileCache): GroundFrame {
  const { world, gl, keep, canopy, water, quality } = frame
  const { ground } = cache
  const material = first(world, TerrainMaterial) ?? TerrainMaterial.defaults
  const { wireframe, levelColours } = first(world, Terrain)!
  const isPainted = ground.painted.some(({ area }) => area)
  const atlas = keep(createAtlas, cache, isPainted)
  const imagery = world.resource(Imagery)
  const shapes = shapeSurfaces(frame, ground)
  const shaders = groundShaders({
    SHAPES: shapes?.glsl,
    BLEND_MAP: ground.finite && material.blendMap !== undefined,
    COLOUR_MAP: ground.finite && material.colourMap !== undefined,
    IMAGERY: imagery?.glsl,
    FADES_AT_EDGE: ground.finite && (material.surround || material.edgeFade > 0),
    HIDE_BELOW: material.hideBelow > -Infinity,
    DEBUG: wireframe || levelColours,
  })
  const surfaces = keep(createSurfaceInputs)
  const tide = water && Math.round(water.level * TIDE_STEPS)
  surfaces.changed(material, tide, canopy?.woods, quality.fineDetail, frame.isLinked(shaders.tileBake))

  const [x, , z] = frame.screen.origin
  const { right, bottom } = ground.extent
  const uniforms = Object.assign(
    materialUniforms(frame, ground, material, isPainted),
    imagery?.uniforms,
    shapes?.uniforms,
    {
      u_heights: atlas.heights,
      u_normals: atlas.normals,
      u_paint: atlas.paint ?? atlas.normals,
      u_bakedColours: atlas.bakedColours,
      u_bakedShapes: atlas.bakedShapes,
      u_atlasTexel: 1 / atlas.size,
      u_spacing: ground.spacing,
      u_map: [
        ground.columnAt(x) / right,
        ground.rowAt(z) / bottom,
        1 / (right * ground.spacing[0]),
        1 / (bottom * ground.spacing[1]),
      ],
      u_lowest: ground.bounds.range[0],
      u_isFinite: ground.finite,
      u_wireframe: wireframe,
      u_levelColours: levelColours,
      u_seaTime: wrap(water?.time ?? 0, CAUSTICS_PERIOD),
      u_canopy: canopy?.texture ?? keep(createBlanks).colour,
      u_canopyMap: canopy?.map ?? NO_CANOPY,
    },
  )
  const tiers = Math.min(quality.anisotropy, driverOf(gl).anisotropy) > 1 ? shaders.anisotropic : shaders.tiers
  return {
    frame,
    cache,
    ground,
    material,
    atlas,
    shaders,
    tiers,
    uniforms,
    surfaceVersion: surfaces.version,
    toBake: [],
  }
}

function createSurfaceInputs(_gl: Gl): Inputs {
  return new Inputs()
}
