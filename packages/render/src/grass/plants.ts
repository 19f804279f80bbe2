// The plants of one square of ground, lowest rank first, so that thinning out is drawing fewer from the front.
import { createRandom, mix, type RandomNumbers, type Vector3 } from 'skerry/core'
import { verticesOf, type Vertices } from '../extension/index.ts'

/** Metres from the root, the share of the way up, and a colour with how much the ground's takes its place. */
type Vertex = [x: number, y: number, z: number, up: number, ...colour: number[]]

interface Plant {
  vertices: Vertex[]
  indices: number[]
}

const AS_GROUND = [0, 0, 0, 1]

function blade(random: RandomNumbers): Plant {
  const half = 0.014
  const tall = 0.36
  const arch = random.range(0.04, 0.26)
  const at = (side: number, up: number): Vertex => [
    side * half,
    tall * up * (1 - arch * up),
    arch * up * up,
    up,
    ...AS_GROUND,
  ]
  return {
    vertices: [at(-1, 0), at(1, 0), at(-0.85, 0.55), at(0.85, 0.55), at(0, 1)],
    indices: [0, 1, 3, 0, 3, 2, 2, 3, 4],
  }
}

/** Petals and heart: daisy, buttercup, harebell and campion. */
// prettier-ignore
const BLOOMS: Vector3[][] = [
  [[0.8, 0.8, 0.75], [0.8, 0.5, 0.02]], [[0.8, 0.8, 0.75], [0.8, 0.5, 0.02]], [[0.85, 0.6, 0.015], [0.6, 0.35, 0.01]],
  [[0.85, 0.6, 0.015], [0.6, 0.35, 0.01]], [[0.22, 0.2, 0.75], [0.6, 0.6, 0.8]], [[0.7, 0.12, 0.3], [0.8, 0.6, 0.6]],
]
const PETALS = 5

function flower(random: RandomNumbers): Plant {
  const [petal, heart] = BLOOMS[random.integer(BLOOMS.length)]
  const tall = 0.42
  const radius = 0.036
  const nod = random.range(0.3, 1)
  const onHead = (angle: number, out: number, colour: Vector3): Vertex => {
    const across = out * radius * Math.cos(angle)
    const along = out * radius * Math.sin(angle)
    return [across, tall + 0.012 * out - along * Math.sin(nod), 0.04 + along * Math.cos(nod), 1, ...colour, 0]
  }
  const vertices: Vertex[] = [
    [-0.005, 0, 0, 0, ...AS_GROUND],
    [0.005, 0, 0, 0, ...AS_GROUND],
    [0, tall, 0.04, 1, ...AS_GROUND],
    onHead(0, 0, heart),
  ]
  const indices = [0, 1, 2]
  for (let each = 0; each < PETALS; each++) {
    indices.push(3, vertices.length, vertices.length + 1)
    for (const edge of [-0.38, 0.38]) vertices.push(onHead((2 * Math.PI * (each + edge)) / PETALS, 1, petal))
  }
  return { vertices, indices }
}

const FRONDS = 7
const LEAFLETS = 9
const FERN: Vector3 = [0.085, 0.19, 0.035]

function fern(random: RandomNumbers): Plant {
  const vertices: Vertex[] = []
  for (let frond = 0; frond < FRONDS; frond++) {
    const turn = 2.4 * frond
    const spread = random.range(0.45, 0.85)
    const tone = random.range(0.8, 1.25)
    /** `along` is the share of the way out along its arch, and `aside` is metres from its stalk. */
    const at = (along: number, aside: number): Vertex => {
      const out = spread * along
      const y = (1.15 - spread) * along * (2.9 - 2 * along) - 0.3 * Math.abs(aside)
      const colour = FERN.map((value) => value * tone * mix(0.5, 1.3, along) * (aside ? 1.2 : 0.85))
      return [
        out * Math.cos(turn) - aside * Math.sin(turn),
        y,
        out * Math.sin(turn) + aside * Math.cos(turn),
        along,
        ...colour,
        0,
      ]
    }
    for (let leaflet = 0; leaflet < LEAFLETS; leaflet++) {
      const [from, to] = [leaflet, leaflet + 1].map((step) => mix(0.12, 1, step / LEAFLETS))
      const length = 0.17 * Math.sin(Math.PI * from ** 0.7) + 0.01
      vertices.push(at(from, 0), at(to, 0), at(to, -length), at(to, length))
    }
  }
  const indices = vertices.flatMap((_, first) => (first % 4 ? [] : [0, 1, 2, 0, 1, 3].map((corner) => first + corner)))
  return { vertices, indices }
}

export interface Kind {
  /** The field of Grass that says how much of it grows. */
  name: 'blades' | 'flowers' | 'ferns'
  make(random: RandomNumbers): Plant
  /** In a square. */
  count: number
  /** Shares of the blades' ranges. */
  thinsAt: number
  endsAt: number
  needsShade?: boolean
}

/** In the order of their numbers in grass.vert.glsl. */
export const KINDS: Kind[] = [
  { name: 'blades', make: blade, count: 2000, thinsAt: 1, endsAt: 1 },
  { name: 'flowers', make: flower, count: 64, thinsAt: 1.6, endsAt: 0.65 },
  { name: 'ferns', make: fern, count: 7, thinsAt: 2.2, endsAt: 0.8, needsShade: true },
]

/** The steps of Roberts's R2 sequence (2018), any first part of which covers a square evenly. */
const R2 = [0.754877666, 0.569840291]
/** The vec4s of a vertex, as grass.vert.glsl has them. */
const VECTORS = 3

export function plantVertices({ make, count }: Kind): Vertices {
  const random = createRandom(count)
  const floats: number[] = []
  const indices: number[] = []
  for (let index = 0; index < count; index++) {
    const { vertices, indices: own } = make(random)
    const jitter = 0.6 / Math.sqrt(index + 1)
    const plant = [...R2.map((step) => ((index * step) % 1) + jitter * random.next()), index / count, random.next()]
    for (const vertex of own) indices.push(floats.length / (4 * VECTORS) + vertex)
    for (const vertex of vertices) floats.push(...plant, ...vertex)
  }
  return verticesOf(floats, indices, 4, VECTORS)
}
