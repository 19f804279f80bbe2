import type { TileWorker } from '../terrain/height-source.ts'
import { decodePage, type DecodeJob, type Page } from './decode.ts'

declare function clearTimeout(timer: unknown): void

/** Milliseconds without work after which the worker is ended. */
const IDLE = 5000

interface Waiting {
  job: DecodeJob
  resolve(page: Page | Promise<Page>): void
  reject(error: Error): void
}

const waiting = new Map<number, Waiting>()
let worker: Promise<TileWorker> | undefined
let nextId = 0
let hasFailed = false
let idleTimer: unknown

/** Decodes in a worker, which all streams share. In Node, or where a page may not start one, it does so here. */
export function decodeOffThread(job: DecodeJob): Promise<Page> {
  if (hasFailed || !('Worker' in globalThis)) return decodePage(job)
  clearTimeout(idleTimer)
  return new Promise((resolve, reject) => {
    const id = nextId++
    waiting.set(id, { job, resolve, reject })
    worker ??= start()
    // A part of a larger buffer would take all of that with it.
    worker.then((started) => started.postMessage({ id, job: { ...job, bytes: job.bytes.slice() } }), giveUp)
  })
}

async function start(): Promise<TileWorker> {
  const { default: DecodeWorker } = await import('./decode.worker.ts?worker&inline')
  const started = new DecodeWorker() as unknown as TileWorker
  started.addEventListener('error', giveUp)
  started.addEventListener('message', (event) => {
    const { id, page, reason } = Reflect.get(event, 'data')
    if (page) waiting.get(id)?.resolve(page)
    else waiting.get(id)?.reject(new Error(reason))
    waiting.delete(id)
    if (waiting.size === 0) idleTimer = setTimeout(stop, IDLE)
  })
  return started
}

function stop(): void {
  worker?.then((started) => started.terminate()).catch(() => {})
  worker = undefined
}

function giveUp(): void {
  if (!hasFailed) console.warn('Terrain workers failed. Tiles are now decoded on the main thread.')
  hasFailed = true
  stop()
  for (const { job, resolve } of waiting.values()) resolve(decodePage(job))
  waiting.clear()
}
