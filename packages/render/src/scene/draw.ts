import type { Geometry } from '../gpu/geometry.ts'
import type { Shader } from '../gpu/link.ts'
import type { DrawState } from '../gpu/state.ts'
import type { Uniforms } from '../gpu/uniforms.ts'

/**
 * A view's draws are sent in this order. The ground is costly to shade, so what stands near comes before it, and hides
 * what it can. What is `distant` is mostly behind hills, and comes after. Within a queue, draws are sorted by their
 * shaders, except that the `ground` and what is `transparent` keep the order in which they were submitted.
 */
export const QUEUES = ['opaque', 'cutout', 'ground', 'distant', 'water', 'sky', 'transparent'] as const
export type Queue = (typeof QUEUES)[number]

/** All that one draw call needs. Keep it from frame to frame, and change what differs. It is read when its pass runs. */
export interface Draw extends DrawState {
  shader: Shader
  /** Draws in its place while `shader` is being linked. */
  standIn?: Shader
  geometry: Geometry
  /** Defaults to `opaque`. */
  queue?: Queue
  /** Values by their names in the shader: this draw's own, and those that it shares with others. */
  uniforms?: Uniforms
  material?: Uniforms
  /** Defaults to 1. */
  instances?: number
  /** How many of the geometry's indices are drawn. Defaults to all. */
  count?: number
}

/** Draw records that are used again in each frame, for a system that does not know how many it will need. */
export class DrawPool<Record extends Draw> {
  readonly #records: Record[] = []
  readonly #create: () => Record
  length = 0

  constructor(create: () => Record) {
    this.#create = create
  }

  at(index: number): Record {
    return this.#records[index]
  }

  /** One more, which holds whatever it last did. */
  take(): Record {
    return (this.#records[this.length++] ??= this.#create())
  }
}
