/** A kind of message between systems. */
export interface EventType<Payload> {
  readonly name: string
  /** Never set: it carries the type. */
  readonly payload?: Payload
}

export function defineEvent<Payload = void>(name: string): EventType<Payload> {
  return { name }
}

interface Channel {
  events: unknown[]
  /** How many events have been dropped from the front. Cursors count from the first event ever. */
  dropped: number
  /** How many events there had been at the last `expire`. */
  aged: number
  cursors: Map<unknown, number>
}

/** Each reader sees each event once, whether it runs before or after the writer, per tick or per frame. */
export class EventLog {
  /** Who is reading: the running system, or undefined between frames. */
  reader: unknown
  readonly #channels = new Map<EventType<unknown>, Channel>()

  emit<Payload>(type: EventType<Payload>, payload: Payload): void {
    this.#channel(type).events.push(payload)
  }

  read<Payload>(type: EventType<Payload>): Payload[] {
    const { events, dropped, cursors } = this.#channel(type)
    const start = Math.max(0, (cursors.get(this.reader) ?? 0) - dropped)
    cursors.set(this.reader, dropped + events.length)
    return events.slice(start) as Payload[]
  }

  /** Drops what was already there at the previous call. Call it when every system has had a turn. */
  expire(): void {
    for (const channel of this.#channels.values()) {
      channel.events.splice(0, channel.aged - channel.dropped)
      channel.dropped = channel.aged
      channel.aged += channel.events.length
    }
  }

  #channel(type: EventType<unknown>): Channel {
    let channel = this.#channels.get(type)
    if (!channel) this.#channels.set(type, (channel = { events: [], dropped: 0, aged: 0, cursors: new Map() }))
    return channel
  }
}
