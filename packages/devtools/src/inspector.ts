import { Time, type App } from 'skerry/core'
import { showEntities } from './entities-page.ts'
import { LivePane, type LivePaneOptions } from './live-pane.ts'
import type { RecordControl } from './record-control.ts'
import { showSchedule } from './schedule-page.ts'

/** Opens the inspector in `container`, and gives a function that closes it. */
export function openInspector(
  app: App,
  container: HTMLElement,
  recording: RecordControl,
  onError: LivePaneOptions['onError'],
): () => void {
  const live = new LivePane(container, { onRefresh: update, onError })
  addClockControls(live, app)
  const record = live.pane.addButton({ title: recording.label }).on('click', () => {
    recording.press()
    record.title = recording.label
    // Or the first jump would press it again.
    record.element.querySelector('button')?.blur()
  })
  const { pages } = live.pane.addTab({ pages: [{ title: 'Entities' }, { title: 'Schedule' }] })
  const updateEntities = showEntities(live, pages[0].addFolder({ title: 'Entity' }), app.world)
  const schedule = showSchedule(live, pages[1].addFolder({ title: 'Systems, in order' }), app.schedule)

  function update(): void {
    record.title = recording.label
    updateEntities()
    schedule.update()
  }

  update()
  return () => {
    schedule.stop()
    live.dispose()
  }
}

function addClockControls(live: LivePane, app: App): void {
  const time = app.world.resource(Time)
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
    { min: 0, max: 4, step: 0.01 },
  )
  live.pane.addButton({ title: 'Step one tick' }).on('click', () => {
    time.paused = true
    app.step()
  })
}
