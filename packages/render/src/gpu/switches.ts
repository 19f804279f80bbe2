// A switch is a uniform that a shader declares with SWITCH: a whole number, or a bool that turns a feature on. One
// program serves all their values. A variant has some as constants, and so lacks the code and the registers of what is off.
import type { Sources } from './link.ts'

/** For each switch of a shader: its constant, or undefined where it stays a uniform. */
export type Constants = readonly (number | false | undefined)[]

const DECLARATION = /\bSWITCH (bool|int) ([^;]+);/g

const namesIn = (list: string): string[] => list.split(',').map((name) => name.trim())

export function switchesOf({ vertex, fragment }: Sources): string[] {
  return [...new Set([...(vertex + fragment).matchAll(DECLARATION)].flatMap(([, , list]) => namesIn(list)))]
}

/** A feature that is on stays a uniform, so that its variant still serves when it goes off. */
export function constantFor(value: unknown): Constants[number] {
  if (typeof value === 'number') return value
  return value ? undefined : false
}

export function withConstants(sources: Sources, constants: Constants): Sources {
  const switches = switchesOf(sources)
  const declare = (type: string, name: string): string => {
    const value = constants[switches.indexOf(name)]
    return value === undefined ? `uniform ${type} ${name};` : `const ${type} ${name} = ${value};`
  }
  const [vertex, fragment] = [sources.vertex, sources.fragment].map((source) =>
    source.replace(DECLARATION, (_, type: string, list: string) =>
      namesIn(list)
        .map((name) => declare(type, name))
        .join(' '),
    ),
  )
  return { vertex, fragment }
}
