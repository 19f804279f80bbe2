import { createProgramInfo, type ProgramInfo } from 'twgl.js'
import fragmentPrelude from '../scene/fragment.glsl?raw'
import scenePrelude from '../scene/scene.glsl?raw'
import vertexPrelude from '../scene/vertex.glsl?raw'
import type { Gl } from './keeper.ts'

export type Defines = Record<string, boolean | number | string>

/**
 * Compiles a program whose shaders can call `project`, `shade` and `finish`. Give the sources without a version line.
 * A define that is false is left out. A failure throws, with the numbered source.
 */
export function createSceneProgram(gl: Gl, vertex: string, fragment: string, defines: Defines = {}): ProgramInfo {
  const sources = sceneSources(vertex, fragment, { ...defines, steady: 'uniform' })
  return createProgram(gl, sources[0], sources[1])
}

export function sceneSources(vertex: string, fragment: string, defines: Defines): string[] {
  const lines = Object.entries(defines).flatMap(([name, value]) => (value === false ? [] : `#define ${name} ${value}`))
  const head = ['#version 300 es', ...lines, scenePrelude].join('\n')
  return [`${head}\n${vertexPrelude}\n${vertex}`, `${head}\n${fragmentPrelude}\n${fragment}`]
}

export function createProgram(gl: Gl, vertex: string, fragment: string): ProgramInfo {
  const faults: string[] = []
  const program = createProgramInfo(gl, [vertex, fragment], (fault) => void faults.push(fault))
  if (!program) throw new Error(`A shader did not compile.\n${faults.join('\n')}`)
  return program
}
