/** Tells whether what some kept work was made from has changed. */
export class Inputs {
  /** Rises with each change. */
  version = 0
  #last: readonly unknown[] | undefined

  /** Whether any of these is not what it was at the last call. The first call counts as a change. */
  changed(...values: unknown[]): boolean {
    const last = this.#last
    let isSame = last?.length === values.length
    for (let index = 0; isSame && index < values.length; index++) isSame = Object.is(values[index], last![index])
    if (isSame) return false
    this.#last = values
    this.version++
    return true
  }
}
