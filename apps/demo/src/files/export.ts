import { Transform } from 'skerry/core'
import { integerRange, saveWorld, writePicture, type WriteOptions } from 'skerry/formats'
import { Camera, terrainBlendMap, terrainHeightmap, type Excerpt } from 'skerry/systems'
import { runJob } from '../jobs/jobs.ts'
import type { Session } from '../session.ts'
import { element } from '../ui/dom.ts'
import { showError, showNotice, showProgress, type Progress } from '../ui/notices.ts'

async function download(
  { title }: Session,
  ending: string,
  make: (progress: Progress) => Promise<Uint8Array<ArrayBuffer>>,
): Promise<void> {
  const name = title.replace(/^the |\.\w+$/g, '').replace(/\s+/g, '-') + ending
  const progress = showProgress(`Writing ${name}`)
  try {
    const href = URL.createObjectURL(new Blob([await make(progress)]))
    if (!progress.signal.aborted) element('a', { href, download: name }).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
  } catch (error) {
    if (!progress.signal.aborted) showError(error)
  } finally {
    progress.close()
  }
}

/** Of endless ground, the part round the camera is exported. */
function excerpt({ world }: Session): Excerpt {
  const [x, , z] = world.get(world.single(Camera), Transform).position
  return { centre: [x, z] }
}

export function downloadWorld(session: Session): Promise<void> {
  return download(session, '.skerry', () => saveWorld(session.world))
}

export function downloadBlendMap(session: Session): Promise<void> {
  return download(session, '-blend.png', () => writePicture(terrainBlendMap(session.world, excerpt(session))))
}

export function downloadHeights(session: Session, options: WriteOptions): Promise<void> {
  return download(session, options.format === 'tiff' ? '.tif' : `.${options.format}`, async (progress) => {
    const map = terrainHeightmap(session.world, excerpt(session))
    const bytes = await runJob('write', { map, options }, progress)
    const [low, high] = integerRange(map).map((metres) => metres.toFixed(2))
    const scale = `${map.columns}x${map.rows} samples, ${Number(map.spacing![0].toFixed(3))} m apart`
    if (options.format === 'png' || options.format === 'r16')
      showNotice(`Import it as ${scale}, with black at ${low} m and white at ${high} m.`)
    if (options.format === 'r32') showNotice(`Import it as ${scale}. Its heights are metres.`)
    return bytes
  })
}
