import { PHASES, type System } from './system.ts'

/**
 * Sorts systems by phase, then by before and after. Ties run as they were added.
 * `current` gives the system that now stands for one which may have been replaced.
 */
export function orderSystems(systems: readonly System[], current: (system: System) => System): System[] {
  const names = (list: readonly System[], system: System): boolean => list.some((other) => current(other) === system)
  const rank = (system: System): number => PHASES.indexOf(system.phase)
  const ordered = new Set<System>()

  function place(system: System, path: System[]): void {
    if (ordered.has(system)) return
    if (path.includes(system)) {
      const loop = [...path.slice(path.indexOf(system)), system].map(({ name }) => name)
      throw new Error(`Ordering loop: ${loop.join(' after ')}. Remove one before/after.`)
    }
    for (const earlier of systems) {
      if (!names(system.after, earlier) && !names(earlier.before, system)) continue
      if (rank(earlier) > rank(system))
        throw new Error(
          `${system.name} (${system.phase}) cannot run after ${earlier.name} (${earlier.phase}), whose phase is later. ` +
            'Change a phase, or remove the before/after.',
        )
      place(earlier, [...path, system])
    }
    ordered.add(system)
  }

  for (const system of systems.toSorted((a, b) => rank(a) - rank(b))) place(system, [])
  return [...ordered]
}
