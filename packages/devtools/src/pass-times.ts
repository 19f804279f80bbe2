import type { World } from 'skerry/core'
import { PassTimes, Renderer, type PassTime } from 'skerry/render'
import type { FolderApi } from 'tweakpane'
import { rebuilder } from './rebuilder.ts'

/** Lists the frame's passes, each with its time, until `stop` is called. They are timed only while the folder is open. */
export function showPasses(folder: FolderApi, world: World): { update(): void; stop(): void } {
  const times = world.resource(PassTimes)
  const texts: Record<string, string> = {}
  let isTiming = false
  function setTiming(isWanted: boolean): void {
    if (isWanted === isTiming) return
    isTiming = isWanted
    for (const entity of world.query(Renderer)) world.set(entity, Renderer, { timePasses: isWanted })
  }
  function fill(): void {
    for (const name of times.keys()) folder.addBinding(texts, name, { readonly: true })
  }
  const rebuild = rebuilder(folder, () => [...times.keys()].join(), fill)
  function update(): void {
    setTiming(folder.expanded)
    for (const [name, time] of times) texts[name] = describe(time)
    rebuild()
  }
  return { update, stop: () => setTiming(false) }
}

function describe({ cpu, gpu }: PassTime): string {
  return gpu === undefined ? `${cpu.toFixed(2)} ms to send` : `${gpu.toFixed(2)} ms on the GPU`
}
