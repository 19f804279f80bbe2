// A map of the ground round the eye, drawn from above by the terrain's own patches and rules, for what grows on it.
import type { Vector2 } from 'skerry/core'
import { Inputs } from '../gpu/inputs.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createTarget, type Target } from '../gpu/target.ts'
import type { Shader } from '../gpu/link.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Frame } from '../scene/frame.ts'
import { mapView, matrixOfRows } from '../scene/view.ts'
import fragment from './ground-cover.frag.glsl?raw'
import source from './ground-cover.glsl?raw'
import { groundFrameOf, type GroundFrame } from './ground-frame.ts'
import { createPatchDraws, fillPatchDraws, type PatchDraws } from './patch-instances.ts'
import { groundShaders, type GroundShaders } from './shaders.ts'
import { selectPatches } from './tiles/select-patches.ts'
import type { Tile } from './tiles/tile.ts'

/** GLSL for `groundCoverAt(xz)`, which gives the ground's height, normal, light and grass. Its uniforms come from `groundCover`. */
export const GROUND_COVER_GLSL: string = source

/** Texels from the eye to the end of the range, and those that the eye may move before the map is drawn again. */
const IN_RANGE = 126
const SLACK = 16
const TEXELS = 2 * (IN_RANGE + SLACK + 2)
const NOTHING = [0, 0, 0, 0]

interface CoverMap {
  readonly target: Target
  readonly draws: PatchDraws
  readonly inputs: Inputs
  /** Its middle, as a count of texels from the world's origin. It moves by whole texels, so that no plant changes as the eye does. */
  middle: Vector2
  tiles: Tile[]
}

/**
 * Has the ground within `range` metres of the camera mapped before this frame's views are drawn, and gives the uniforms
 * that `GROUND_COVER_GLSL` reads. Undefined with no terrain, and while its shader is being linked. Call it in `prepare`.
 */
export function groundCover(frame: Frame, range: number): Uniforms | undefined {
  const groundFrame = groundFrameOf(frame)
  if (!groundFrame || !frame.isLinked(shaderFor(groundFrame.shaders))) return undefined
  const { cache, atlas, surfaceVersion } = groundFrame
  const map = frame.keep(createCoverMap, range)
  const texel = range / IN_RANGE
  const [x, , z] = frame.screen.origin
  const isWithin = Math.abs(x / texel - map.middle[0]) <= SLACK && Math.abs(z / texel - map.middle[1]) <= SLACK
  if (!isWithin) map.middle = [Math.round(x / texel), Math.round(z / texel)]
  const west = texel * (map.middle[0] - TEXELS / 2) - x
  const north = texel * (map.middle[1] - TEXELS / 2) - z
  const versions = [
    cache.version,
    cache.settled || frame,
    surfaceVersion,
    groundFrame.shaders,
    groundFrame.ground.revision,
    frame.lightMaps?.version,
    frame.canopy?.version,
  ]
  if (map.inputs.changed(atlas, map.middle, frame.screen.focalLength, ...versions))
    redraw(groundFrame, map, west, north, TEXELS * texel)
  else cache.keep(map.tiles)
  return { u_groundCover: map.target.colour, u_groundCoverMap: [west, north, 1 / texel] }
}

/** Starts to link what `groundCover` needs, so that its first call need not wait. */
export function linkGroundCover(frame: Frame): void {
  const shaders = groundFrameOf(frame)?.shaders
  if (shaders) frame.link(shaderFor(shaders))
}

const defined = /* @__PURE__ */ new Map<GroundShaders, Shader>()

function shaderFor(shaders: GroundShaders): Shader {
  if (!defined.has(shaders)) defined.set(shaders, shaders.forMap(fragment))
  return defined.get(shaders)!
}

/** `west` and `north` are metres from the camera. */
function redraw(groundFrame: GroundFrame, map: CoverMap, west: number, north: number, width: number): void {
  const { frame, cache, ground, atlas, shaders } = groundFrame
  const { screen, quality } = frame
  const [x, y, z] = screen.origin
  // The map serves the eye when it has come down to the ground too.
  const patches = selectPatches(cache, {
    eye: [x, ground.heightAt(x, z) ?? y, z],
    focalLength: screen.focalLength,
    heightError: quality.heightError,
    texelSize: quality.texelSize,
    range: Math.SQRT2 * width,
    occludes: false,
    sees: (x0, _y0, z0, x1, _y1, z1) => x1 > west && x0 < west + width && z1 > north && z0 < north + width,
  })
  map.tiles = cache.inUse
  for (const { tile } of patches) for (const each of [tile, tile.parent ?? tile]) atlas.upload(each)
  const anchor: Vector2 = [Math.round(ground.columnAt(x)), Math.round(ground.rowAt(z))]
  fillPatchDraws(groundFrame, map.draws, patches, anchor)

  const scale = 2 / width
  // x goes across the map, and z up it.
  const projection = matrixOfRows(
    [scale, 0, 0, -1 - west * scale],
    [0, 0, scale, -1 - north * scale],
    [0, 0, 0, 0],
    [0, 0, 0, 1],
  )
  const name = `ground cover ${Math.round(width)} m`
  const view = frame.addView(mapView(screen, name, TEXELS, TEXELS, projection))
  const uniforms = {
    u_nearSample: [ground.xOf(anchor[0]) - x, ground.zOf(anchor[1]) - z],
    u_texelAngle: quality.texelSize / screen.focalLength,
    u_copy: [1, 1, 0, 0],
  }
  frame.addPass({
    name,
    run(encoder) {
      encoder.aim(view, map.target)
      frame.gl.clearBufferuiv(frame.gl.COLOR, 0, NOTHING)
      encoder.send({
        ...map.draws[0],
        shader: shaderFor(shaders),
        uniforms,
        material: groundFrame.uniforms,
        cull: 'none',
        depth: 'off',
      })
    },
  })
}

/** Whole numbers are the one format of 32 bits that every WebGL2 can draw into. */
function createCoverMap(gl: Gl, _range: number): CoverMap {
  return {
    target: createTarget(gl, { width: TEXELS, height: TEXELS, colour: gl.RGBA32UI }),
    draws: createPatchDraws(gl, shaderFor(groundShaders())),
    inputs: new Inputs(),
    middle: [NaN, NaN],
    tiles: [],
  }
}
