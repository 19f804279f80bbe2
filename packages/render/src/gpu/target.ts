import type { Gl } from './keeper.ts'
import { createTexture } from './textures.ts'

/** A picture to draw into. It is RGBA8, so it needs no extension. */
export interface Target {
  width: number
  height: number
  framebuffer: WebGLFramebuffer
  colour: WebGLTexture
  /** Undefined where `framebuffer` is multisampled. */
  depth?: WebGLTexture
  /** Holds `colour`, where `framebuffer` is multisampled. */
  resolved?: WebGLFramebuffer
  renderbuffers: WebGLRenderbuffer[]
}

/** Every WebGL2 has at least this many. */
const SAMPLES = 4

export function createTarget(gl: Gl, width: number, height: number, multisampled: boolean): Target {
  const target: Target = {
    width,
    height,
    framebuffer: gl.createFramebuffer(),
    colour: createTexture(gl, { width, height }),
    renderbuffers: [],
  }
  const attach = (point: GLenum, format: GLenum): void => {
    const buffer = gl.createRenderbuffer()
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer)
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, SAMPLES, format, width, height)
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, buffer)
    target.renderbuffers.push(buffer)
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer)
  if (multisampled) {
    attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
    attach(gl.COLOR_ATTACHMENT0, gl.RGBA8)
    gl.bindFramebuffer(gl.FRAMEBUFFER, (target.resolved = gl.createFramebuffer()))
  } else {
    target.depth = createTexture(gl, { width, height, format: gl.DEPTH_COMPONENT24, filter: gl.NEAREST })
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, target.depth, 0)
    gl.bindTexture(gl.TEXTURE_2D, null)
  }
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target.colour, 0)
  return target
}

/** Makes `colour` hold what was drawn. */
export function resolveTarget(gl: Gl, { width, height, framebuffer, resolved }: Target): void {
  if (!resolved) return
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer)
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved)
  gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
}
