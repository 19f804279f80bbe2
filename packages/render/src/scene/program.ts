import type { ProgramInfo } from 'twgl.js'
import type { Gl } from '../gpu/keeper.ts'
import { linkNow, type Sources } from '../gpu/link.ts'
import fragmentPrelude from './fragment.glsl?raw'
import lamps from './lamps.glsl?raw'
import scenePrelude from './scene.glsl?raw'
import shadows from './shadows.glsl?raw'
import { Frame, type DrawContext } from './frame.ts'
import vertexPrelude from './vertex.glsl?raw'
import type { View } from './view.ts'

export type Defines = Record<string, boolean | number | string>

/**
 * Compiles a program whose shaders can call `project`, `shade` and `finish`. Give the sources without a version line.
 * A define that is false is left out. A failure throws, with the numbered source.
 */
export function createSceneProgram(gl: Gl, vertex: string, fragment: string, defines: Defines = {}): ProgramInfo {
  return linkNow(gl, sceneSources(vertex, fragment, defines))
}

export function sceneSources(vertex: string, fragment: string, defines: Defines = {}): Sources {
  const lines = Object.entries(defines).flatMap(([name, value]) => (value === false ? [] : `#define ${name} ${value}`))
  const head = ['#version 300 es', ...lines, scenePrelude, lamps].join('\n')
  return {
    vertex: `${head}\n${vertexPrelude}\n${vertex}`,
    fragment: `${head}\n${shadows}\n${fragmentPrelude}\n${fragment}`,
  }
}

/**
 * Chooses the program for a draw, and gives what makes it current, with its own uniforms and, for the rest, the view's.
 * While it is being linked `standIn` is used, and with neither there is nothing to draw with.
 */
export function prepareProgram(
  { world, view }: DrawContext,
  shader: Sources,
  own: object,
  standIn?: Sources,
): (() => ProgramInfo) | undefined {
  const { programs } = world.resource(Frame)!
  const valueOf = (name: string): unknown => (own as View['uniforms'])[name] ?? view.uniforms[name]
  const program = programs.variant(shader, valueOf) ?? programs.get(shader, standIn)
  if (!program) return undefined
  return () => {
    programs.use(program, valueOf)
    return program
  }
}
