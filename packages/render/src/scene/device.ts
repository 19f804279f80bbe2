import type { Gl } from '../gpu/keeper.ts'
import type { Shader } from '../gpu/link.ts'
import { Programs } from '../gpu/programs.ts'
import { CommandEncoder, type DrawLists } from './encoder.ts'
import type { PassTimer } from './pass-timer.ts'

/** What lasts as long as a context does. */
export interface Device {
  readonly programs: Programs
  readonly encoder: CommandEncoder
  /** Its code is fetched when passes are first timed. Until that has come, it is null. */
  timer?: PassTimer | null
  /** One for each view that a frame has had. */
  readonly lists: DrawLists[]
}

/** It starts to link at once, so that this overlaps with making the world. */
export function createDevice(gl: Gl, shaders: readonly Shader[]): Device {
  const programs = new Programs(gl)
  const lists: DrawLists[] = []
  const device = { programs, encoder: new CommandEncoder(gl, programs, lists), lists }
  // Last, since the driver would answer a question only when the links are done.
  for (const shader of shaders) programs.prepare(shader)
  gl.flush()
  return device
}
