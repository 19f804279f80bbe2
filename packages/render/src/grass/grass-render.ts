import { vec3 } from 'gl-matrix'
import { drawnTransform, Transform } from 'skerry/core'
import { first, Walker } from 'skerry/systems'
import {
  createGeometry,
  defineDrawSystem,
  defineShader,
  GROUND_COVER_GLSL,
  groundCover,
  linkGroundCover,
} from '../extension/index.ts'
import { Inputs, KeptView, PLANT_GLSL, Table } from '../extension/index.ts'
import type { Draw, Frame, Geometry, Uniforms } from '../extension/index.ts'
import fragment from './grass.frag.glsl?raw'
import vertex from './grass.vert.glsl?raw'
import { KINDS, plantVertices, type Kind } from './plants.ts'
import { Grass } from './settings.ts'
import { SQUARE, squaresInView, type Square } from './squares.ts'

const GRASS_SHADER = /* @__PURE__ */ defineShader(PLANT_GLSL + GROUND_COVER_GLSL + vertex, fragment)

/** Squares are drawn in groups, each with this many times fewer plants than the last. */
const THINNER = 1.6
/** Its twin is in grass.vert.glsl. */
const MOST_WALKERS = 8
/** Metres from the eye within which walkers part the grass, and how many of their radii they clear. */
const PARTED_WITHIN = 25
const PARTING = 2.4

/** The squares in view and their draws, which are kept until the view has moved. */
interface Meadow {
  readonly kept: KeptView
  readonly inputs: Inputs
  readonly squares: Table
  draws: Draw[]
}

export const GrassRenderSystem = /* @__PURE__ */ defineDrawSystem({
  name: 'GrassRenderSystem',
  checks: [Grass],
  prepare(frame) {
    const { world, screen, quality } = frame
    const settings = first(world, Grass)
    if (!settings) return
    frame.link(GRASS_SHADER)
    linkGroundCover(frame)
    const meadow = frame.keep(createMeadow)
    const plants = KINDS.map((kind) => frame.keep(createPlants, kind))
    const hasChanged = meadow.inputs.changed(
      settings,
      quality,
      frame.ground?.version,
      frame.canopy?.version,
      frame.water?.level,
    )
    if (hasChanged || !meadow.kept.serves(screen)) chooseSquares(frame, meadow, plants, settings)
    const cover = meadow.draws.length > 0 && groundCover(frame, quality.grass[1])
    if (!cover) return
    const material = {
      ...cover,
      ...walkerUniforms(frame),
      u_squares: meadow.squares.texture,
      u_squaresOrigin: vec3.subtract([0, 0, 0], meadow.kept.view.origin, screen.origin),
    }
    for (const draw of meadow.draws) {
      draw.material = material
      frame.submit(screen, draw)
    }
  },
})

function createMeadow(gl: WebGL2RenderingContext): Meadow {
  return { kept: new KeptView(), inputs: new Inputs(), squares: new Table(gl), draws: [] }
}

function createPlants(gl: WebGL2RenderingContext, kind: Kind): Geometry {
  return createGeometry(gl, plantVertices(kind))
}

function chooseSquares(frame: Frame, meadow: Meadow, plants: Geometry[], settings: typeof Grass.defaults): void {
  const [thinsAt, endsAt] = frame.quality.grass
  const { floats } = meadow.squares
  meadow.kept.view = frame.screen
  const squares = squaresInView(frame, meadow.kept, endsAt)
  floats.length = 0
  for (const { west, north, shifts } of squares) floats.add([west, north, ...shifts])
  meadow.squares.upload()
  meadow.draws = KINDS.flatMap((kind, index) => {
    const geometry = plants[index]
    const thin = thinsAt * kind.thinsAt
    const end = endsAt * kind.endsAt
    const plantsIn = ({ distance, isShaded }: Square): number => {
      if (distance > end || (kind.needsShade && !isShaded)) return 0
      // The twin of `share` in grass.vert.glsl.
      const share = Math.min(1, (thin / distance) ** 2)
      const group = Math.floor(-Math.log(share) / Math.log(THINNER))
      return Math.ceil((kind.count * Math.min(1, settings[kind.name])) / THINNER ** group)
    }
    const sizes = [SQUARE, thin, end, settings.height]
    return runsOf(squares.map(plantsIn)).map(({ start, length, value }): Draw => ({
      shader: GRASS_SHADER,
      geometry,
      count: (geometry.count / kind.count) * value,
      instances: length,
      cull: 'none',
      uniforms: { u_kind: index, u_sizes: sizes, u_firstSquare: start },
    }))
  })
}

/** The stretches of a list that hold one value, other than 0. */
function runsOf(values: number[]): { start: number; length: number; value: number }[] {
  const starts = [...values.keys()].filter((index) => values[index] !== values[index - 1])
  const runs = starts.map((start, run) => ({
    start,
    length: (starts[run + 1] ?? values.length) - start,
    value: values[start],
  }))
  return runs.filter(({ value }) => value > 0)
}

function walkerUniforms({ world, screen: { origin } }: Frame): Uniforms {
  const { height, radius } = world.store(Walker)
  const feet = world
    .query(Walker)
    .filter((walker) => vec3.distance(world.store(Transform).position[walker], origin) < PARTED_WITHIN)
    .map((walker) => {
      const [x, y, z] = vec3.subtract([0, 0, 0], drawnTransform(world, walker).position, origin)
      return [x, y - height[walker], z, PARTING * radius[walker]]
    })
    .sort((a, b) => vec3.length(a) - vec3.length(b))
    .slice(0, MOST_WALKERS)
  return { u_walkerCount: feet.length, u_walkers: feet.flat() }
}
