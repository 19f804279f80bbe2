import { define } from './definitions.ts'
import type { Reader } from './reader.ts'

/** A kind of message between systems. */
export interface EventType<Payload> {
  readonly name: string
  /** Never set: it carries the type. */
  readonly payload?: Payload
  /** Whether `saveWorld` keeps those that are still to be read. */
  readonly saved?: boolean
  /** @internal */
  readonly entities?: readonly string[]
}

export interface EventOptions<Payload> {
  /** The payload's fields that hold an entity. Ids differ between equal worlds, so checksums and files translate these. */
  entities?: readonly (keyof Payload & string)[]
  /** Has `saveWorld` keep those that some system has yet to read. They must hold plain data. */
  saved?: boolean
}

/** Defines an event, with options for saves and checksums. */
export function defineEvent<Payload = void>(name: string, options: NoInfer<EventOptions<Payload>>): EventType<Payload>
export function defineEvent<Payload = void>(name: string): EventType<Payload>
export function defineEvent<Payload>(name: string, options?: EventOptions<Payload>): EventType<Payload> {
  return define('event', { name, entities: options?.entities, saved: options?.saved })
}

/** Events of one type from one frame and one tick. */
export interface Batch {
  /** The tick that emitted them, or else the next one. */
  readonly tick: number
  readonly frame: number
  readonly events: unknown[]
}

export interface Channel {
  readonly batches: Batch[]
  /** How many events have been dropped from the front. Cursors count from the first event ever. */
  dropped: number
  readonly cursors: Map<Reader, number>
}

export interface PendingEvent<Payload = unknown> {
  readonly payload: Payload
  /** 0 for one from the latest tick, and 1 for one that was emitted since. */
  readonly ticksAhead: number
  /** The names of the systems that have read it. */
  readonly readBy: readonly string[]
}

export interface EventsState {
  readonly frame: number
  readonly tick: number
  readonly channels: ReadonlyMap<EventType<unknown>, Channel>
}

/** Events that no tick is known to read are kept from this many frames, in case one that has not run yet does. */
const FRAMES_KEPT_FOR_STRANGERS = 16

/** Each reader sees each event once, whether it runs before or after the writer, per tick or per frame. */
export class EventLog {
  channels = new Map<EventType<unknown>, Channel>()
  #frame = 0
  /** Its own count of ticks begun, since the clock's may be set. */
  #tick = 0

  beginTick(): void {
    this.#tick++
  }

  emit<Payload>(type: EventType<Payload>, payload: Payload, writer: Reader): void {
    const { batches } = this.#channel(type)
    const tick = writer.stage === 'tick' ? this.#tick : this.#tick + 1
    const last = batches.at(-1)
    if (last?.tick === tick && last.frame === this.#frame) last.events.push(payload)
    else batches.push({ tick, frame: this.#frame, events: [payload] })
  }

  read<Payload>(type: EventType<Payload>, reader: Reader): Payload[] {
    const { batches, dropped, cursors } = this.#channel(type)
    const seen = cursors.get(reader) ?? 0
    const unseen: unknown[] = []
    let count = dropped
    for (const { tick, events } of batches) {
      // What a tick system missed must not depend on how many ticks a frame has.
      const isMissed = reader.stage === 'tick' && tick < this.#tick - 1
      if (!isMissed) for (let at = Math.max(0, seen - count); at < events.length; at++) unseen.push(events[at])
      count += events.length
    }
    cursors.set(reader, count)
    return unseen as Payload[]
  }

  /** Drops the events that every system has had a turn to read. */
  endFrame(): void {
    for (const channel of this.channels.values()) {
      const { batches } = channel
      const isSpent = ({ tick, frame }: Batch): boolean =>
        frame < this.#frame &&
        (tick < this.#tick || (batches.length > FRAMES_KEPT_FOR_STRANGERS && !ticksRead(channel)))
      while (batches.length > 0 && isSpent(batches[0])) channel.dropped += batches.shift()!.events.length
    }
    this.#frame++
  }

  /** The events that some system of the next tick may yet read. */
  inFlight(type: EventType<unknown>): unknown[] {
    return this.#channel(type).batches.flatMap(({ tick, events }) => (tick >= this.#tick ? events : []))
  }

  /** The same, with when each is due and who has read it already. */
  pending(type: EventType<unknown>): PendingEvent[] {
    const { batches, dropped, cursors } = this.#channel(type)
    const all = batches.flatMap(({ tick, events }) =>
      events.map((payload) => ({ payload, ticksAhead: tick - this.#tick })),
    )
    const readersOf = (index: number): string[] =>
      [...cursors].filter(([, seen]) => seen > dropped + index).map(([{ name }]) => name)
    return all
      .map((event, index) => ({ ...event, readBy: readersOf(index) }))
      .filter(({ ticksAhead }) => ticksAhead >= 0)
  }

  /** Puts what `pending` gave, perhaps in another world, in the place of all events of its type. */
  setPending(type: EventType<unknown>, events: readonly PendingEvent[], readers: readonly Reader[]): void {
    const batches = events.map(({ payload, ticksAhead }) => ({
      tick: this.#tick + ticksAhead,
      frame: this.#frame,
      events: [payload],
    }))
    const seenBy = ({ name }: Reader): number => events.filter(({ readBy }) => readBy.includes(name)).length
    const cursors = new Map(readers.filter((reader) => seenBy(reader) > 0).map((reader) => [reader, seenBy(reader)]))
    this.channels.set(type, { batches, dropped: 0, cursors })
  }

  forget(reader: Reader): void {
    for (const { cursors } of this.channels.values()) cursors.delete(reader)
  }

  captureState(): EventsState {
    return { frame: this.#frame, tick: this.#tick, channels: copyChannels(this.channels) }
  }

  restoreState({ frame, tick, channels }: EventsState): void {
    this.#tick = tick
    this.#frame = frame
    this.channels = copyChannels(channels)
  }

  #channel(type: EventType<unknown>): Channel {
    if (!this.channels.has(type)) this.channels.set(type, { batches: [], dropped: 0, cursors: new Map() })
    return this.channels.get(type)!
  }
}

function ticksRead({ cursors }: Channel): boolean {
  return [...cursors.keys()].some(({ stage }) => stage === 'tick')
}

function copyChannels(channels: EventsState['channels']): Map<EventType<unknown>, Channel> {
  const copy = ({ batches, dropped, cursors }: Channel): Channel => ({
    batches: batches.map((batch) => ({ ...batch, events: batch.events.slice() })),
    dropped,
    cursors: new Map(cursors),
  })
  return new Map([...channels].map(([type, channel]) => [type, copy(channel)]))
}
