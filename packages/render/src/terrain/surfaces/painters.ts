import { clamp, createRandom, smoothstep, type Vector3 } from 'skerry/core'
import type { DebrisSurface as Surface } from 'skerry/systems'
import { createCells } from '../../gpu/cells.ts'
import { noiseField, SIZE, texel } from '../../gpu/fields.ts'

/** A generated texture, before it is packed. */
export interface Painting {
  /** The colours, in linear light, for a `tone` of 0 and of 1. */
  colours: [Vector3, Vector3]
  tone: Float32Array
  /** In texels. */
  height: Float32Array
  gloss: number
  /** How much of it shows when it is laid large, for the middle distance. */
  broad: number
}

function field(value: (index: number, u: number, v: number) => number): Float32Array {
  const values = new Float32Array(SIZE * SIZE)
  for (let row = 0, index = 0; row < SIZE; row++)
    for (let column = 0; column < SIZE; column++, index++) values[index] = value(index, column / SIZE, row / SIZE)
  return values
}

/** A constant plus some fields, each with its weight. Unlike `field`, it makes no call for each texel. */
function sum(constant: number, ...terms: [number, Float32Array][]): Float32Array {
  const values = new Float32Array(SIZE * SIZE).fill(constant)
  for (const [weight, term] of terms)
    for (let index = 0; index < values.length; index++) values[index] += weight * term[index]
  return values
}

function sand(): Painting {
  const drifts = noiseField(1, 8, 32, 0.5)
  const grain = noiseField(2, 128, 512, 1.3)
  const ripples = field(
    (index, u, v) =>
      Math.sin(2 * Math.PI * (17 * u + 6 * v) + 9 * drifts[index]) * (0.6 + drifts[(index + 70_000) % drifts.length]),
  )
  return {
    colours: [
      [0.33, 0.255, 0.15],
      [0.62, 0.52, 0.36],
    ],
    tone: sum(0.55, [0.3, grain], [0.04, ripples], [0.1, drifts]),
    height: sum(0, [0.6, ripples], [0.3, grain], [3, drifts]),
    gloss: 0.03,
    broad: 0.45,
  }
}

function grass(): Painting {
  const clumps = noiseField(3, 16, 128, 0.75)
  const random = createRandom(4)
  const tone = sum(0.12, [0.15, clumps])
  const height = sum(0, [2.4, clumps])
  for (let blade = 0; blade < 60_000; blade++) {
    const x = random.range(0, SIZE)
    const y = random.range(0, SIZE)
    const clump = clumps[texel(x, y)]
    const lean = random.range(0, 4.5) + 5 * clump
    const dx = Math.cos(lean)
    const dy = Math.sin(lean)
    const shade = random.next() ** 2 * 0.55 + 0.2 + 0.3 * clump
    for (let step = 0, length = random.range(4, 11); step < length; step++) {
      const index = texel(x + SIZE + dx * step, y + SIZE + dy * step)
      tone[index] = shade + 0.03 * step
      height[index] = 2.4 * clumps[index] + 0.09 * step
    }
  }
  return {
    colours: [
      [0.035, 0.065, 0.016],
      [0.17, 0.235, 0.055],
    ],
    tone,
    height,
    gloss: 0.012,
    broad: 0.7,
  }
}

function rock(): Painting {
  const lumps = noiseField(5, 8, 256, 0.56)
  const warp = noiseField(6, 8, 128, 0.55)
  const grain = noiseField(7, 32, 512, 0.9)
  const tone = sum(0.45, [0.22, lumps], [0.3, grain])
  const height = sum(0, [11, lumps], [0.9, grain])
  // Slabs, each with its own tilt, broken again at a smaller size. Some of the joints between them have opened.
  for (const [count, depth] of [
    [6, 1],
    [19, 0.4],
  ]) {
    const slabs = createCells(count, count)
    field((index, u, v) => {
      const { x, y, border, random } = slabs(u + 0.03 * warp[index], v + 0.025 * lumps[index])
      const face = smoothstep(0, 0.14, border)
      height[index] += depth * face * (20 * (x * (random - 0.5) + y * (((random * 7) % 1) - 0.6)) + 4 * random)
      return (tone[index] +=
        depth * (0.24 * (random - 0.5) - 0.42 * smoothstep(0.05, 0, border) * clamp(0.4 + 2 * warp[index])))
    })
  }
  return {
    colours: [
      [0.045, 0.044, 0.042],
      [0.34, 0.325, 0.29],
    ],
    tone,
    height,
    gloss: 0.04,
    broad: 1,
  }
}

function snow(): Painting {
  const drifts = noiseField(8, 8, 128, 0.45)
  const grain = noiseField(9, 256, 512, 1)
  return {
    colours: [
      [0.72, 0.76, 0.82],
      [0.88, 0.89, 0.9],
    ],
    tone: sum(0.6, [0.3, drifts], [0.3, grain]),
    height: sum(0, [11, drifts], [0.15, grain]),
    gloss: 0.2,
    broad: 0.6,
  }
}

