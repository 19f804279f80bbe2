import type { ProgramInfo } from 'twgl.js'
import { deleteProgram, type Gl } from './keeper.ts'
import { createProgram, sceneSources, type Defines } from './program.ts'

/**
 * A scene program that can have its settings compiled in, which a software renderer runs much faster. Such a uniform is
 * declared `steady`. It is a constant until it first changes, and an ordinary uniform from then on.
 */
export interface Shader {
  readonly sources: string[]
  /** The values that the program has as constants. */
  constants?: Map<string, number[]>
  program?: ProgramInfo
}

export type Uniforms = Readonly<Record<string, unknown>>

const STEADY = /^steady (\w+) (.+);/gm

export function createShader(vertex: string, fragment: string, defines: Defines): Shader {
  return { sources: sceneSources(vertex, fragment, defines) }
}

/** Makes the shader's program current, with these uniforms. Compiling is slow on a real GPU, so there nothing is `fixed`. */
export function useShader(gl: Gl, shader: Shader, shared: Uniforms, own: Uniforms, fixed: boolean): ProgramInfo {
  const constants = (shader.constants ??= fixed ? steadyValues(shader, { ...shared, ...own }) : new Map())
  const { size } = constants
  constants.forEach((value, name) => isSame(value, own[name] ?? shared[name]) || constants.delete(name))
  if (!shader.program || constants.size < size) {
    const [vertex, fragment] = shader.sources.map((source) => withConstants(source, constants))
    if (shader.program) deleteProgram(gl, shader.program.program)
    shader.program = createProgram(gl, vertex, fragment)
  }
  gl.useProgram(shader.program.program)
  for (const name in shader.program.uniformSetters) {
    const value = own[name] ?? shared[name]
    if (value !== undefined) shader.program.uniformSetters[name](value)
  }
  return shader.program
}

function steadyValues({ sources }: Shader, uniforms: Uniforms): Map<string, number[]> {
  const names = [...sources.join('\n').matchAll(STEADY)].flatMap(([, , list]) => list.split(', '))
  const values = names.map((name): [string, number[]] => [name, [uniforms[name]].flat().map(Number)])
  return new Map(values.filter(([, numbers]) => numbers.every(Number.isFinite)))
}

function isSame(numbers: number[], value: unknown): boolean {
  return Array.isArray(value) ? numbers.every((number, at) => number === value[at]) : numbers[0] === Number(value)
}

function withConstants(source: string, constants: Map<string, number[]>): string {
  return source.replace(STEADY, (_, type: string, list: string) =>
    list
      .split(', ')
      .map((name) => {
        const numbers = constants.get(name)?.map((number) => number.toExponential(8))
        return numbers ? `const ${type} ${name} = ${type}(${numbers});` : `uniform ${type} ${name};`
      })
      .join(' '),
  )
}
