import { vec3 } from 'gl-matrix'
import { defineSystem, toWorldAxes, type Vector3, type World } from 'skerry/core'
import { drawnWaves, first, Sea, seaHeight, SeaMaterial, seaNormal } from 'skerry/systems'
import type { LensWater } from '../scene/environment.ts'
import { CurrentFrame } from '../scene/frame.ts'
import type { Lens } from '../scene/view.ts'
import { EnvironmentSystem } from '../sky/environment.ts'

/** Seen from within, water glows with this many times its colour. */
const MURK = 1.2
/** It also glows with this share of the light that crosses so many metres. */
const MURK_SHARE = 0.17
const MURK_METRES = 9
/** Metres from the waves' reach within which the surface may cross the lens. */
const NEAR_SURFACE = 5

/** Sets the frame's water. */
export const WaterSystem = defineSystem({
  name: 'WaterSystem',
  phase: 'preRender',
  after: [EnvironmentSystem],
  run(world) {
    const frame = world.resource(CurrentFrame)
    const sea = first(world, Sea)
    if (!frame || !sea) return
    const { cloudShade: skylight, direct, direction } = frame.light
    const { colour, absorption } = first(world, SeaMaterial) ?? SeaMaterial.defaults
    const { reach } = drawnWaves(world)!
    const isFarAbove = frame.lens.pose.position[1] > sea.level + reach + NEAR_SURFACE
    const lens = isFarAbove ? DRY : lensWater(world, frame.lens)
    const falling = vec3.scaleAndAdd([0, 0, 0], skylight, direct, Math.max(0, direction[1]))
    const murk = absorption.map((rate, channel) => {
      const glow = MURK * colour[channel] + MURK_SHARE * Math.exp(-rate * MURK_METRES)
      return glow * falling[channel] * Math.exp(-rate * Math.max(0, lens.plane[0]))
    })
    frame.water = {
      level: sea.level,
      reach,
      absorption,
      // Down and up again through this much water, about a hundredth of the light is left.
      clearDepth: 2 / Math.max(0.01, Math.min(...absorption)),
      glow: vec3.multiply([0, 0, 0], colour, falling) as Vector3,
      murk: murk as Vector3,
      time: sea.time,
      lens,
    }
  },
})

const DRY: LensWater = { line: [0, 0, 0], plane: [0, 0, 0], side: 'above' }

function lensWater(world: World, { pose, near, spread }: Lens): LensWater {
  const [x, y, z] = pose.position
  const normal = seaNormal(world, x, z)
  const depth = seaHeight(world, x, z) - y
  const ahead = toWorldAxes(pose, [0, 0, -1])
  const isClear = Math.abs(depth) > 1.5 * near * Math.hypot(1, ...spread)
  return {
    line: vec3.scaleAndAdd([0, 0, 0], normal, ahead, (-depth * normal[1]) / near) as Vector3,
    plane: [depth, -normal[0] / normal[1], -normal[2] / normal[1]],
    side: !isClear ? 'across' : depth > 0 ? 'under' : 'above',
  }
}
