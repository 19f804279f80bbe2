import { messageOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { drawnTransform, quaternionOf, Time, Transform, type Vector3, type World } from 'skerry/core'
import { Camera, Sound, type SoundClip } from 'skerry/systems'
import { Voice, type VoiceSettings } from './voice.ts'

/** One-shots that play at once. Past this, new ones are dropped. */
const MOST_SHOTS = 48

export type Shot = VoiceSettings & { clip: SoundClip; position?: Vector3 }

/** Keeps a voice for each Sound and each one-shot. */
export class Mixer {
  readonly context = new AudioContext()
  /** Many sounds at once would clip without it. */
  readonly #output = new DynamicsCompressorNode(this.context, { threshold: -6, knee: 6 })
  readonly #buffers = new Map<SoundClip, Promise<AudioBuffer | undefined>>()
  /** By the birth of their entities, since ids are used again. */
  #steady = new Map<number, { clip: SoundClip; voice: Voice }>()
  #shots: { shot: Shot; voice: Voice }[] = []

  constructor() {
    this.#output.connect(this.context.destination)
  }

  update(world: World, shots: Shot[]): void {
    const heardFrom = listenerOf(world)
    this.#shots = this.#shots.filter(({ voice }) => !voice.hasEnded)
    for (const shot of shots.slice(0, MOST_SHOTS - this.#shots.length))
      this.#shots.push({ shot, voice: this.#start(shot.clip) })
    for (const { shot, voice } of this.#shots) voice.update(shot, shot.position && heardFrom(shot.position))

    const old = this.#steady
    const { paused } = world.resource(Time)
    this.#steady = new Map()
    for (const entity of world.query(Sound, Transform)) {
      const { clip, ...settings } = world.get(entity, Sound)
      const { born } = world.ref(entity)
      if (!clip) continue
      const playing = old.get(born)?.clip === clip ? old.get(born)! : { clip, voice: this.#start(clip) }
      playing.voice.update(
        { ...settings, volume: paused ? 0 : settings.volume },
        heardFrom(drawnTransform(world, entity).position),
      )
      this.#steady.set(born, playing)
    }
    for (const [born, playing] of old) if (this.#steady.get(born) !== playing) playing.voice.stop()
  }

  #start(clip: SoundClip): Voice {
    if (!this.#buffers.has(clip))
      this.#buffers.set(
        clip,
        this.#decode(clip).catch((error) => void console.warn(`Cannot play ${clip}: ${messageOf(error)}`)),
      )
    return new Voice(this.#output, this.#buffers.get(clip)!)
  }

  async #decode(clip: SoundClip): Promise<AudioBuffer> {
    if (typeof clip !== 'string') {
      const buffer = new AudioBuffer({ length: clip.samples.length, sampleRate: clip.sampleRate })
      buffer.getChannelData(0).set(clip.samples)
      return buffer
    }
    const response = await fetch(clip)
    if (!response.ok) throw new Error(`the server answered ${response.status}.`)
    return this.context.decodeAudioData(await response.arrayBuffer())
  }
}

/** Web Audio works in 32 bits, so its listener stays at the origin, and places are turned into the camera's axes. */
function listenerOf(world: World): (position: Vector3) => Vector3 {
  const camera = world.query(Camera, Transform).at(0)
  const pose = camera === undefined ? Transform.defaults : drawnTransform(world, camera)
  const [x, y, z, w] = quaternionOf(pose)
  return (position) =>
    vec3.transformQuat([0, 0, 0], vec3.subtract([0, 0, 0], position, pose.position), [x, y, z, -w]) as Vector3
}