function dirt(): Painting {
  const clods = noiseField(10, 16, 512, 0.8)
  const stones = createCells(11, 40)
  const stone = field((_, u, v) => {
    const { nearest, random } = stones(u, v)
    return clamp(3 * (random ** 4 * 0.45 - nearest))
  })
  return {
    colours: [
      [0.07, 0.042, 0.022],
      [0.3, 0.2, 0.115],
    ],
    tone: sum(0.42, [0.4, clods], [0.5, stone]),
    height: sum(0, [3.5, clods], [2.5, stone]),
    gloss: 0.01,
    broad: 0.5,
  }
}

function gravel(): Painting {
  const grain = noiseField(12, 64, 512, 0.9)
  const pebbles = createCells(13, 36)
  const tone = new Float32Array(SIZE * SIZE)
  const height = field((index, u, v) => {
    const { border, nearest, random } = pebbles(u, v)
    const dome = Math.sqrt(clamp(2.5 * border)) * (1 - 0.6 * nearest)
    tone[index] = (0.35 + 0.7 * random) * dome + 0.1 + 0.15 * grain[index]
    return 3.5 * dome
  })
  return {
    colours: [
      [0.06, 0.056, 0.05],
      [0.46, 0.44, 0.4],
    ],
    tone,
    height,
    gloss: 0.05,
    broad: 0.15,
  }
}

function litter(): Painting {
  const mould = noiseField(14, 8, 256, 0.8)
  const random = createRandom(15)
  const tone = sum(0.14, [0.14, mould])
  const height = sum(0, [1.5, mould])
  const LEAVES = 5000
  for (let leaf = 0; leaf < LEAVES; leaf++) {
    const x = random.range(SIZE, 2 * SIZE)
    const y = random.range(SIZE, 2 * SIZE)
    const angle = random.range(0, 7)
    // One in thirty is a twig. Those on top are the last to have fallen, and the palest.
    const [length, width] = leaf % 30 ? [random.range(10, 19), 4.6] : [random.range(25, 60), 1]
    const dx = Math.cos(angle)
    const dy = Math.sin(angle)
    const shade = (0.2 + (0.8 * leaf) / LEAVES) * random.range(0.3, 1)
    for (let along = 0; along < length; along += 0.7)
      for (let half = width * Math.sin((Math.PI * along) / length), across = -half; across <= half; across += 0.7) {
        const index = texel(x + along * dx - across * dy, y + along * dy + across * dx)
        tone[index] = shade + 0.015 * across + 0.12 * mould[index]
        height[index] = 1.5 * mould[index] + (1.5 * leaf) / LEAVES + 0.12 * Math.abs(across)
      }
  }
  return {
    colours: [
      [0.035, 0.028, 0.014],
      [0.3, 0.2, 0.075],
    ],
    tone,
    height,
    gloss: 0.01,
    broad: 0.3,
  }
}

/** Angular stones of all sizes, heaped on each other. */
function scree(): Painting {
  const grit = noiseField(16, 64, 512, 1)
  const random = createRandom(17)
  const tone = sum(0.2, [0.2, grit])
  const height = sum(0, [0.8, grit])
  for (let stone = 0; stone < 3000; stone++) {
    const x = SIZE + random.integer(SIZE)
    const y = SIZE + random.integer(SIZE)
    const radius = 4 + 22 * random.next() ** 7
    const shade = random.range(0.4, 0.85)
    const turn = random.range(0, 7)
    const [[ax, ay], [bx, by], [cx, cy]] = [0, 1, 2].map((side) => {
      const angle = turn + side * 1.05 + random.range(-0.3, 0.3)
      const steepness = random.range(1, 2)
      return [steepness * Math.cos(angle), steepness * Math.sin(angle)]
    })
    for (let dy = -Math.ceil(radius); dy <= radius; dy++)
      for (let dx = -Math.ceil(radius); dx <= radius; dx++) {
        const inside =
          radius - Math.max(Math.abs(ax * dx + ay * dy), Math.abs(bx * dx + by * dy), Math.abs(cx * dx + cy * dy))
        const index = texel(x + dx, y + dy)
        const top = Math.min(inside, 0.25 * radius + 0.2 * (ax * dx + by * dy)) + 0.1 * radius
        if (inside < 0 || top < height[index]) continue
        height[index] = top
        tone[index] = shade * Math.min(1, 0.4 + 0.35 * inside) + 0.1 * grit[index]
      }
  }
  return {
    colours: [
      [0.05, 0.045, 0.035],
      [0.33, 0.31, 0.27],
    ],
    tone,
    height,
    gloss: 0.03,
    broad: 0.4,
  }
}

export const PAINTERS: Record<Extract<Surface['texture'], string>, () => Painting> = {
  sand,
  grass,
  rock,
  snow,
  dirt,
  gravel,
  litter,
  scree,
}
