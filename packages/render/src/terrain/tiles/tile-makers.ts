import { messageOf } from '@skerry/core/internal'
import { isStream, makeTile, tileGrid, type Want } from '@skerry/systems/internal'
import type { EndlessSource } from 'skerry/systems'
import type { TileData, TileJob } from './tile.ts'

type TileWorker = ReturnType<NonNullable<EndlessSource['worker']>>

export interface Order extends Want {
  readonly job: TileJob
  /** Set once someone is making it. */
  taken: boolean
  /** For a stream: whether its heights have been asked for, and those heights once they have come. */
  isAsked?: boolean
  heights?: EndlessSource['get']
  data?: TileData
}

export interface WorkerOptions {
  /** Undefined where there can be no workers. */
  start: (() => TileWorker) | undefined
  count: number
  /** Called once, if workers are given up. */
  report(message: string): void
}

interface Hand {
  worker: TileWorker
  order?: Order
  /** Seconds since it took its order. */
  waited: number
}

/** Seconds of silence after which a worker counts as hung. A tile takes a few milliseconds. */
const PATIENCE = 10
/** Tiles of a stream that are asked for in a second. Each takes about a millisecond if its heights are in memory. */
const ASKED_PER_SECOND = 240
/** Seconds. */
const SLOW_FRAME = 1 / 25
/** Milliseconds for each second of a frame that the main thread spends on tiles, and the most in one frame. */
const SLICE_PER_SECOND = 250
const LONGEST_SLICE = 50
/** Failures in a row after which the main thread takes over. */
const MAX_FAILURES = 4

/** Turns orders into tiles, most urgent first: on workers, or in slices on the main thread when there are none. */
export class TileMakers {
  readonly #source: EndlessSource
  readonly #options: WorkerOptions
  readonly #hands = new Set<Hand>()
  #queue: Order[] = []
  #failures = 0
  #slicing: { order: Order; slices: Generator<void, TileData> } | undefined

  constructor(source: EndlessSource, options: WorkerOptions) {
    this.#source = source
    this.#options = options
  }

  /** Replaces the queue, which drops every order that is no longer wanted. Call it once a frame. */
  work(orders: Order[], seconds: number): void {
    this.#queue = orders.toSorted((a, b) => a.priority - b.priority)
    // A hidden tab comes back with one long frame, which is not the worker's fault.
    for (const hand of [...this.#hands]) {
      hand.waited += Math.min(seconds, 1)
      if (hand.order && hand.waited > PATIENCE) this.#fail(hand, `no answer in ${PATIENCE} s`)
    }
    this.#askStream(seconds)
    this.#dispatch()
    if (!this.#usesWorkers) this.#slice(seconds)
  }

  dispose(): void {
    for (const hand of [...this.#hands]) this.#dismiss(hand)
  }

  get #usesWorkers(): boolean {
    return this.#options.start !== undefined && this.#options.count > 0 && this.#failures < MAX_FAILURES
  }

  #next(): Order | undefined {
    return this.#queue.find((order) => !order.taken && (order.heights || !order.isAsked))
  }

  #askStream(seconds: number): void {
    if (!isStream(this.#source)) return
    // A slow frame leaves time before the next, in which a tile that has come need not wait.
    let spare = seconds > SLOW_FRAME ? seconds : 0
    const receive = (order: Order, heights: Order['heights']): void => {
      order.heights = heights
      const start = performance.now()
      if (spare > 0) this.#slice(spare)
      spare -= (performance.now() - start) / SLICE_PER_SECOND
    }
    const count = Math.ceil(ASKED_PER_SECOND * Math.min(seconds, 0.1)) + 1
    for (const order of this.#queue.filter(({ isAsked }) => !isAsked).slice(0, count)) {
      order.isAsked = true
      // It fails only once it has been dropped.
      this.#source.stream.load(tileGrid(order.job), order, true).then(
        (heights) => receive(order, heights),
        () => {},
      )
    }
  }

  #dispatch(): void {
    for (let order = this.#next(); order && this.#usesWorkers; order = this.#next()) {
      const hand = [...this.#hands].find((other) => !other.order) ?? this.#hire()
      if (!hand) return
      Object.assign(hand, { order, waited: 0 })
      order.taken = true
      hand.worker.postMessage(order.job)
    }
  }

  #hire(): Hand | undefined {
    if (this.#hands.size >= this.#options.count) return undefined
    try {
      const hand: Hand = { worker: this.#options.start!(), waited: 0 }
      hand.worker.addEventListener('message', (event) => this.#receive(hand, Reflect.get(event, 'data')))
      hand.worker.addEventListener('error', (event) =>
        this.#fail(hand, Reflect.get(event, 'message') ?? 'it did not load'),
      )
      hand.worker.addEventListener('messageerror', () => this.#fail(hand, 'its answer could not be read'))
      this.#hands.add(hand)
      return hand
    } catch (error) {
      this.#countFailure(messageOf(error))
    }
  }

  #receive(hand: Hand, reply: TileData | { error: string }): void {
    if (!hand.order) return
    if ('error' in reply) return this.#fail(hand, reply.error)
    hand.order.data = reply
    hand.order = undefined
    this.#failures = 0
    this.#dispatch()
  }

  #fail(hand: Hand, cause: string): void {
    if (!this.#hands.has(hand)) return
    this.#dismiss(hand)
    this.#countFailure(cause)
  }

  #countFailure(cause: string): void {
    if (++this.#failures < MAX_FAILURES) return
    this.dispose()
    this.#options.report(
      `Terrain workers failed ${MAX_FAILURES} times (${cause}). Tiles are now made on the main thread.`,
    )
  }

  #dismiss(hand: Hand): void {
    if (hand.order) hand.order.taken = false
    hand.order = undefined
    hand.worker.terminate()
    this.#hands.delete(hand)
  }

  #slice(seconds: number): void {
    const deadline = performance.now() + Math.min(LONGEST_SLICE, seconds * SLICE_PER_SECOND)
    do {
      const order = this.#slicing?.order ?? this.#next()
      if (!order) return
      order.taken = true
      this.#slicing ??= {
        order,
        slices: makeTile(order.heights ? { ...this.#source, get: order.heights } : this.#source, order.job),
      }
      const { done, value } = this.#slicing.slices.next()
      if (!done) continue
      order.data = value
      this.#slicing = undefined
    } while (performance.now() < deadline)
  }
}
