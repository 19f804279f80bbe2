const DOUBLE = new Float64Array(1)
const DOUBLE_WORDS = new Int32Array(DOUBLE.buffer)

/** Mixes numbers, text and bytes into 64 bits. It tells accidents apart, and is no defence against an attacker. */
export class Mixer {
  // Digits of pi.
  #low = 0x243f6a88
  #high = 0x13198a2e

  toString(): string {
    return [this.#high, this.#low].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('')
  }

  number(value: number): this {
    // NaNs differ in their bits from one engine to another.
    if (Number.isNaN(value)) return this.text('NaN')
    DOUBLE[0] = value
    return this.#word(DOUBLE_WORDS[0]).#word(DOUBLE_WORDS[1])
  }

  text(text: string): this {
    for (let at = 0; at < text.length; at++) this.#word(text.charCodeAt(at))
    return this.#word(text.length)
  }

  bytes(bytes: Uint8Array): this {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    let at = 0
    for (; at + 4 <= bytes.length; at += 4) this.#word(view.getInt32(at, true))
    for (; at < bytes.length; at++) this.#word(bytes[at])
    return this.#word(bytes.length)
  }

  /** Mixes in what another has come to. */
  mixer(other: Mixer): this {
    return this.#word(other.#low).#word(other.#high)
  }

  /** Two lanes of multiply and shift, with MurmurHash3's constants. Each step can be undone, so none loses a bit. */
  #word(word: number): this {
    const low = Math.imul(this.#low ^ word, 0x85ebca6b)
    this.#low = low ^ (low >>> 15)
    const high = Math.imul(this.#high + this.#low, 0xc2b2ae35)
    this.#high = high ^ (high >>> 13)
    return this
  }
}
