import type { World } from 'skerry/core'
import { GpuTimer } from '../gpu/timer.ts'
import { PassTimes } from './stats.ts'

/** Runs a frame's passes, and fills the PassTimes resource. */
export class PassTimer extends GpuTimer {
  runAll<Pass extends { name: string }>(world: World, passes: readonly Pass[], run: (pass: Pass) => void): void {
    const times = world.resource(PassTimes)
    const last = new Map(times)
    times.clear()
    for (const pass of passes) {
      const start = performance.now()
      this.time(pass.name, () => run(pass))
      times.set(pass.name, { cpu: performance.now() - start, gpu: last.get(pass.name)?.gpu })
    }
    this.collect((name, milliseconds) => {
      const time = times.get(name)
      if (time) time.gpu = milliseconds
    })
  }
}
