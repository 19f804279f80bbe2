import { saveWorld, writePicture, type WriteOptions } from 'skerry/formats'
import { terrainBlendMap, terrainHeightmap, type Heightmap } from 'skerry/systems'
import { runJob } from '../jobs/jobs.ts'
import type { Session } from '../session.ts'
import { element } from '../ui/dom.ts'
import { showError, showNotice, showProgress, type Progress } from '../ui/notices.ts'
import { areasOf, readExcerpt, wholeMap, type Area } from './export-area.ts'
import { greyRange, isBare } from './scale-sidecars.ts'

/** A file's name without its ending. A part of the ground does not go under the name of the whole. */
function stemOf({ title }: Session, area: Area = 'map'): string {
  return title.replace(/^the |\.\w+$/g, '').replace(/\s+/g, '-') + (area === 'map' ? '' : '-excerpt')
}

async function download(name: string, make: (progress: Progress) => Promise<Uint8Array<ArrayBuffer>>): Promise<void> {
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

export function downloadWorld(session: Session): Promise<void> {
  return download(`${stemOf(session)}.skerry`, () => saveWorld(session.world))
}

/** Paint lies at the finest spacing, so it is an excerpt wherever the heights can be one. */
export function downloadBlendMap(session: Session): Promise<void> {
  const { world } = session
  const area = areasOf(world).at(-1)
  return download(`${stemOf(session, area)}-blend.png`, async () =>
    writePicture(await readExcerpt(world, terrainBlendMap)),
  )
}

export function downloadHeights(session: Session, area: Area, options: WriteOptions): Promise<void> {
  const { world } = session
  const { format } = options
  const name = `${stemOf(session, area)}.${format === 'tiff' ? 'tif' : format}`
  return download(isBare(format) ? `${name}.zip` : name, async (progress) => {
    const map = area === 'map' ? wholeMap(world) : await readExcerpt(world, terrainHeightmap)
    const bytes = await runJob('write', { name, map, options }, progress)
    if (isBare(format)) showNotice(`The zip opens here as it is. For other tools: ${scaleOf(map, format === 'r32')}.`)
    return bytes
  })
}

function scaleOf(map: Heightmap, isInMetres: boolean): string {
  const spacing = map.spacing!.map((metres) => Number(metres.toFixed(3))).join(' × ')
  const [black, white] = greyRange(map).map((metres) => metres.toFixed(2))
  const heights = isInMetres ? 'heights in metres' : `black at ${black} m and white at ${white} m`
  return `${map.columns} × ${map.rows} samples, ${spacing} m apart, with ${heights}`
}
