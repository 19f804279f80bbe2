import { createApp, type App, type Plugin } from '../app.ts'
import type { EventType } from '../ecs/events.ts'
import type { World } from '../ecs/world.ts'
import { Input, type InputState } from '../input.ts'
import { defineSystem, type System } from '../schedule/system.ts'
import { expectDeterministic } from './determinism.ts'
import { findNaN } from './find-nan.ts'

export interface TestApp {
  app: App
  world: World
  input: InputState
  /** Runs this many ticks. 60 are one second. */
  step(ticks?: number): void
  /** Runs ticks until a condition holds, and gives how many. It throws after `mostTicks`, which defaults to a minute's. */
  stepUntil(condition: () => boolean, mostTicks?: number): number
  /** A list that collects every event of this type from now on. */
  record<Payload>(type: EventType<Payload>): Payload[]
  /** Runs this many ticks twice, with a rollback between, and throws with the first system and field that differ. */
  checkDeterminism(ticks?: number): void
}

/** The real app, without a screen, plus a check that names the first system to write a NaN. */
export function testApp(...parts: (System | Plugin)[]): TestApp {
  const app = createApp(parts)
  const { world } = app
  let isRerun = false

  app.schedule.wrap((_system, run) => {
    run()
    const field = findNaN(world)
    if (field) throw new Error(`it left NaN in ${field}. Look for 0 / 0, or arithmetic on undefined.`)
  })

  return {
    app,
    world,
    input: world.resource(Input),
    step(ticks = 1) {
      const field = findNaN(world)
      if (field) throw new Error(`${field} is NaN before any system has run. Check what the test set.`)
      app.step(ticks)
    },
    stepUntil(condition, mostTicks = 3600) {
      for (let ticks = 0; ; ticks++) {
        if (condition()) return ticks
        if (ticks >= mostTicks) throw new Error(`After ${mostTicks} ticks, this still does not hold: ${condition}`)
        app.step()
      }
    },
    record<Payload>(type: EventType<Payload>) {
      const seen: Payload[] = []
      const run = (): void => {
        const events = world.read(type)
        if (!isRerun) seen.push(...events)
      }
      app.add(defineSystem({ name: `Record${type.name}System`, phase: 'render', run }))
      return seen
    },
    checkDeterminism(ticks = 60) {
      expectDeterministic(app, ticks, (run) => {
        isRerun = true
        try {
          run()
        } finally {
          isRerun = false
        }
      })
    },
  }
}
