import { OffThread } from '../formats/off-thread.ts'
import { decodePage, type DecodeJob, type Page } from './decode.ts'

const decoder = /* @__PURE__ */ new OffThread({
  load: () => import('./decode.worker.ts?worker&inline'),
  run: decodePage,
  warning: 'Terrain workers failed. Tiles are now decoded on the main thread.',
})

/** Decodes in a worker, which all streams share. In Node, or where a page may not start one, it does so here. */
export function decodeOffThread(job: DecodeJob): Promise<Page> {
  return decoder.run(job)
}
