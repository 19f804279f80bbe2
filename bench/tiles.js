// Making the tiles of endless ground, in Node. This file is also its own worker.
import { once } from 'node:events'
import { isMainThread, parentPort, Worker } from 'node:worker_threads'
import { createNoise2D } from 'simplex-noise'
import { createRandom } from 'skerry/core'
import { createNoiseSource, serveTiles } from 'skerry/systems'
import { compare, race } from './report.js'

const TILES = 24
const SAMPLES = 129
const OCTAVES = 9
const jobs = Array.from({ length: TILES }, (_, x) => ({ level: 1, x, z: 3, smooth: false }))

// Neither warped nor cut into continents, so that both sides read the same number of octaves.
serveTiles(createNoiseSource({ fractal: 'fbm', octaves: OCTAVES, lacunarity: 2, warp: 0, continentHeight: 0 }))
const makeTile = (data) => globalThis.onmessage({ data })
globalThis.postMessage = (reply, transfer) => parentPort?.postMessage(reply, transfer)
if (!isMainThread) parentPort.on('message', makeTile)

const noise = createNoise2D(createRandom(1).next)

function alignedOctaves(x, z) {
  let sum = 0
  for (let octave = 0, scale = 1; octave < OCTAVES; octave++, scale *= 2) sum += noise(x * scale, z * scale) / scale
  return sum
}

/** Each is turned against the last, as Skerry's are. That hides the lattice, and costs the noise some mispredicted branches. */
function turnedOctaves(x, z) {
  let sum = 0
  for (let octave = 0, amplitude = 1; octave < OCTAVES; octave++, amplitude /= 2) {
    sum += amplitude * noise(x, z)
    const turned = 1.6 * x - 1.2 * z
    z = 1.2 * x + 1.6 * z
    x = turned
  }
  return sum
}

const bareTile =
  (height) =>
  ({ x, z }) => {
    const heights = new Float32Array(SAMPLES ** 2)
    for (let row = 0; row < SAMPLES; row++)
      for (let column = 0; column < SAMPLES; column++)
        heights[row * SAMPLES + column] = height((128 * x + column) / 1150, (128 * z + row) / 1150)
    return heights
  }

async function timeOn(workers) {
  const queue = [...jobs]
  const start = performance.now()
  const work = async (worker) => {
    while (queue.length > 0) {
      worker.postMessage(queue.pop())
      await once(worker, 'message')
    }
  }
  await Promise.all(workers.map(work))
  return performance.now() - start
}

export async function tiles() {
  const times = race(
    [bareTile(turnedOctaves), bareTile(alignedOctaves), makeTile].map((make) => () => jobs.forEach(make)),
  )
  compare(
    `${TILES} tiles of ${OCTAVES} octaves`,
    ['bare loop, the same octaves', 'bare loop, octaves not turned', 'Skerry, with normals'],
    times,
  )

  const workers = [0, 1].map(() => new Worker(new URL(import.meta.url)))
  const one = []
  const two = []
  await timeOn(workers)
  for (let round = 0; round < 7; round++) {
    one.push(await timeOn(workers.slice(1)))
    two.push(await timeOn(workers))
  }
  compare('The same on workers', ['one worker', 'two workers'], [one, two])
  await Promise.all(workers.map((worker) => worker.terminate()))
}
