import { first } from '@skerry/systems/internal'
import { defineSystem, Input, Time, type Plugin } from 'skerry/core'
import { MouseLookSystem } from 'skerry/systems'
import { Controls, type ControlSettings } from './controls.ts'
import { pollGamepad } from './gamepad.ts'
import { Holds } from './holds.ts'
import { listenToKeys } from './keyboard.ts'
import { listenToPointer } from './pointer.ts'

export function browserInput(canvas: HTMLCanvasElement): Plugin {
  return (app) => {
    const { world } = app
    const input = world.resource(Input)
    const holds = new Holds(input)
    const settings: ControlSettings = () => first(world, Controls) ?? Controls.defaults
    const listening = new AbortController()
    app.onDispose(() => listening.abort())
    world.spawn(Controls)
    listenToKeys(holds, settings, listening.signal)
    listenToPointer(canvas, input, holds, settings, listening.signal)
    app.add(
      defineSystem({
        name: 'GamepadSystem',
        phase: 'input',
        before: [MouseLookSystem],
        run: () => pollGamepad(input, holds, settings().buttons, world.resource(Time).frameDelta),
      }),
    )
  }
}
