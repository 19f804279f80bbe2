import { expectValidHolders } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Vector3, World } from 'skerry/core'
import { first } from '../first.ts'
import { groundOf } from '../terrain/terrain.ts'
import { Sea, type SeaState } from './sea.ts'
import { shoaling } from './shallows.ts'
import { waveReach, wavesOf, type Wave } from './waves.ts'

/** The height of the moving surface above (x, z) at this tick. In a world with no sea it is -Infinity: nothing is under water. */
export function seaHeight(world: World, x: number, z: number): number {
  return seaSurface(world).heightAt(x, z)
}

/** The sea of one tick, for many queries. */
export interface SeaSurface {
  /** No wave is higher than this. */
  readonly highest: number
  heightAt(x: number, z: number): number
}

const checked = new WeakSet<SeaState>()

/** `first` gives the same values until they change, so each state of the sea is checked once. */
function checkedSea(world: World): SeaState | undefined {
  const sea = first(world, Sea)
  if (sea && !checked.has(sea)) {
    expectValidHolders(world, Sea)
    checked.add(sea)
  }
  return sea
}

export function seaSurface(world: World): SeaSurface {
  const sea = checkedSea(world)
  if (!sea) return { highest: -Infinity, heightAt: () => -Infinity }
  const waves = wavesOf(sea)
  return { highest: sea.level + waveReach(waves), heightAt: (x, z) => surface(world, sea, waves, x, z) }
}

/** The unit normal of the moving surface above (x, z) at this tick. */
export function seaNormal(world: World, x: number, z: number): Vector3 {
  const sea = checkedSea(world)
  const normal: Vector3 = [0, 1, 0]
  if (!sea) return normal
  const waves = wavesOf(sea)
  const step = 0.01
  normal[0] = (surface(world, sea, waves, x - step, z) - surface(world, sea, waves, x + step, z)) / (2 * step)
  normal[2] = (surface(world, sea, waves, x, z - step) - surface(world, sea, waves, x, z + step)) / (2 * step)
  return vec3.normalize(normal, normal) as Vector3
}

/** Metres of depth below which this sea's waves die down, or 0. */
export function shallowsOf({ model, shallows }: SeaState): number {
  return model === 'gerstner' ? Math.min(shallows, 32) : 0
}

function surface(world: World, sea: SeaState, waves: readonly Wave[], x: number, z: number): number {
  const ground = groundOf(world)
  const share = ground && shallowsOf(sea) > 0 ? shoaling(ground, sea.level, shallowsOf(sea), x, z) : 1
  return sea.level + share * liftAbove(waves, sea.time, x, z)
}

/** Metres by which Newton's method may miss, and the most rounds that it takes. */
const NEAR_ENOUGH = 1e-6
const MOST_ROUNDS = 12

/** Waves move water sideways too, so Newton's method first finds where the water now at (x, z) came from. */
function liftAbove(waves: readonly Wave[], time: number, x: number, z: number): number {
  let restX = x
  let restZ = z
  for (let round = 0; ; round++) {
    let lift = 0
    let missX = restX - x
    let missZ = restZ - z
    // The Jacobian of the miss, which is symmetric.
    let xx = 1
    let xz = 0
    let zz = 1
    for (const { kx, kz, speed, phase, amplitude, sway } of waves) {
      const angle = kx * restX + kz * restZ + speed * time + phase
      const sin = Math.sin(angle)
      lift += amplitude * sin
      if (sway === 0) continue
      const perK = sway / Math.sqrt(kx * kx + kz * kz)
      const moved = perK * Math.cos(angle)
      missX += kx * moved
      missZ += kz * moved
      xx -= kx * kx * perK * sin
      xz -= kx * kz * perK * sin
      zz -= kz * kz * perK * sin
    }
    if (Math.abs(missX) + Math.abs(missZ) < NEAR_ENOUGH || round === MOST_ROUNDS) return lift
    const determinant = xx * zz - xz * xz
    restX -= (zz * missX - xz * missZ) / determinant
    restZ -= (xx * missZ - xz * missX) / determinant
  }
}
