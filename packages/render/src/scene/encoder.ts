import { driverOf } from '../gpu/driver.ts'
import { GpuResource, type Gl } from '../gpu/keeper.ts'
import type { Program } from '../gpu/program.ts'
import type { Programs } from '../gpu/programs.ts'
import { StateCache } from '../gpu/state.ts'
import type { Target } from '../gpu/target.ts'
import type { SharedTextures } from '../gpu/texture-units.ts'
import type { UniformValue, Uniforms } from '../gpu/uniforms.ts'
import { frameValues, sharedTextures, viewValues } from './block-values.ts'
import { FRAME_BLOCK, VIEW_BLOCK } from './blocks.ts'
import type { DrawList, DrawListsOf } from './draw-lists.ts'
import type { Draw } from './draw.ts'
import type { FrameData } from './frame-data.ts'
import type { SceneView } from './view.ts'

const FLOAT_BYTES = 4
/** In a shadow map, depth is pushed back by this many of its own steps across a texel, for where light grazes a surface. */
const SLOPE_BIAS = 2

export type DrawLists = DrawListsOf<CommandEncoder>

interface Aim {
  view: SceneView
  /** Null is the canvas. */
  target: Pick<Target, 'framebuffer'> | null
  /** The corner of the target from which the view is drawn. */
  left: number
  bottom: number
}

/** Sends a frame's draws to GL, through one state cache and one uniform buffer. */
export class CommandEncoder extends GpuResource {
  /** @internal */
  readonly state: StateCache
  readonly #gl: Gl
  readonly #programs: Programs
  /** By view. */
  readonly #lists: readonly DrawLists[]
  readonly #buffer: WebGLBuffer
  /** Floats from one block to the next, as the driver needs them aligned. */
  readonly #stride: number
  #floats = new Float32Array(0)
  #ints = new Int32Array(0)
  #frame!: FrameData
  #shared: SharedTextures[] = []
  /** The place of the view in hand among the frame's. */
  #viewIndex = -1
  #aim: Aim | undefined

  /** @internal */
  constructor(gl: Gl, programs: Programs, lists: readonly DrawLists[]) {
    super()
    const alignment = driverOf(gl).blockAlignment / FLOAT_BYTES
    this.#gl = gl
    this.#programs = programs
    this.#lists = lists
    this.state = new StateCache(gl)
    this.#buffer = gl.createBuffer()
    this.#stride = Math.ceil(Math.max(FRAME_BLOCK.size, VIEW_BLOCK.size) / alignment) * alignment
  }

