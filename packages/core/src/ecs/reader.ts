/** Someone who reads events and changes: a system, or the code that runs between frames. */
export interface Reader {
  readonly name: string
  /** When it runs: before a frame's ticks, in each of them, after them, or between frames. */
  readonly stage: 'input' | 'tick' | 'draw' | 'outside'
  /** Rises with each of its runs. */
  turn: number
}
