import type { Gl } from './keeper.ts'

/** What a context can do, and what stands behind it. */
export interface Driver {
  /** Pixels along the side of the largest picture that it can hold and draw to. WebGL2 promises 2,048. */
  readonly sizeLimit: number
  /** The most anisotropy that is safe to ask for. */
  readonly anisotropy: number
  /** Whether it can draw into half floats. If not, light is packed into bytes. */
  readonly hasFloatTargets: boolean
  /** The most samples that a target of light can have. */
  readonly lightSamples: number
  /** Bytes that a uniform block must start on a multiple of. */
  readonly blockAlignment: number
  /** Whether the CPU is standing in for a GPU. Only where `auto` starts may depend on this. */
  readonly isSoftware: boolean
}

const drivers = new WeakMap<Gl, Driver>()

export function driverOf(gl: Gl): Driver {
  if (!drivers.has(gl)) drivers.set(gl, examine(gl))
  return drivers.get(gl)!
}

/** A context that is restored may be on another GPU. */
export function forgetDriver(gl: Gl): void {
  drivers.delete(gl)
}

function examine(gl: Gl): Driver {
  const name = rendererName(gl)
  // Workaround: Mesa 22.3's llvmpipe takes minutes over a frame with anisotropic textures.
  const extension = /llvmpipe/i.test(name) ? null : gl.getExtension('EXT_texture_filter_anisotropic')
  const limits = [gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((limit): number => gl.getParameter(limit))
  const hasFloatTargets = ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'].some((name) =>
    gl.getExtension(name),
  )
  return {
    sizeLimit: Math.min(...limits, ...(gl.getParameter(gl.MAX_VIEWPORT_DIMS) ?? [])),
    anisotropy: extension ? gl.getParameter(extension.MAX_TEXTURE_MAX_ANISOTROPY_EXT) : 1,
    hasFloatTargets,
    lightSamples:
      gl.getInternalformatParameter(gl.RENDERBUFFER, hasFloatTargets ? gl.RGBA16F : gl.RGBA8, gl.SAMPLES)?.[0] ?? 0,
    blockAlignment: gl.getParameter(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT),
    isSoftware: /swiftshader|llvmpipe|software|basic render/i.test(name),
  }
}

/** Firefox gives the name directly, and warns of the extension that the others need. */
function rendererName(gl: Gl): string {
  const name = String(gl.getParameter(gl.RENDERER))
  const info = name === 'WebKit WebGL' && gl.getExtension('WEBGL_debug_renderer_info')
  return info ? gl.getParameter(info.UNMASKED_RENDERER_WEBGL) : name
}
