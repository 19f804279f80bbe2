import { Time, type Plugin } from 'skerry/core'
import { onFieldEdit, type FieldEdit } from './field-edits.ts'

/** Ticks after which every system has run on an edit, and a frame has drawn it: more than one frame ever runs. */
const TRIAL_TICKS = 60

/** Takes back an edit that makes a system throw, such as a clip that the model lacks, so that the loop goes on. */
export const editGuard: Plugin = ({ world, schedule }) => {
  const time = world.resource(Time)
  const onTrial: FieldEdit[] = []
  let trialEnds = 0
  let isWatching = false

  function watch(_system: unknown, run: () => void): void {
    if (time.tick > trialEnds) onTrial.length = 0
    try {
      run()
    } catch (error) {
      // The latest first. If it was not the cause, the next throw takes back the one before.
      const suspect = onTrial.pop()
      if (!suspect) throw error
      suspect.takeBack(error)
    }
  }

  onFieldEdit(world, (edit) => {
    onTrial.push(edit)
    trialEnds = time.tick + TRIAL_TICKS
    if (!isWatching) schedule.wrap(watch)
    isWatching = true
  })
}
