import { concat } from './bytes.ts'
import { MAX_BYTES } from './decoded.ts'

/** The part of an AbortSignal that is used. */
export interface Signal {
  throwIfAborted(): void
}

interface Response {
  ok: boolean
  status: number
  headers: { get(name: string): string | null }
  body: { getReader(): { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> } } | null
}

interface Host {
  document?: { baseURI: string }
  location?: { href: string }
  process?: { getBuiltinModule(name: string): unknown }
  fetch(address: string, options: { signal?: Signal }): Promise<Response>
  URL: new (address: string, base?: string) => { href: string }
}

const host = globalThis as unknown as Host

/** A whole URL. What a file on a server refers to may not be on the disk. */
export function resolveAddress(address: string, base = host.document?.baseURI ?? host.location?.href): string {
  if (base === undefined && !/^\w\w+:/.test(address)) {
    const urls = host.process!.getBuiltinModule('node:url') as { pathToFileURL(path: string): { href: string } }
    return urls.pathToFileURL(address).href
  }
  const { href } = new host.URL(address.replaceAll('\\', '/'), base)
  if (href.startsWith('file:') && base !== undefined && !base.startsWith('file:'))
    throw new Error(`it refers to ${address}, which is not on a server.`)
  return href
}

/** A file's bytes, up to the limit on size. `report` hears of the share that has come. */
export async function download(
  locate: () => string,
  signal: Signal | undefined,
  report: (done: number) => void,
): Promise<Uint8Array> {
  signal?.throwIfAborted()
  const address = locate()
  const bytes = await (address.startsWith('file:') && host.process
    ? fromDisk(address)
    : fromServer(address, signal, report))
  report(1)
  return bytes
}

async function fromDisk(address: string): Promise<Uint8Array> {
  const disk = host.process!.getBuiltinModule('node:fs/promises') as {
    stat(url: object): Promise<{ size: number; isFile(): boolean }>
    readFile(url: object): Promise<Uint8Array>
  }
  const file = await disk.stat(new host.URL(address)).catch(() => undefined)
  if (!file?.isFile()) throw new Error(`${shown(address)} is missing.`)
  expectSmallEnough(address, file.size)
  return disk.readFile(new host.URL(address))
}

async function fromServer(
  address: string,
  signal: Signal | undefined,
  report: (done: number) => void,
): Promise<Uint8Array> {
  const { ok, status, headers, body } = await host.fetch(address, { signal }).catch((cause) => {
    throw new Error(`the server of ${shown(address)} is out of reach, or does not let other sites read it.`, { cause })
  })
  const reader = body?.getReader()
  const chunks: Uint8Array[] = []
  const expected = Number(headers.get('content-length'))
  try {
    if (!ok) throw new Error(`the server answered ${status} for ${shown(address)}.`)
    // A development server answers with the page for any file that it lacks.
    if (headers.get('content-type')?.startsWith('text/html'))
      throw new Error(`${shown(address)} is missing: the server sent a page instead.`)
    expectSmallEnough(address, expected)
    let size = 0
    while (reader) {
      const { value: chunk } = await reader.read()
      if (!chunk) break
      chunks.push(chunk)
      size += chunk.length
      expectSmallEnough(address, size)
      if (expected > 0) report(Math.min(1, size / expected))
    }
    return concat(chunks)
  } finally {
    reader?.cancel().catch(() => {})
  }
}

function expectSmallEnough(address: string, size: number): void {
  if (size > MAX_BYTES) throw new Error(`${shown(address)} has ${size} bytes or more, and the limit is ${MAX_BYTES}.`)
}

/** Without its query or a password, which may be secrets. */
export function publicAddress(address: string): string {
  return address.split(/[?#]/)[0].replace(/\/\/[^/]*@/, '//')
}

function shown(address: string): string {
  return publicAddress(address).slice(0, 300).replaceAll('%20', ' ')
}
