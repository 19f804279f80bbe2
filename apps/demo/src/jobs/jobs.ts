import type { Progress } from '../ui/notices.ts'
import type { Jobs } from './jobs.worker.ts'

/** Runs a slow job in a worker of its own, which cancelling ends at once. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  progress: Progress,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const worker = new Worker(new URL('./jobs.worker.ts', import.meta.url), { type: 'module' })
  return new Promise<Awaited<ReturnType<Jobs[Name]>>>((resolve, reject) => {
    progress.signal.throwIfAborted()
    progress.signal.addEventListener('abort', () => reject(progress.signal.reason))
    worker.onerror = ({ message }) => reject(new Error(`A worker failed: ${message ?? 'it could not be loaded'}.`))
    worker.onmessage = ({ data }) => {
      if ('progress' in data) progress.set(data.progress)
      else if ('error' in data) reject(new Error(data.error))
      else resolve(data.result)
    }
    worker.postMessage({ name, input })
  }).finally(() => worker.terminate())
}

/** Milliseconds. A worker starts only while the page's own thread is free. */
const WORKER_START = 150

/** Does some of the page's own work while a job runs. */
export async function meanwhile<Result>(work: () => Result): Promise<Result> {
  await new Promise((resume) => setTimeout(resume, WORKER_START))
  return work()
}
