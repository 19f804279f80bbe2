// The few globals that Node, pages and workers all have. Declared here so that this package needs neither DOM nor Node types.
declare const performance: { now(): number }
declare function setTimeout(run: () => void, milliseconds?: number): unknown
declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>
}
declare class TextDecoder {
  constructor(encoding?: string)
  decode(bytes: Uint8Array): string
}
declare const console: { warn(message: string): void }
declare class Blob {
  constructor(parts: ArrayBuffer[])
  stream(): ReadableStream<Uint8Array>
}
interface ReadableStream<Part = unknown> {
  getReader(): { read(): Promise<{ done: false; value: Part } | { done: true }>; cancel(): Promise<void> }
}
declare const ReadableStream: new <Part>() => ReadableStream<Part>
