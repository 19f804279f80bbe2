import type { App } from '../app.ts'
import { Time } from '../schedule/time.ts'
import { digest, type Digest } from '../state/checksum.ts'
import { restore, snapshot } from '../state/snapshot.ts'

/** The world as one run of a system left it. */
interface Step {
  system: string
  tick: number
  parts: Digest
}

const ADVICE =
  'Look for Math.random(), Date.now(), or state kept in a closure or a module. ' +
  'Use world.resource(Random), world.resource(Time), and a component or a resource instead.'

/** Runs some ticks, rolls back and runs them again. Throws at the first system that does otherwise the second time. */
export function expectDeterministic(app: App, ticks: number, runAgain: (run: () => void) => void): void {
  const moment = snapshot(app.world)
  const first = trace(app, ticks)
  restore(app.world, moment)
  let second: Step[] = []
  runAgain(() => (second = trace(app, ticks)))

  for (let at = 0; at < Math.max(first.length, second.length); at++) {
    const one = first.at(at)
    const other = second.at(at)
    if (!one || !other || one.system !== other.system || one.tick !== other.tick) {
      const { system, tick } = ranOnlyOnce(first.slice(at), second.slice(at))
      throw new Error(`${system} is not deterministic: in tick ${tick}, it ran in only one of two runs. ${ADVICE}`)
    }
    const part = [...one.parts.keys(), ...other.parts.keys()].find(
      (name) => one.parts.get(name) !== other.parts.get(name),
    )
    if (part)
      throw new Error(
        `${one.system} is not deterministic: in tick ${one.tick}, ${part} came out differently after a rollback. ${ADVICE}`,
      )
  }
}

function trace(app: App, ticks: number): Step[] {
  const steps: Step[] = []
  const stop = app.schedule.wrap((system, run) => {
    run()
    steps.push({ system: system.name, tick: app.world.resource(Time).tick, parts: digest(app.world) })
  })
  try {
    app.step(ticks)
  } finally {
    stop()
  }
  return steps
}

/** Of the steps at which two runs part ways, the one that the other run lacks. */
function ranOnlyOnce(first: Step[], second: Step[]): Step {
  const [one] = first
  const isInBoth = one && second.some(({ system, tick }) => system === one.system && tick === one.tick)
  return one && !isInBoth ? one : second[0]
}
