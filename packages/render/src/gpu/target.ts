import { destroy, type Gl, type Keep } from './keeper.ts'
import { createTexture } from './textures.ts'

/** A picture to draw into. It is RGBA8, so it needs no extension. */
export interface Target {
  width: number
  height: number
  framebuffer: WebGLFramebuffer
  colour: WebGLTexture
  /** Holds `colour`, where `framebuffer` is multisampled. */
  resolved?: WebGLFramebuffer
  renderbuffers: WebGLRenderbuffer[]
}

/** Every WebGL2 has at least this many. */
const SAMPLES = 4

/** The target of this name. One of another size is freed before its successor is made, since each may take 200 MB. */
export function targetFor(keep: Keep, name: string, width: number, height: number, multisampled: boolean): Target {
  const slot = keep(createSlot, name)
  const { target, gl } = slot
  if (target?.width === width && target.height === height && !!target.resolved === multisampled) return target
  destroy(gl, target)
  slot.target = undefined
  return (slot.target = createTarget(gl, width, height, multisampled))
}

function createSlot(gl: Gl, _name: string): { gl: Gl; target?: Target } {
  return { gl }
}

function createTarget(gl: Gl, width: number, height: number, multisampled: boolean): Target {
  const colour = createTexture(gl, { width, height })
  const target: Target = { width, height, colour, framebuffer: gl.createFramebuffer(), renderbuffers: [] }
  const attach = (point: GLenum, format: GLenum): void => {
    const buffer = gl.createRenderbuffer()
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer)
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, multisampled ? SAMPLES : 0, format, width, height)
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, buffer)
    target.renderbuffers.push(buffer)
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer)
  attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
  if (multisampled) {
    attach(gl.COLOR_ATTACHMENT0, gl.RGBA8)
    expectComplete(gl, target)
    gl.bindFramebuffer(gl.FRAMEBUFFER, (target.resolved = gl.createFramebuffer()))
  }
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, colour, 0)
  expectComplete(gl, target)
  return target
}

/** Drawing into the bound framebuffer would otherwise fail in silence, as when the GPU is out of memory. */
export function expectComplete(gl: Gl, made: { width: number; height: number }): void {
  if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE || gl.isContextLost()) return
  destroy(gl, made)
  throw new Error(
    `This GPU cannot draw a picture of ${made.width}x${made.height}. Try a smaller window, or a lower quality.`,
  )
}

/** Makes `colour` hold what was drawn. A tiled GPU is told that it need not write the rest out to memory. */
export function finishTarget(gl: Gl, { width, height, framebuffer, resolved }: Target): void {
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer)
  if (resolved) {
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved)
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
  }
  gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.DEPTH_ATTACHMENT, ...(resolved ? [gl.COLOR_ATTACHMENT0] : [])])
}
