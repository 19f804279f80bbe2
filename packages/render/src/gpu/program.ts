import type { Gl } from './keeper.ts'
import type { TextureUnits } from './texture-units.ts'
import { Uniform } from './uniforms.ts'

export interface Sampler {
  readonly name: string
  readonly unit: number
  readonly target: GLenum
  /** Until the program is first used, its sampler has not been told its unit. */
  location: WebGLUniformLocation | undefined
}

/** A linked shader, with what a draw can set in it. */
export class Program {
  readonly handle: WebGLProgram
  /** Draws are sorted by it. */
  readonly id: number
  readonly uniforms: Uniform[] = []
  readonly samplers: Sampler[] = []

  constructor(gl: Gl, handle: WebGLProgram, id: number, units: TextureUnits) {
    this.handle = handle
    this.id = id
    const count: number = gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS)
    for (let index = 0; index < count; index++) {
      const info = gl.getActiveUniform(handle, index)
      // A member of a block has no location.
      const location = info && gl.getUniformLocation(handle, info.name)
      if (!location) continue
      const name = info.name.replace('[0]', '')
      const target = targetOfSampler(gl, info.type)
      const taken = this.samplers.map(({ unit }) => unit)
      if (target) this.samplers.push({ name, unit: units.unitFor(name, taken), target, location })
      else this.uniforms.push(new Uniform(gl, name, info, location))
    }
  }
}

function targetOfSampler(gl: Gl, type: GLenum): GLenum | undefined {
  const targets: Record<GLenum, GLenum> = {
    [gl.SAMPLER_2D]: gl.TEXTURE_2D,
    [gl.SAMPLER_2D_SHADOW]: gl.TEXTURE_2D,
    [gl.INT_SAMPLER_2D]: gl.TEXTURE_2D,
    [gl.UNSIGNED_INT_SAMPLER_2D]: gl.TEXTURE_2D,
    [gl.SAMPLER_2D_ARRAY]: gl.TEXTURE_2D_ARRAY,
    [gl.SAMPLER_3D]: gl.TEXTURE_3D,
    [gl.SAMPLER_CUBE]: gl.TEXTURE_CUBE_MAP,
  }
  return targets[type]
}
