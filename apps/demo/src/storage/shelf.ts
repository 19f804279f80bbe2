import { createStore, delMany, get, getMany, keys, setMany, type UseStore } from 'idb-keyval'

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
  opened ??= createStore('skerry', 'works')
  return opened
}

/** The bytes are apart from the list, which keeps that quick to read. They are no Blob: Safari's private windows refuse those. */
const bytesKey = (id: string): string[] => ['bytes', id]

let hasAskedToPersist = false

export async function shelve(work: Work, bytes: Uint8Array): Promise<void> {
  await setMany(
    [
      [work.id, work],
      [bytesKey(work.id), bytes.slice().buffer],
    ],
    store(),
  )
  // Without this a browser may clear the storage when it likes. It may refuse, too.
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {})
  hasAskedToPersist = true
}

/** Newest first. */
export async function shelvedWorks(): Promise<Work[]> {
  const ids = (await keys(store())).filter((key) => typeof key === 'string')
  return (await getMany<Work | undefined>(ids, store()))
    .filter((work) => work !== undefined)
    .sort((a, b) => b.time - a.time)
}

export async function readWork({ id, title }: Work): Promise<ArrayBuffer> {
  // Older records hold their bytes themselves, as a Blob.
  const bytes = (await get<ArrayBuffer>(bytesKey(id), store())) ?? (await get<{ file?: Blob }>(id, store()))?.file
  if (!bytes) throw new Error(`The saved work on ${title} has been deleted.`)
  return bytes instanceof Blob ? bytes.arrayBuffer() : bytes
}

export async function isShelved(id: string): Promise<boolean> {
  try {
    return (await get(id, store())) !== undefined
  } catch {
    return false
  }
}

const discardListeners: ((id: string) => unknown)[] = []
const otherTabs = new BroadcastChannel('skerry discarded works')
otherTabs.onmessage = ({ data }) => tellOfDiscard(data)

function tellOfDiscard(id: string): void {
  for (const listener of discardListeners) listener(id)
}

/** Hears of each record that is deleted, in this tab or in another. */
export function onDiscard(listener: (id: string) => unknown): void {
  discardListeners.push(listener)
}

export async function discardWork({ id }: Work): Promise<void> {
  await delMany([id, bytesKey(id)], store())
  tellOfDiscard(id)
  otherTabs.postMessage(id)
}
