import { defineResource } from 'skerry/core'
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

/**
 * Gives a canvas `pixelRatio` pixels for each of its CSS pixels, or what fits in `sizeLimit`, and then a share of those.
 * One that is not laid out keeps its size.
 */
export function fitCanvas(canvas: HTMLCanvasElement, pixelRatio: number, share: number, sizeLimit: number): void {
  const { clientWidth, clientHeight } = canvas
  if (!clientWidth || !clientHeight) return
  const ratio = share * Math.min(pixelRatio, sizeLimit / Math.max(clientWidth, clientHeight))
  const [width, height] = [clientWidth, clientHeight].map((size) => Math.max(1, Math.round(size * ratio)))
  if (width === canvas.width && height === canvas.height) return
  Object.assign(canvas, { width, height })
  // A canvas without a CSS size follows its pixels, and would grow or shrink for ever.
  if (canvas.clientWidth !== clientWidth) canvas.style.width = `${clientWidth}px`
  if (canvas.clientHeight !== clientHeight) canvas.style.height = `${clientHeight}px`
}

/** The canvas that the renderer draws on. */
export const RenderCanvas = defineResource<HTMLCanvasElement>('RenderCanvas', undefined, { transient: true })
