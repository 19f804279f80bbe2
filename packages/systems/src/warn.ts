import { defineResource, type World } from 'skerry/core'

const Warnings = defineResource('Warnings', () => new Set<string>(), { transient: true })

/** Writes a warning to the console, unless this world has given one on the same subject. */
export function warnOnce(world: World, subject: string, message: string): void {
  const given = world.resource(Warnings)
  if (given.has(subject)) return
  given.add(subject)
  console.warn(message)
}
