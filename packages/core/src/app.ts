import { World } from './ecs/world.ts'
import { Input } from './input.ts'
import { Schedule } from './schedule/schedule.ts'
import type { System } from './schedule/system.ts'
import { TICK_SECONDS, Time } from './schedule/time.ts'
import { beginMotion, endMotion } from './transform/interpolation.ts'

/** A plugin is a function of the app: it adds systems, spawns entities and sets resources. */
export type Plugin = (app: App) => void

/** Seconds. A longer frame drops time, or catching up would make the next frame longer still. */
const MAX_CATCH_UP = 0.25
/** Ticks. Forgives rounding, so that four frames of 1/240 s are always one tick. */
const ROUNDING = 1e-6

export class App {
  readonly world = new World()
  readonly schedule = new Schedule()
  #cleanups: (() => void)[] = []
  #ticksOwed = 0
  #disposed = false

  add(...parts: (System | Plugin)[]): this {
    this.#expectAlive()
    for (const part of parts) {
      if (typeof part === 'function') {
        if (typeof part(this) === 'function')
          throw new Error(`${part.name} makes a plugin, but is not one. Call it: ${part.name}().`)
      } else if (typeof part?.run === 'function') this.schedule.add(part)
      else if (Array.isArray(part))
        throw new Error('Expected a system or a plugin, but got a list. Spread it with three dots.')
      else
        throw new Error(`Expected a system or a plugin, but got ${part?.name ?? part}. Components go to world.spawn.`)
    }
    return this
  }

  /** Runs one frame, `seconds` of real time after the last. */
  update(seconds: number): void {
    this.#expectAlive()
    if (!(seconds >= 0)) throw new Error(`app.update needs the seconds since the last frame, but got ${seconds}.`)
    const time = this.world.resource(Time)
    if (!(time.scale >= 0 && time.scale < Infinity))
      throw new Error(`Time.scale must be 0 or more, but is ${time.scale}.`)
    if (time.paused) return this.#frame(seconds, 0, 1)
    this.#ticksOwed += (Math.min(seconds, MAX_CATCH_UP) * time.scale) / TICK_SECONDS
    const ticks = Math.floor(this.#ticksOwed + ROUNDING)
    this.#ticksOwed -= ticks
    this.#frame(seconds, ticks, Math.max(0, this.#ticksOwed))
  }

  /** Runs frames of exactly one tick each, paused or not. */
  step(ticks = 1): void {
    this.#expectAlive()
    if (!(ticks >= 0 && ticks < Infinity)) throw new Error(`step needs a number of ticks, but got ${ticks}.`)
    for (let tick = 0; tick < ticks && !this.#disposed; tick++) this.#frame(TICK_SECONDS, 1, 1)
  }

  /** Registers work for `dispose`, which runs the last one first. */
  onDispose(cleanup: () => void): void {
    this.#cleanups.push(cleanup)
  }

  dispose(): void {
    this.#disposed = true
    for (const cleanup of this.#cleanups.splice(0).reverse()) cleanup()
    this.schedule.clear()
    this.world.clear()
  }

  #frame(seconds: number, ticks: number, alpha: number): void {
    const { world, schedule } = this
    const time = world.resource(Time)
    time.frameDelta = seconds
    schedule.run('input', world)
    for (let tick = 0; tick < ticks; tick++) this.#tick()
    time.alpha = alpha
    schedule.run('preRender', world)
    schedule.run('render', world)
    world.resource(Input).endFrame()
    if (ticks > 0) world.events.expire()
  }

  #tick(): void {
    const { world, schedule } = this
    const time = world.resource(Time)
    time.elapsed = ++time.tick * TICK_SECONDS
    beginMotion(world)
    schedule.run('preTick', world)
    schedule.run('tick', world)
    schedule.run('postTick', world)
    endMotion(world)
    world.resource(Input).endTick()
  }

  #expectAlive(): void {
    if (this.#disposed) throw new Error('This app has been disposed. Make a new one with createApp.')
  }
}

export function createApp(parts: readonly (System | Plugin)[] = []): App {
  if (!Array.isArray(parts)) throw new Error('createApp takes one list, as in createApp([sea(), sky()]).')
  const app = new App()
  try {
    return app.add(...parts)
  } catch (error) {
    app.dispose()
    throw error
  }
}
