import { Session } from 'node:inspector/promises'

const RUNS = 20

/** The bytes that one run of some work allocates on V8's heap, by its sampling profiler. Typed arrays' contents are not there. */
export async function garbageOf(work) {
  const session = new Session()
  session.connect()
  await session.post('HeapProfiler.startSampling', {
    samplingInterval: 1024,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  })
  for (let run = 0; run < RUNS; run++) work()
  const { profile } = await session.post('HeapProfiler.stopSampling')
  session.disconnect()
  const sizeOf = ({ selfSize, children }) => children.reduce((sum, child) => sum + sizeOf(child), selfSize)
  return sizeOf(profile.head) / RUNS
}
