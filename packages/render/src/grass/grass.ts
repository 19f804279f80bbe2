import { expectNumber, expectOptions, reusedRandom } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { defineComponent, drawnTransform, Transform, Transient, type Plugin, type World } from 'skerry/core'
import { first, groundHeight, Walker } from 'skerry/systems'
import { createGeometry, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { Floats, uploadTable } from '../gpu/table.ts'
import { Canopy } from '../scatter/canopy.ts'
import { drawGeometry, Frame, type DrawContext, type Draws } from '../scene/frame.ts'
import plants from '../scene/plants.glsl?raw'
import { prepareProgram, sceneSources } from '../scene/program.ts'
import { defineDrawing } from '../scene/render-system.ts'
import shadows from '../scene/shadows.glsl?raw'
import type { View } from '../scene/view.ts'
import fragment from './grass.frag.glsl?raw'
import vertex from './grass.vert.glsl?raw'
import { KINDS, plantVertices } from './plants.ts'
import { drawTurf, TURF_SHADER } from './turf.ts'

/** Blades, flowers and ferns, wherever the ground near the eye is grass. They exist only in the picture. */
export const Grass = defineComponent(
  'Grass',
  {
    /** Multiplies their size. At 1, blades are about 0.3 m tall. */
    height: 1,
    /** From 0 to 1. */
    blades: 1,
    flowers: 1,
    ferns: 1,
  },
  {
    finite: true,
    saved: false,
    fields: { blades: { range: [0, 1] }, flowers: { range: [0, 1] }, ferns: { range: [0, 1] } },
  },
)

/** Adds Grass, and the system that draws it. */
export function grass(options: Partial<typeof Grass.defaults> = {}): Plugin {
  expectOptions('grass', options, [Grass])
  for (const [name, value] of Object.entries(options)) expectNumber(`grass's ${name}`, value ?? 0, 0)
  return (app) => {
    if (!first(app.world, Grass)) app.world.spawn(Transient, Grass)
    app.add(GrassRenderSystem).world.set(app.world.single(Grass), Grass, options)
  }
}

export const GrassRenderSystem = /* @__PURE__ */ defineDrawing('GrassRenderSystem', prepareGrass)

const GRASS_SHADER = /* @__PURE__ */ sceneSources(shadows + plants + vertex, fragment)

/** Metres along the side of a square of plants, and that its ground and its plants may reach above or below its middle. */
const [SQUARE, RELIEF] = [4, 3.5]
/** Squares are drawn in groups, each with this many times fewer plants than the last. */
const THINNER = 1.6
/** Its twin is in grass.vert.glsl. Then the metres from the eye within which they part it, and their radii that they clear. */
const [MOST_WALKERS, PARTED_WITHIN, PARTING] = [8, 25, 2.4]

interface Square {
  /** West, north, east and south, from the eye. */
  sides: number[]
  distance: number
  offset: number[]
  isShaded: boolean
}

function prepareGrass(context: DrawContext): Draws | undefined {
  const { world, gl, view, keep } = context
  const settings = first(world, Grass)
  if (!settings || view.kind !== 'main') return undefined
  const { programs, preset } = world.resource(Frame)!
  const [thinsAt, endsAt] = preset.grass
  for (const shader of [GRASS_SHADER, TURF_SHADER]) programs.prepare(shader)
  const squares = squaresInView(world, view, endsAt)
  const areas = squares.map(({ sides }) => sides)
  const turf = squares.length > 0 && drawTurf(context, endsAt, areas)
  if (!turf) return undefined

  const table = new Floats()
  for (const { sides, offset } of squares) table.add([sides[0], sides[1], ...offset])
  const shared = { ...turf, ...walkerUniforms(world, view), u_squares: uploadTable(keep, 'grass', table) }
  const amounts = [settings.blades, settings.flowers, settings.ferns]
  const draws = KINDS.map((kind, index) => {
    const plants = keep(createPlants, kind)
    const [thin, end] = [thinsAt * kind.thinsAt, endsAt * kind.endsAt]
    const plantsAt = ({ distance, isShaded }: Square): number => {
      if (distance > end || (kind.needsShade && !isShaded)) return 0
      // The twin of `share` in grass.vert.glsl.
      const share = Math.min(1, (thin / distance) ** 2)
      const group = Math.floor(-Math.log(share) / Math.log(THINNER))
      return Math.ceil((kind.count * Math.min(1, amounts[index])) / THINNER ** group)
    }
    const own = { ...shared, u_kind: index, u_sward: [SQUARE, thin, end, settings.height] }
    const use = prepareProgram(context, GRASS_SHADER, own)
    return () => {
      const program = use?.()
      if (!program) return
      for (const { start, length, value } of runsOf(squares.map(plantsAt))) {
        program.uniformSetters.u_firstSquare(start)
        drawGeometry(context, { ...plants, count: (plants.count / kind.count) * value }, length)
      }
    }
  })
  return {
    solid() {
      gl.disable(gl.CULL_FACE)
      for (const draw of draws) draw()
    },
  }
}

function createPlants(gl: Gl, kind: (typeof KINDS)[number]): Geometry {
  return createGeometry(gl, plantVertices(kind))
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

/** Nearest first. */
function squaresInView(world: World, view: View, range: number): Square[] {
  const [x, y, z] = view.origin
  if (y - (groundHeight(world, x, z) ?? y) > 2 * range) return []
  const squares: Square[] = []
  const randomFor = reusedRandom()
  for (let row = Math.floor((z - range) / SQUARE); row * SQUARE < z + range; row++)
    for (let column = Math.floor((x - range) / SQUARE); column * SQUARE < x + range; column++) {
      const [west, north] = [column * SQUARE - x, row * SQUARE - z]
      const level = Math.hypot(Math.max(west, 0, -west - SQUARE), Math.max(north, 0, -north - SQUARE))
      const sees = (low: number, high: number): boolean =>
        view.sees(west - 1, low, north - 1, west + SQUARE + 1, high, north + SQUARE + 1)
      if (level > range || !sees(-range, range)) continue
      const ground = groundHeight(world, (column + 0.5) * SQUARE, (row + 0.5) * SQUARE)
      if (ground === undefined || ground + 1 < (view.uniforms.u_seaLevel as number)) continue
      const distance = Math.hypot(level, Math.max(0, Math.abs(ground - y) - RELIEF / 2))
      if (distance > range || !sees(ground - y - RELIEF, ground - y + RELIEF)) continue
      const random = randomFor(column, row)
      squares.push({
        sides: [west, north, west + SQUARE, north + SQUARE],
        distance,
        isShaded: world.resource(Canopy).overhead(x + west + SQUARE / 2, z + north + SQUARE / 2) > 0,
        offset: [random.next(), random.next()],
      })
    }
  return squares.sort((a, b) => a.distance - b.distance)
}

function walkerUniforms(world: World, { origin }: View): object {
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
  return { u_walkerCount: feet.length, u_walkers: feet.length > 0 ? feet.flat() : undefined }
}
