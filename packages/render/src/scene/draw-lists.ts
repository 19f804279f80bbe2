import type { Program } from '../gpu/program.ts'
import { QUEUES, type Draw, type Queue } from './draw.ts'

/** The draws of one queue of one view. Its arrays last from frame to frame, and hold stale draws past `length`. */
export class DrawList<Encoder> {
  readonly draws: Draw[] = []
  readonly programs: Program[] = []
  length = 0
  /** Code that uses the context itself. It runs after the draws. */
  readonly callbacks: ((encoder: Encoder) => void)[] = []
  readonly #isSorted: boolean

  constructor(queue: Queue | 'setUp') {
    this.#isSorted = queue !== 'ground' && queue !== 'transparent'
  }

  get isEmpty(): boolean {
    return this.length === 0 && this.callbacks.length === 0
  }

  clear(): void {
    this.length = 0
    this.callbacks.length = 0
  }

  /** Draws of one program keep their order. */
  add(draw: Draw, program: Program): void {
    const { draws, programs } = this
    let at = this.length++
    for (; this.#isSorted && at > 0 && programs[at - 1].id > program.id; at--) {
      draws[at] = draws[at - 1]
      programs[at] = programs[at - 1]
    }
    draws[at] = draw
    programs[at] = program
  }
}

/** A view's queues. The callbacks of `setUp` run before anything is drawn in it. */
export type DrawListsOf<Encoder> = Record<Queue | 'setUp', DrawList<Encoder>>

export const LIST_NAMES = ['setUp', ...QUEUES] as const

export function createDrawLists<Encoder>(): DrawListsOf<Encoder> {
  return Object.fromEntries(LIST_NAMES.map((name) => [name, new DrawList<Encoder>(name)])) as DrawListsOf<Encoder>
}
