// Runs in the demo's page. With nothing drawn, even a software renderer's frames come quickly.
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem, ShadowRenderSystem } from 'skerry/render'

const PASSES = [ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem]
/** More frames than the renderer keeps a model that nothing has. */
const CACHE_LIFE = 700

export function setDrawing(isOn) {
  for (const pass of PASSES) window.app.schedule.setEnabled(pass, isOn)
}

/** Lets the renderer free what it keeps in case that is wanted again. */
export async function outlastCaches() {
  setDrawing(false)
  for (let frame = 0; frame < CACHE_LIFE; frame++) await new Promise(requestAnimationFrame)
  setDrawing(true)
}
