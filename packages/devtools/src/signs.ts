import { defineSystem, type System } from 'skerry/core'
import type { ClockControls } from './clock-controls.ts'
import type { RecordControl } from './record-control.ts'

interface Watched {
  clock: ClockControls
  recording: RecordControl
  isInspectorOpen(): boolean
}

/** Shows what must be known with the inspector closed too: a pause that it left, and a recording that will not replay. */
export function signSystem(container: HTMLElement, { clock, recording, isInspectorOpen }: Watched): System {
  const warning = Object.assign(document.createElement('p'), { role: 'status', hidden: true })
  const resume = Object.assign(document.createElement('button'), { textContent: 'Paused. Resume', hidden: true })
  resume.addEventListener('click', () => clock.resume())
  container.append(warning, resume)
  return defineSystem({
    name: 'InspectorSignSystem',
    phase: 'input',
    run() {
      resume.hidden = !clock.isHolding() || isInspectorOpen()
      warning.hidden = !recording.warning
      if (warning.textContent !== recording.warning) warning.textContent = recording.warning
    },
  })
}
