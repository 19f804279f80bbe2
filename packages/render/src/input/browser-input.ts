import { Input, Transient, type Plugin } from 'skerry/core'
import { first } from 'skerry/systems'
import { listenToButtons } from './buttons.ts'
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
    world.spawn(Transient, Controls)
    listenToKeys(holds, settings, listening.signal)
    listenToPointer(canvas, input, holds, settings, listening.signal)
    listenToButtons(holds, listening.signal)
    let wasRestored = false
    world.onRestore(() => (wasRestored = true))
    app.devices.add((seconds) => {
      if (wasRestored) holds.catchUp()
      wasRestored = false
      pollGamepad(input, holds, settings().buttons, seconds)
    })
  }
}
