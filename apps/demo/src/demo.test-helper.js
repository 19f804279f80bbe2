import { writeHeightmap } from 'skerry/formats'
import { inPage, reaches } from './in-page.test-helper.js'

export { inPage, reaches } from './in-page.test-helper.js'

/** A small cone, as a file for the page to open. */
export async function coneFile(name = 'cone.png', peak = 100) {
  const samples = Float32Array.from({ length: 65 * 65 }, (_, index) =>
    Math.max(0, peak * (1 - Math.hypot((index % 65) - 32, Math.floor(index / 65) - 32) / 28)),
  )
  const buffer = Buffer.from(await writeHeightmap({ columns: 65, rows: 65, samples }, { format: 'png' }))
  return { name, mimeType: 'image/png', buffer }
}

/** Opens the demo on that cone, which is far quicker to make than the island, for tests of its interface: GL draws nothing. */
export async function openDemo(open, query = '', options = {}) {
  const heightmap = encodeURIComponent(
    `data:image/png;base64,${(await coneFile()).buffer.toString('base64')}#/cone.png`,
  )
  const page = await open(`apps/demo/index.html?quality=low&heightmap=${heightmap}&${query}`, {
    ...options,
    draws: false,
  })
  await reaches(page, 'ready')
  return page
}

/** Rules and interface run ten times as fast with no pass drawn. */
export function skipPasses(page) {
  return inPage(page, ({ ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem }) => {
    for (const pass of [ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem])
      window.app.schedule.setEnabled(pass, false)
  })
}
