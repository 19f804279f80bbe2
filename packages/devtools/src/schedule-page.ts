import type { Schedule, System } from 'skerry/core'
import type { FolderApi } from 'tweakpane'
import type { LivePane } from './live-pane.ts'
import { rebuilder } from './rebuilder.ts'

/** Lists the systems, each with a switch and its time, until `stop` is called. */
export function showSchedule(
  live: LivePane,
  folder: FolderApi,
  schedule: Schedule,
  onSwitch: (system: System) => void,
): { update(): void; stop(): void } {
  // By name, so that a system which is swapped for its next edit keeps its row.
  const spent = new Map<string, { milliseconds: number; runs: number }>()
  const stop = schedule.wrap(({ name }, run) => {
    const start = performance.now()
    run()
    const { milliseconds, runs } = spent.get(name) ?? { milliseconds: 0, runs: 0 }
    spent.set(name, { milliseconds: milliseconds + performance.now() - start, runs: runs + 1 })
  })
  const timings = new Map<System, HTMLElement>()
  function addRow(group: FolderApi, system: System): void {
    const isEnabled = (): boolean => schedule.isEnabled(system)
    const setEnabled = (isOn: boolean): void => {
      schedule.setEnabled(system, isOn)
      onSwitch(system)
    }
    const row = live.bind(group, system.name, isEnabled, setEnabled)
    row.classList.add('skerry-system')
    timings.set(system, row.appendChild(document.createElement('output')))
  }
  function fill(): void {
    timings.clear()
    for (const phase of new Set(schedule.systems.map(({ phase }) => phase))) {
      const group = folder.addFolder({ title: phase })
      for (const system of schedule.systems) if (system.phase === phase) addRow(group, system)
    }
  }
  const rebuild = rebuilder(folder, () => schedule.systems.map(({ name }) => name).join(), fill)
  const update = (): void => {
    rebuild()
    for (const [system, output] of timings) {
      const { milliseconds = 0, runs = 1 } = spent.get(system.name) ?? {}
      if (spent.delete(system.name) || !schedule.isEnabled(system))
        output.textContent = `${(milliseconds / runs).toFixed(2)} ms`
    }
  }
  return { update, stop }
}
