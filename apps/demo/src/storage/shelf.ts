import { createStore, delMany, entries, get, setMany, type UseStore } from 'idb-keyval'

/** One piece of work that was saved in this browser. */
export interface Work {
  id: string
  title: string
  /** Milliseconds since 1970. */
  time: number
}

let opened: UseStore | undefined

/** Opened late and inside async functions, because a browser that blocks storage throws on the first touch. */
function store(): UseStore {
  return (opened ??= createStore('skerry', 'works'))
}

export async function shelve(work: Work, bytes: Uint8Array): Promise<void> {
  // A Blob keeps the list quick to read, since its bytes stay on disk.
  await setMany([[work.id, { ...work, file: new Blob([bytes as Uint8Array<ArrayBuffer>]) }]], store())
}

/** Newest first. */
export async function shelvedWorks(): Promise<Work[]> {
  return (await entries<string, Work>(store())).map(([, work]) => work).sort((a, b) => b.time - a.time)
}

export async function readWork({ id, title }: Work): Promise<ArrayBuffer> {
  const record = await get<{ file: Blob }>(id, store())
  if (!record) throw new Error(`The saved work on ${title} has been deleted.`)
  return record.file.arrayBuffer()
}

export async function discardWork({ id }: Work): Promise<void> {
  await delMany([id], store())
}
