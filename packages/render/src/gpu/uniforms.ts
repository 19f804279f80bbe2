// A program keeps its uniforms' values, so each is sent only when it differs from the last that was sent.
import type { Gl } from './keeper.ts'

export type UniformValue = number | boolean | ArrayLike<number> | WebGLTexture | null | undefined
export type Uniforms = Readonly<Record<string, UniformValue>>

/** For each of GL's types: its numbers, whether they are whole, and the call that sends them. */
type Format = [
  size: number,
  isWhole: boolean,
  call: `uniform${1 | 2 | 3 | 4}${'fv' | 'iv'}` | `uniformMatrix${3 | 4 | '2x4'}fv`,
]

function formatOf(gl: Gl, type: GLenum): Format | undefined {
  const formats: Record<GLenum, Format> = {
    [gl.FLOAT]: [1, false, 'uniform1fv'],
    [gl.FLOAT_VEC2]: [2, false, 'uniform2fv'],
    [gl.FLOAT_VEC3]: [3, false, 'uniform3fv'],
    [gl.FLOAT_VEC4]: [4, false, 'uniform4fv'],
    [gl.INT]: [1, true, 'uniform1iv'],
    [gl.INT_VEC2]: [2, true, 'uniform2iv'],
    [gl.INT_VEC3]: [3, true, 'uniform3iv'],
    [gl.INT_VEC4]: [4, true, 'uniform4iv'],
    [gl.BOOL]: [1, true, 'uniform1iv'],
    [gl.BOOL_VEC4]: [4, true, 'uniform4iv'],
    [gl.FLOAT_MAT3]: [9, false, 'uniformMatrix3fv'],
    [gl.FLOAT_MAT4]: [16, false, 'uniformMatrix4fv'],
    [gl.FLOAT_MAT2x4]: [8, false, 'uniformMatrix2x4fv'],
  }
  return formats[type]
}

export class Uniform {
  readonly name: string
  /** What the program has. A new program's are all zero. */
  readonly #held: Float32Array | Int32Array
  readonly #send: () => void

  constructor(gl: Gl, name: string, { type, size }: WebGLActiveInfo, location: WebGLUniformLocation) {
    const format = formatOf(gl, type)
    if (!format) throw new Error(`The uniform ${name} must be a float, an int, a vector of those, a mat3 or a mat4.`)
    const [numbers, isWhole, call] = format
    const held = isWhole ? new Int32Array(numbers * size) : new Float32Array(numbers * size)
    this.name = name
    this.#held = held
    this.#send = call.startsWith('uniformMatrix')
      ? () => gl[call as 'uniformMatrix4fv'](location, false, held as Float32Array)
      : () => gl[call as 'uniform4fv'](location, held as Float32Array)
  }

  set(value: UniformValue): void {
    const held = this.#held
    let differs = false
    if (typeof value === 'object') {
      const numbers = value as ArrayLike<number>
      const count = Math.min(numbers.length, held.length)
      for (let index = 0; index < count; index++) {
        const before = held[index]
        held[index] = numbers[index]
        differs ||= held[index] !== before
      }
    } else {
      const before = held[0]
      held[0] = Number(value)
      differs = held[0] !== before
    }
    if (differs) this.#send()
  }
}
