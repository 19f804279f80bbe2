import type { Gl } from './gpu/keeper.ts'

export function createContext(canvas: HTMLCanvasElement): Gl {
  if (typeof canvas?.getContext !== 'function') throw new Error(`renderer needs a canvas element, but got ${canvas}.`)
  const gl = canvas.getContext('webgl2', {
    alpha: false,
    antialias: false,
    depth: false,
    powerPreference: 'high-performance',
  })
  if (gl) return gl
  throw new Error(
    'This browser cannot draw with WebGL2. Try a current browser, with graphics acceleration switched on.',
  )
}

export function isSoftware(gl: Gl): boolean {
  const info = gl.getExtension('WEBGL_debug_renderer_info')
  return /swiftshader|llvmpipe|software|basic render/i.test(
    gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  )
}

/** Gives a canvas this many pixels for each of its CSS pixels. One that is not laid out keeps its size. */
export function fitCanvas(canvas: HTMLCanvasElement, ratio: number): void {
  const { clientWidth, clientHeight } = canvas
  if (!clientWidth || !clientHeight) return
  const [width, height] = [clientWidth, clientHeight].map((size) => Math.max(1, Math.round(size * ratio)))
  if (width === canvas.width && height === canvas.height) return
  Object.assign(canvas, { width, height })
  // A canvas without a CSS size follows its pixels, and would grow or shrink for ever.
  if (canvas.clientWidth !== clientWidth) canvas.style.width = `${clientWidth}px`
  if (canvas.clientHeight !== clientHeight) canvas.style.height = `${clientHeight}px`
}
