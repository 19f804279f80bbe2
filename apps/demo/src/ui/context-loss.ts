import { showError } from './notices.ts'

/** Milliseconds in which a browser that is going to restore a context does. */
const PATIENCE = 3000

/** Says so if the canvas loses its GPU and does not get it back, and takes that back if it does after all. */
export function reportLostContext(canvas: HTMLCanvasElement): void {
  const { dataset } = document.body
  let timer = 0
  let notice: HTMLElement | undefined
  const report = (): void => {
    dataset.state = 'error'
    notice = showError('The browser has taken the graphics card from this page. Save your work, and reload.')
  }
  canvas.addEventListener('webglcontextlost', () => (timer = window.setTimeout(report, PATIENCE)))
  canvas.addEventListener('webglcontextrestored', () => {
    clearTimeout(timer)
    if (notice) dataset.state = 'loading'
    notice?.remove()
    notice = undefined
  })
}
