import type { FramePlan } from '../app.ts'
import type { InputData } from '../input.ts'
import { hashOf } from '../state/hash.ts'

/** A stretch of play as plain JSON. docs/time-travel.md describes the format. */
export interface Recording {
  readonly format: string
  readonly version: number
  /** The clock's tick at its start, and how many ticks it lasts. */
  readonly firstTick: number
  readonly ticks: number
  /** The world's checksum at its end. */
  readonly checksum: string
  readonly start?: object
  readonly frames: readonly object[]
  readonly lastInput: object
  /** A hash of the rest, by which damage is found. */
  readonly seal: string
}

export interface FrameSettings extends FramePlan {
  paused: boolean
  scale: number
}

/** A frame, by how it differs from the one before. */
export interface RecordedFrame extends Partial<FrameSettings> {
  /** The input as it began, if anything has written to that since the frame before. */
  input?: InputData
  /** How many more frames followed that were the same, with no new input. */
  repeat?: number
}

const FORMAT = 'skerry-recording'
/** Version 1 differs only in holding lists in place, and entities in events by their ids. The decoder reads both. */
const VERSION = 2

export function seal(content: Omit<Recording, 'format' | 'version' | 'seal'>): Recording {
  const plain = JSON.parse(JSON.stringify({ format: FORMAT, version: VERSION, ...content }))
  return { ...plain, seal: hashOf(plain) }
}

export function expectIntact(recording: Recording): void {
  if (typeof recording === 'string' || ArrayBuffer.isView(recording))
    throw new Error('it is still text. Pass JSON.parse(text).')
  if (typeof recording === 'object' && recording !== null && 'stop' in recording)
    throw new Error('it is a recorder. Pass recorder.stop().')
  if (recording?.format !== FORMAT)
    throw new Error('it is damaged, or no recording at all. Make one with recordInput(app).stop().')
  if (recording.version > VERSION)
    throw new Error(
      `it is from a later Skerry: its version is ${recording.version}, and this one reads up to ${VERSION}. Upgrade Skerry.`,
    )
  const { seal, ...content } = recording
  if (seal !== hashOf(content))
    throw new Error('it is damaged: it has been cut or changed since it was made. Record it again.')
}
