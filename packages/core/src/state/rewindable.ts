/** Gives a class with private or hidden state its own way into snapshots and checksums. Plain data needs none. */
export interface Rewindable<State = unknown> {
  /** A value that later changes leave alone. It may be restored many times. */
  captureState(): State
  restoreState(state: State): void
  /** What a checksum should cover, if that is not the captured state. */
  checksumState?(): unknown
}

export function isRewindable(value: object): value is Rewindable {
  return typeof (value as Rewindable).captureState === 'function'
}

const unchanging = new WeakSet<object>()

/** Marks something large as never changing, so that snapshots share it and do not copy it. Returns it. */
export function shared<Value extends object>(value: Value): Value {
  unchanging.add(value)
  return value
}

const small = new WeakSet<object>()

/** As `shared`, for plain data that a game makes as it runs. A recording holds that, since no replaying app has its like. */
export function constant<Value extends object>(value: Value): Value {
  small.add(value)
  return shared(value)
}

export function isRecorded(value: object): boolean {
  return small.has(value)
}

export function isShared(value: object): boolean {
  return unchanging.has(value)
}
