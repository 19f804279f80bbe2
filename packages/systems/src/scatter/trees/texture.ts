// One picture for each species, so that a tree is one draw: a strip of bark, and beside it a spray of leaves.
import { clamp, createRandom, mix, smoothstep, type Vector2, type Vector3 } from 'skerry/core'
import type { Picture } from '../../picture.ts'
import { tableNoise } from '../../surfaces/noise-table.ts'
import type { Species } from './species.ts'

/** Texels along the side of the spray's square. */
const SIDE = 384
/** Texels across the strip of bark. */
const STRIP = 128
/** Texels by which the bark overlaps itself. */
const MARGIN = 16
const WIDTH = STRIP + SIDE

/** The card that the spray fills, from its stalk round: across from -0.5 to 0.5, and along from 0 to 1. */
// prettier-ignore
export const SPRAY_OUTLINE: Vector2[] = [[0, 0], [0.48, 0.42], [0.24, 0.98], [-0.24, 0.98], [-0.48, 0.42]]

export const sprayUv = ([across, along]: Vector2): Vector2 => [(STRIP + SIDE * (0.5 + across)) / WIDTH, 1 - along]
/** For a share of the way round a branch. */
export const barkU = (round: number): number => mix(MARGIN, STRIP - MARGIN, round) / WIDTH

const pictures = new Map<Species, Picture>()

export function treePicture(species: Species): Picture {
  if (!pictures.has(species)) {
    const data = new Uint8ClampedArray(WIDTH * SIDE * 4)
    paintBark(data, species.bark)
    paintSpray(data, species)
    pictures.set(species, { width: WIDTH, height: SIDE, data })
  }
  return pictures.get(species)!
}

/** Pictures hold the square root of light. */
function put(data: Uint8ClampedArray, x: number, y: number, [dark, light]: Vector3[], tone: number, alpha = 255): void {
  const at = 4 * (y * WIDTH + x)
  for (let channel = 0; channel < 3; channel++)
    data[at + channel] = 255 * Math.sqrt(mix(dark[channel], light[channel], tone))
  data[at + 3] = alpha
}

/** From 0, in a crack, to 1. Each tiles in u and v. */
const BARKS: Record<Species['bark']['pattern'], (u: number, v: number) => number> = {
  furrowed: (u, v) =>
    smoothstep(0, 0.15, Math.abs(tableNoise(0, 3 * u, v))) * (0.7 + 1.5 * tableNoise(1, 2 * u, 3 * v)),
  banded: (u, v) =>
    smoothstep(-0.19, -0.12, tableNoise(2, u, 3 * v)) * (0.85 + tableNoise(3, u, 12 * v) + 0.4 * tableNoise(0, u, v)),
  plated: (u, v) =>
    smoothstep(0, 0.07, Math.min(Math.abs(tableNoise(1, 2 * u, v)), 0.025 + Math.abs(tableNoise(2, u, 3 * v)))) *
    (0.65 + 1.4 * tableNoise(3, 2 * u, 3 * v)),
}

function paintBark(data: Uint8ClampedArray, { pattern, colours }: Species['bark']): void {
  for (let y = 0; y < SIDE; y++)
    for (let x = 0; x < STRIP; x++)
      put(data, x, y, colours, clamp(BARKS[pattern]((x - MARGIN) / (STRIP - 2 * MARGIN), y / SIDE)))
}

/** A pointed stroke on the card. Angles are from the card's length. */
interface Stroke {
  from: Vector2
  angle: number
  length: number
  width: number
  lobes?: number
  colours: Vector3[]
  tone: number
}

const ahead = ([x, y]: Vector2, angle: number, length: number): Vector2 => [
  x + length * Math.sin(angle),
  y + length * Math.cos(angle),
]

function isOnCard([x, y]: Vector2): boolean {
  return SPRAY_OUTLINE.every(([fromX, fromY], corner) => {
    const [toX, toY] = SPRAY_OUTLINE[(corner + 1) % SPRAY_OUTLINE.length]
    return (toX - fromX) * (y - fromY) > (toY - fromY) * (x - fromX)
  })
}

function paintSpray(data: Uint8ClampedArray, { leaf, bark }: Species): void {
  // Filtering mixes in what is clear, so that has the leaves' colour too.
  for (let y = 0; y < SIDE; y++) for (let x = STRIP; x < WIDTH; x++) put(data, x, y, leaf.colours, 0.45, 0)
  const random = createRandom(9)
  const twigs = Array.from({ length: leaf.twigs }, (_, index): Stroke => {
    const isStem = index === 0
    const up = index / leaf.twigs
    const from: Vector2 = [0, isStem ? 0.01 : mix(0.06, 0.75, up)]
    const angle = isStem ? 0 : (index % 2 ? 1 : -1) * mix(0.8, 0.55, up) * random.range(0.85, 1.1)
    let length = 1
    while (length > 0 && !isOnCard(ahead(from, angle, length + 0.7 * leaf.length))) length -= 0.02
    return { from, angle, length, width: isStem ? 0.007 : 0.004, colours: bark.colours, tone: 0.12 }
  })
  for (const twig of twigs) paintStroke(data, twig)
  for (const twig of twigs) {
    const twigTone = random.next()
    const count = Math.ceil(leaf.perTwig * 2 * twig.length)
    for (let index = 0; index < count; index++) {
      const out = mix(leaf.bare, 1, (index + 1) / count)
      const from = ahead(twig.from, twig.angle, out * twig.length)
      const angle = twig.angle + (index % 2 ? 1 : -1) * random.range(0.25, 1.2) * (index === count - 1 ? 0.2 : 1)
      const length = leaf.length * random.range(0.75, 1.15)
      // New growth, at the ends, is paler.
      const tone = 0.45 * random.next() + 0.25 * out ** 2 + 0.3 * twigTone
      if (isOnCard(ahead(from, angle, length + leaf.width / 2)))
        paintStroke(data, { ...leaf, from, angle, length, tone })
    }
  }
}

function paintStroke(data: Uint8ClampedArray, { from, angle, length, width, lobes = 0, colours, tone }: Stroke): void {
  const step = 0.7 / SIDE
  const sine = Math.sin(angle)
  const cosine = Math.cos(angle)
  for (let along = 0; along < length; along += step) {
    const share = along / length
    const half = width * Math.sin(Math.PI * share ** 0.8) ** 0.7 * (1 - 0.3 * Math.sin(Math.PI * lobes * share) ** 2)
    for (let across = -half; across <= half; across += step) {
      const x = Math.floor(STRIP + SIDE * (0.5 + from[0] + along * sine + across * cosine))
      const y = Math.floor(SIDE * (1 - from[1] - along * cosine + across * sine))
      // A leaf is folded along its pale rib, so its halves catch the light differently.
      const fold = Math.abs(across) < step ? 0.15 : across > 0 ? 0.08 : -0.08
      put(data, x, y, colours, clamp(tone + fold))
    }
  }
}