  /** @internal Uploads the frame's block and each view's. */
  begin(frame: FrameData): void {
    const gl = this.#gl
    const size = this.#stride * (1 + frame.views.length)
    if (this.#floats.length < size) {
      this.#floats = new Float32Array(size)
      this.#ints = new Int32Array(this.#floats.buffer)
    }
    FRAME_BLOCK.write(frameValues(frame), this.#floats, this.#ints, 0)
    for (const [index, view] of frame.views.entries())
      VIEW_BLOCK.write(viewValues(frame, view), this.#floats, this.#ints, this.#stride * (1 + index))
    gl.bindBuffer(gl.UNIFORM_BUFFER, this.#buffer)
    gl.bufferData(gl.UNIFORM_BUFFER, this.#floats, gl.DYNAMIC_DRAW)
    this.#frame = frame
    this.#shared = frame.views.map((view) => sharedTextures(frame, view))
    this.#aim = undefined
    this.resume()
  }

  /** @internal The framebuffer that draws go to. */
  get framebuffer(): WebGLFramebuffer | null {
    return this.#aim?.target?.framebuffer ?? null
  }

  /** Call it after other code has used the context. It takes nothing for granted, and aims as it last did. */
  resume(): void {
    const gl = this.#gl
    this.state.reset()
    this.#viewIndex = -1
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, this.#buffer, 0, FLOAT_BYTES * FRAME_BLOCK.size)
    if (this.#aim) this.aim(this.#aim.view, this.#aim.target, this.#aim.left, this.#aim.bottom)
  }

  /** Has the draws that follow show a view, in a target from a corner of it. Null is the canvas. */
  aim(view: SceneView, target: Pick<Target, 'framebuffer'> | null, left = 0, bottom = 0): void {
    const gl = this.#gl
    const index = this.#frame.views.indexOf(view)
    if (index < 0) throw new Error(`The view "${view.name}" is not in this frame. Call frame.addView first.`)
    gl.bindFramebuffer(gl.FRAMEBUFFER, target?.framebuffer ?? null)
    gl.viewport(left, bottom, view.width, view.height)
    this.#aim = { view, target, left, bottom }
    if (index === this.#viewIndex) return
    this.#viewIndex = index
    this.state.turn(gl.POLYGON_OFFSET_FILL, view.kind === 'shadow')
    if (view.kind === 'shadow') gl.polygonOffset(SLOPE_BIAS, 1)
    const start = FLOAT_BYTES * this.#stride * (1 + index)
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 1, this.#buffer, start, FLOAT_BYTES * VIEW_BLOCK.size)
  }

  /** Clears the whole target: colour to nothing, and depth to the far plane. */
  clear(buffers: GLbitfield): void {
    this.state.writeDepth(true)
    this.#gl.clear(buffers)
  }

  /** @internal `extra` has the values that belong to the pass, such as what is behind the water. */
  sendList({ draws, programs, length, callbacks }: DrawList<CommandEncoder>, extra?: Uniforms): void {
    for (let index = 0; index < length; index++) this.#send(draws[index], programs[index], extra)
    this.state.release()
    for (const callback of callbacks) callback(this)
  }

  /** Sends all that is solid of what was submitted to the view that it is aimed at. */
  sendSolids(): void {
    const lists = this.#lists[this.#viewIndex]
    this.sendList(lists.opaque)
    this.sendList(lists.cutout)
    this.sendList(lists.ground)
    this.sendList(lists.distant)
  }

  /** Sends one draw now, unless its shader is still being linked. */
  send(draw: Draw): void {
    const program = this.#programs.get(draw.shader, draw.standIn)
    if (program) this.#send(draw, program)
    this.state.release()
  }

  dispose(): void {
    this.#gl.deleteBuffer(this.#buffer)
  }

  #send(draw: Draw, program: Program, extra?: Uniforms): void {
    const { state } = this
    const { geometry, instances = 1, count = geometry.count } = draw
    const { stats, views } = this.#frame
    state.useProgram(program.handle)
    state.apply(draw, views[this.#viewIndex].kind === 'reflection')
    state.bindVertexArray(geometry.vertexArray)
    this.#bindTextures(draw, program, extra)
    for (let index = 0; index < program.uniforms.length; index++) {
      const uniform = program.uniforms[index]
      const value = valueOf(uniform.name, draw, extra)
      if (value !== undefined && value !== null) uniform.set(value)
    }
    this.#gl.drawElementsInstanced(this.#gl.TRIANGLES, count, geometry.indexType, 0, instances)
    stats.drawCalls++
    stats.triangles += (count / 3) * instances
  }

  #bindTextures(draw: Draw, { samplers }: Program, extra?: Uniforms): void {
    const shared: Uniforms = this.#shared[this.#viewIndex]
    for (let index = 0; index < samplers.length; index++) {
      const sampler = samplers[index]
      if (sampler.location) this.#gl.uniform1i(sampler.location, sampler.unit)
      sampler.location = undefined
      const texture = shared[sampler.name] ?? valueOf(sampler.name, draw, extra) ?? null
      this.state.bindTexture(sampler.unit, sampler.target, texture)
    }
  }
}

function valueOf(name: string, { uniforms, material }: Draw, extra: Uniforms | undefined): UniformValue {
  return uniforms?.[name] ?? material?.[name] ?? extra?.[name]
}
