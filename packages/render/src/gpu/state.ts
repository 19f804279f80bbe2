import type { Gl } from './keeper.ts'
import { UPLOAD_UNIT } from './texture-units.ts'

/** How a draw meets what is in the picture already. */
export interface DrawState {
  /** The faces that are left out. Defaults to `back`. */
  cull?: 'back' | 'front' | 'none'
  /** Whether its triangles run clockwise, as after a negative scale. */
  mirrored?: boolean
  /** Defaults to `none`. */
  blend?: 'none' | 'alpha' | 'premultiplied'
  /** Defaults to `write`, or to `test` for what is blended. */
  depth?: 'write' | 'test' | 'off'
}

/** What GL's state is known to be. A state that is set already is not set again. */
export class StateCache {
  readonly #gl: Gl
  readonly #switches = new Map<GLenum, boolean | undefined>()
  readonly #textures: (WebGLTexture | null | undefined)[] = new Array(UPLOAD_UNIT).fill(undefined)
  #unit = -1
  #program: WebGLProgram | undefined
  #vertexArray: WebGLVertexArrayObject | null | undefined
  #cull: DrawState['cull']
  #blend: DrawState['blend']
  #isClockwise: boolean | undefined
  #writesDepth: boolean | undefined

  constructor(gl: Gl) {
    this.#gl = gl
  }

  /** Call it after other code has used the context. It puts back what no draw sets, and forgets the rest. */
  reset(): void {
    const gl = this.#gl
    for (const capability of this.#switches.keys()) this.#switches.set(capability, undefined)
    this.#textures.fill(undefined)
    this.#unit = -1
    this.#program = this.#vertexArray = this.#cull = this.#blend = this.#isClockwise = this.#writesDepth = undefined
    for (const test of [gl.SCISSOR_TEST, gl.STENCIL_TEST, gl.POLYGON_OFFSET_FILL, gl.SAMPLE_ALPHA_TO_COVERAGE])
      this.turn(test, false)
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false)
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false)
    gl.colorMask(true, true, true, true)
    gl.depthFunc(gl.LEQUAL)
    gl.clearColor(0, 0, 0, 0)
    gl.clearDepth(1)
    gl.blendEquation(gl.FUNC_ADD)
    this.release()
  }

  /** Leaves the context so that making or filling a texture or a buffer changes nothing that draws rely on. */
  release(): void {
    this.#activate(UPLOAD_UNIT)
    this.bindVertexArray(null)
  }

  turn(capability: GLenum, isOn: boolean): void {
    if (this.#switches.get(capability) === isOn) return
    this.#switches.set(capability, isOn)
    if (isOn) this.#gl.enable(capability)
    else this.#gl.disable(capability)
  }

  /** `isInMirror` turns every triangle over once more. */
  apply(state: DrawState, isInMirror: boolean): void {
    const gl = this.#gl
    const { cull = 'back', blend = 'none', depth = blend === 'none' ? 'write' : 'test' } = state
    this.turn(gl.CULL_FACE, cull !== 'none')
    this.turn(gl.BLEND, blend !== 'none')
    this.turn(gl.DEPTH_TEST, depth !== 'off')
    this.writeDepth(depth === 'write')
    if (cull !== 'none' && cull !== this.#cull) {
      this.#cull = cull
      gl.cullFace(cull === 'back' ? gl.BACK : gl.FRONT)
    }
    if (blend !== 'none' && blend !== this.#blend) {
      this.#blend = blend
      gl.blendFuncSeparate(blend === 'alpha' ? gl.SRC_ALPHA : gl.ONE, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
    }
    const isClockwise = (state.mirrored ?? false) !== isInMirror
    if (isClockwise !== this.#isClockwise) {
      this.#isClockwise = isClockwise
      gl.frontFace(isClockwise ? gl.CW : gl.CCW)
    }
  }

  writeDepth(writes: boolean): void {
    if (writes === this.#writesDepth) return
    this.#writesDepth = writes
    this.#gl.depthMask(writes)
  }

  useProgram(program: WebGLProgram): void {
    if (program === this.#program) return
    this.#program = program
    this.#gl.useProgram(program)
  }

  bindVertexArray(vertexArray: WebGLVertexArrayObject | null): void {
    if (vertexArray === this.#vertexArray) return
    this.#vertexArray = vertexArray
    this.#gl.bindVertexArray(vertexArray)
  }

  bindTexture(unit: number, target: GLenum, texture: WebGLTexture | null): void {
    if (texture === this.#textures[unit]) return
    this.#textures[unit] = texture
    this.#activate(unit)
    this.#gl.bindTexture(target, texture)
  }

  #activate(unit: number): void {
    if (unit === this.#unit) return
    this.#unit = unit
    this.#gl.activeTexture(this.#gl.TEXTURE0 + unit)
  }
}
