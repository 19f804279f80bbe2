// The scene that every side draws: a 4,096 m island of 7-octave noise, with sky and reflecting water.
import { createNoise2D } from 'simplex-noise'
import { createRandom } from 'skerry/core'
import { createHeightfield } from 'skerry/systems'

export const SIZE = 4096
export const WIDTH = 960
export const HEIGHT = 540
export const FIELD_OF_VIEW = Math.PI / 3

const noise = createNoise2D(createRandom(1).next)

function heightAt(x, z) {
  let sum = 0
  for (let octave = 0, amplitude = 0.5, scale = 1 / 1400; octave < 7; octave++, amplitude /= 2, scale *= 2)
    sum += amplitude * noise(x * scale + 7 * octave, z * scale)
  const dome = Math.max(0, 1 - (x * x + z * z) / 1900 ** 2)
  return dome * (230 + 210 * sum) - 60
}

export function islandHeights(samples) {
  const heights = new Float32Array(samples * samples)
  const at = (index) => (index / (samples - 1) - 0.5) * SIZE
  for (let row = 0; row < samples; row++)
    for (let column = 0; column < samples; column++) heights[row * samples + column] = heightAt(at(column), at(row))
  return heights
}

export function fieldOf(samples, heights = islandHeights(samples)) {
  return createHeightfield({ columns: samples, rows: samples, heights, spacing: SIZE / (samples - 1) })
}

export const VIEWS = {
  afar: { position: [0, 500, 1900], yaw: 0, pitch: -0.25 },
  shore: { position: [300, 12, 1780], yaw: 0.5, pitch: 0.02 },
  low: { position: [-300, heightAt(-300, 500) + 40, 500], yaw: -0.6, pitch: -0.15 },
}
