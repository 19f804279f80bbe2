import type { Vector3 } from 'skerry/core'

export interface VoiceSettings {
  volume: number
  rate: number
  range: number
  loop?: boolean
}

/** Seconds over which a change of volume is eased, which keeps it from clicking. */
const EASE = 0.03

/** One playing of a clip. It starts when the clip is ready. */
export class Voice {
  hasEnded = false
  readonly #source: AudioBufferSourceNode
  readonly #gain: GainNode
  readonly #panner: PannerNode
  #volume: number | undefined

  constructor(output: AudioNode, clip: Promise<AudioBuffer | undefined>) {
    const { context } = output
    this.#source = new AudioBufferSourceNode(context)
    this.#gain = new GainNode(context)
    this.#panner = new PannerNode(context)
    this.#source.connect(this.#gain).connect(this.#panner).connect(output)
    const end = (): void => {
      this.hasEnded = true
      this.#panner.disconnect()
    }
    this.#source.onended = end
    void clip.then((buffer) => {
      if (!buffer || this.hasEnded) return end()
      this.#source.buffer = buffer
      this.#source.start()
    })
  }

  /** `place` is in the listener's axes. Without one, the sound is straight ahead. */
  update({ volume, rate, range, loop = false }: VoiceSettings, place: Vector3 | undefined): void {
    const { gain, context } = this.#gain
    if (this.#volume === undefined) gain.value = volume
    else if (this.#volume !== volume) gain.setTargetAtTime(volume, context.currentTime, EASE)
    this.#volume = volume
    this.#source.playbackRate.value = rate
    this.#source.loop = loop
    const isPlaced = place !== undefined && range < Infinity
    const { positionX, positionY, positionZ } = this.#panner
    const [x, y, z] = isPlaced ? place : [0, 0, -1]
    positionX.value = x
    positionY.value = y
    positionZ.value = z
    this.#panner.refDistance = isPlaced ? range : 1
  }

  stop(): void {
    const { gain, context } = this.#gain
    gain.setTargetAtTime(0, context.currentTime, EASE)
    if (this.#source.buffer) this.#source.stop(context.currentTime + 5 * EASE)
    this.hasEnded = true
  }
}
