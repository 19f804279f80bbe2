import type { App } from 'skerry/core'
import type { ClockControls } from './clock-controls.ts'
import { showEntities } from './entities-page.ts'
import { LivePane, type LivePaneOptions } from './live-pane.ts'
import { addOverlaySwitches } from './overlay.ts'
import { showPasses } from './pass-times.ts'
import type { RecordControl } from './record-control.ts'
import { showSchedule } from './schedule-page.ts'

export interface InspectorParts extends Pick<LivePaneOptions, 'onError'> {
  clock: ClockControls
  recording: RecordControl
}

/** Opens the inspector in `container`, and gives a function that closes it. */
export function openInspector(
  app: App,
  container: HTMLElement,
  { clock, recording, onError }: InspectorParts,
): () => void {
  const live = new LivePane(container, { onRefresh: update, onError })
  clock.addTo(live)
  const record = live.pane.addButton({ title: recording.label }).on('click', () => {
    recording.press()
    record.title = recording.label
    // Or the first jump would press it again.
    record.element.querySelector('button')?.blur()
  })
  addOverlaySwitches(live, app.world)
  const { pages } = live.pane.addTab({ pages: [{ title: 'Entities' }, { title: 'Schedule' }] })
  const updateEntities = showEntities(live, pages[0].addFolder({ title: 'Entity' }), app.world)
  const passes = showPasses(pages[1].addFolder({ title: 'Passes of the frame', expanded: false }), app.world)
  const systems = pages[1].addFolder({ title: 'Systems, in order' })
  const schedule = showSchedule(live, systems, app.schedule, ({ name }) =>
    recording.noteUnrecorded(`your switching of ${name}`),
  )

  function update(): void {
    record.title = recording.label
    updateEntities()
    schedule.update()
    passes.update()
  }

  update()
  return () => {
    schedule.stop()
    passes.stop()
    live.dispose()
  }
}
