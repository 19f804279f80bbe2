import { destroy, type Gl } from './keeper.ts'
import { createTexture } from './textures.ts'

/** Somewhere to draw. Its attachments are textures, or renderbuffers where it is multisampled. */
export interface Target {
  readonly width: number
  readonly height: number
  readonly framebuffer: WebGLFramebuffer
  readonly colour: WebGLTexture | WebGLRenderbuffer | undefined
  readonly depth: WebGLTexture | WebGLRenderbuffer | undefined
}

export interface TargetShape {
  width: number
  height: number
  /** Formats. An attachment without one is left out. */
  colour?: GLenum
  /** Or another target's depth, which is then shared. */
  depth?: GLenum | Target
  samples?: number
}

export function createTarget(gl: Gl, { width, height, colour, depth, samples = 0 }: TargetShape): Target {
  const allocate = (format: GLenum, filter: GLenum): WebGLTexture | WebGLRenderbuffer => {
    if (samples === 0) return createTexture(gl, { width, height, format, filter })
    const buffer = gl.createRenderbuffer()
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer)
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height)
    return buffer
  }
  const target: Target = {
    width,
    height,
    framebuffer: gl.createFramebuffer(),
    colour: colour ? allocate(colour, colour === gl.RGBA32UI ? gl.NEAREST : gl.LINEAR) : undefined,
    depth: typeof depth === 'number' ? allocate(depth, gl.NEAREST) : undefined,
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer)
  attach(gl, gl.COLOR_ATTACHMENT0, target.colour)
  attach(gl, gl.DEPTH_ATTACHMENT, typeof depth === 'object' ? depth.depth : target.depth)
  if (!colour) {
    gl.drawBuffers([gl.NONE])
    gl.readBuffer(gl.NONE)
  }
  expectComplete(gl, target)
  return target
}

function attach(gl: Gl, point: GLenum, image: Target['colour']): void {
  if (image instanceof WebGLTexture) gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, image, 0)
  else if (image) gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, image)
}

/** Drawing into it would otherwise fail in silence, as when the GPU is out of memory. */
function expectComplete(gl: Gl, target: Target): void {
  if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE || gl.isContextLost()) return
  destroy(gl, target)
  throw new Error(
    `This GPU cannot draw a picture of ${target.width}x${target.height}. Try a smaller window, or a lower quality.`,
  )
}

/** Copies colour, depth or both, and resolves samples on the way. */
export function copyTarget(gl: Gl, from: Target, to: Target, buffers: GLbitfield): void {
  const { width, height } = from
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from.framebuffer)
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to.framebuffer)
  gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, gl.NEAREST)
}

/** Tells a tiled GPU that it need not write these attachments out to memory. */
export function discardTarget(gl: Gl, { framebuffer }: Target, attachments: GLenum[]): void {
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer)
  gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, attachments)
}
