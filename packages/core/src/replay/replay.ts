import { expectApp, type App } from '../app.ts'
import { Input } from '../input.ts'
import { Time } from '../schedule/time.ts'
import { adoptStart } from './adopt-start.ts'
import { expectIntact, type FrameSettings, type RecordedFrame, type Recording } from './recording.ts'
import type { Start } from './start.ts'

/** Runs a recording's frames at once, in an app that was made as the recorded one was. It needs no screen. */
export function replay(app: App, recording: Recording): void {
  expectApp('replay', app)
  const time = app.world.resource(Time)
  const input = app.world.resource(Input)
  try {
    expectIntact(recording)
    if (recording.start) adoptStart(app, recording.start as Start)
    if (time.tick !== recording.firstTick)
      throw new Error(
        `it begins at tick ${recording.firstTick}, but this app is at tick ${time.tick}. Use a fresh app.`,
      )
  } catch (cause) {
    throw new Error(`Cannot replay the recording: ${(cause as Error).message}`, { cause })
  }

  let settings = {} as FrameSettings
  for (const { input: recorded, repeat = 0, ...news } of recording.frames as RecordedFrame[]) {
    settings = { ...settings, ...news }
    const { paused, scale, ...plan } = settings
    if (recorded) input.restoreState(recorded)
    for (let frame = 0; frame <= repeat; frame++) {
      Object.assign(time, { paused, scale })
      app.runFrame(plan)
    }
  }
  input.restoreState(recording.lastInput)
}
