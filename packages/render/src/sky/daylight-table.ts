import { vec3 } from 'gl-matrix'
import { mix, type Vector3 } from 'skerry/core'
import type { Picture } from 'skerry/systems'
import { Inputs } from '../gpu/inputs.ts'
import { GpuResource, type Gl } from '../gpu/keeper.ts'
import { createTexture, fillTexture } from '../gpu/textures.ts'
import { daylight, SKY_TABLE_SIZE, type Daylight } from './daylight.ts'
import { lightFromImages } from './sky-images.ts'

/** The sky is worked out at this many steps of the sun's height from the horizon to overhead, and blended between. */
const KEY_STEPS = 200
/** It is blended anew at this many. */
const FINE_STEPS = 2000

/** The light for the sun's height, and the one texture that holds the sky's colours. */
export class DaylightTable extends GpuResource {
  readonly texture: WebGLTexture
  readonly #gl: Gl
  readonly #inputs = new Inputs()
  readonly #blended = new Float32Array(4 * SKY_TABLE_SIZE ** 2)
  /** The two steps that the sun is between. */
  #keys = new Map<number, Daylight>()
  #light!: Daylight

  constructor(gl: Gl) {
    super()
    this.#gl = gl
    this.texture = createTexture(gl, { width: SKY_TABLE_SIZE, height: SKY_TABLE_SIZE, format: gl.RGBA16F })
  }

  /** `sunUp` is the y of the direction to the sun. */
  update(sunUp: number, images: Picture[] | undefined): Daylight {
    const step = Math.round(sunUp * FINE_STEPS)
    if (!this.#inputs.changed(step, images)) return this.#light
    const light = this.#blend((step * KEY_STEPS) / FINE_STEPS)
    this.#light = images ? lightFromImages(light, images) : light
    this.#gl.bindTexture(this.#gl.TEXTURE_2D, this.texture)
    fillTexture(this.#gl, SKY_TABLE_SIZE, SKY_TABLE_SIZE, this.#light.table)
    return this.#light
  }

  dispose(): void {
    this.#gl.deleteTexture(this.texture)
  }

  #blend(steps: number): Daylight {
    const keys = [Math.floor(steps), Math.ceil(steps)]
    this.#keys = new Map(keys.map((key) => [key, this.#keys.get(key) ?? daylight(key / KEY_STEPS)]))
    const [low, high] = keys.map((key) => this.#keys.get(key)!)
    const share = steps - keys[0]
    const table = this.#blended
    for (let at = 0; at < table.length; at++) table[at] = low.table[at] + share * (high.table[at] - low.table[at])
    const between = (from: Vector3, to: Vector3): Vector3 => vec3.lerp([0, 0, 0], from, to, share) as Vector3
    return {
      table,
      byMoon: low.byMoon,
      direct: between(low.direct, high.direct),
      onClouds: between(low.onClouds, high.onClouds),
      ambient: between(low.ambient, high.ambient),
      night: mix(low.night, high.night, share),
    }
  }
}

export function createDaylightTable(gl: Gl): DaylightTable {
  return new DaylightTable(gl)
}
