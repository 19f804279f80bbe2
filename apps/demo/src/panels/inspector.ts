import { Time, type Entity, type System } from 'skerry/core'
import type { FolderApi } from 'tweakpane'
import type { Session } from '../session.ts'
import { LivePane, range } from './live-pane.ts'

/** Past this many, the list is cut short, and an entity is picked by its id. */
const LISTED = 200

/** Opens the inspector in `container`, and gives a function that closes it. */
export function createInspector(session: Session, container: HTMLElement): () => void {
  const { app, world } = session
  const live = new LivePane(container, () => updates.forEach((update) => update()))
  const time = world.resource(Time)
  live.bind(
    live.pane,
    'paused',
    () => time.paused,
    (paused) => (time.paused = paused),
  )
  live.bind(
    live.pane,
    'time scale',
    () => time.scale,
    (scale) => (time.scale = scale),
    range(0, 4),
  )
  live.pane.addButton({ title: 'Step one tick' }).on('click', () => {
    time.paused = true
    app.step()
  })

  const spent = new Map<System, { milliseconds: number; runs: number }>()
  const stopTiming = app.schedule.wrap((system, run) => {
    const start = performance.now()
    run()
    const { milliseconds, runs } = spent.get(system) ?? { milliseconds: 0, runs: 0 }
    spent.set(system, { milliseconds: milliseconds + performance.now() - start, runs: runs + 1 })
  })
  const [entities, schedule] = live.pane.addTab({ pages: [{ title: 'Entities' }, { title: 'Schedule' }] }).pages
  const updates = [
    showEntities(live, entities.addFolder({ title: 'Entity' }), session),
    showSchedule(live, schedule.addFolder({ title: 'Systems, in order' }), session, spent),
  ]
  updates.forEach((update) => update())
  return () => {
    stopTiming()
    live.dispose()
  }
}

/** Gives a function that fills a folder afresh whenever `signature` has changed. */
function rebuilder(folder: FolderApi, signature: () => string, fill: () => void): () => void {
  let shown: string | undefined
  return () => {
    if (shown === (shown = signature())) return
    for (const child of [...folder.children]) child.dispose()
    fill()
  }
}

function showSchedule(
  live: LivePane,
  folder: FolderApi,
  { app: { schedule } }: Session,
  spent: Map<System, { milliseconds: number; runs: number }>,
): () => void {
  const timings = new Map<System, HTMLElement>()
  const rebuild = rebuilder(
    folder,
    () => String(schedule.systems.length),
    () => {
      for (const phase of new Set(schedule.systems.map(({ phase }) => phase))) {
        const group = folder.addFolder({ title: phase })
        for (const system of schedule.systems.filter((system) => system.phase === phase)) {
          const row = live.bind(
            group,
            system.name,
            () => schedule.isEnabled(system),
            (on) => schedule.setEnabled(system, on),
          )
          row.classList.add('system')
          timings.set(system, row.appendChild(document.createElement('output')))
        }
      }
    },
  )
  return () => {
    rebuild()
    for (const [system, output] of timings) {
      const { milliseconds = 0, runs = 1 } = spent.get(system) ?? {}
      if (spent.delete(system) || !schedule.isEnabled(system))
        output.textContent = `${(milliseconds / runs).toFixed(2)} ms`
    }
  }
}

function showEntities(live: LivePane, folder: FolderApi, { world }: Session): () => void {
  let chosen: Entity = world.entities()[0]
  const listed = (): Entity[] => world.entities().slice(0, LISTED)
  const nameOf = (entity: Entity): string => {
    const names = world.componentsOf(entity).map(({ name }) => name)
    return `${entity}: ${
      names
        .filter((name) => !['Transform', 'Interpolated', 'Saved'].includes(name))
        .slice(0, 2)
        .join(', ') || names.join(', ')
    }`
  }
  const components = (): ReturnType<typeof world.componentsOf> =>
    world.exists(chosen) ? world.componentsOf(chosen) : []
  const signature = (): string =>
    JSON.stringify([listed().map(nameOf), world.exists(chosen) && world.ref(chosen), components().length])
  return rebuilder(folder, signature, () => {
    const options = listed().map((entity) => ({ text: nameOf(entity), value: entity }))
    live.bind(
      folder,
      'entity',
      () => chosen,
      (entity) => (chosen = entity),
      world.entities().length > LISTED ? { step: 1 } : { options },
    )
    for (const component of components()) {
      const fields = folder.addFolder({ title: component.name, expanded: component.name !== 'Interpolated' })
      for (const name of Object.keys(component.defaults)) live.bindField(fields, world, chosen, component, name)
    }
  })
}
