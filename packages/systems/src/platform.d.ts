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
