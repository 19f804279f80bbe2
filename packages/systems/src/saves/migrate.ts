import type { WorldFile } from './contents.ts'

/** The first entry turns a file of version 1 into one of version 2, and so on. */
const MIGRATIONS: ((file: WorldFile) => WorldFile)[] = [
  // Version 1 has no order, clock, random state or resources. Loading one leaves those as they are.
  (file) => ({ ...file, resources: {} }),
  // Version 2 has no events. It holds lists in place, which the decoder reads as they are.
  (file) => ({ ...file, events: {} }),
  // Version 3 has no state of the physics solver, so its bodies go on from their components.
  (file) => file,
]

export const VERSION = MIGRATIONS.length + 1

export function migrate(json: unknown, version: number): WorldFile {
  return MIGRATIONS.slice(version - 1).reduce((file, migration) => migration(file), json as WorldFile)
}
