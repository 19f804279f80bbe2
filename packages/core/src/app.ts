import type { Component } from './ecs/component.ts'
import { describe } from './ecs/definitions.ts'
import { World } from './ecs/world.ts'
import { Input } from './input.ts'
import { warnOfIdleComponents } from './schedule/idle-components.ts'
import { Schedule } from './schedule/schedule.ts'
import type { Phase, System } from './schedule/system.ts'
import { Owed, TICK_SECONDS, Time } from './schedule/time.ts'
import { beginMotion, endMotion } from './transform/interpolation.ts'

/** A plugin is a function of the app: it adds systems, spawns entities and sets resources. */
export type Plugin = (app: App) => void

/** Seconds. A longer frame drops time, or catching up would make the next frame longer still. */
const MAX_CATCH_UP = 0.25
/** Ticks. Forgives rounding, so that four frames of 1/240 s are always one tick. */
const ROUNDING = 1e-6

/** All that real time decides about a frame. With the input, it is what a recording keeps. */
export interface FramePlan {
  seconds: number
  ticks: number
  alpha: number
  /** By `update` with the clock going, by `update` with it stopped, or by `step`. */
  mode: 'play' | 'pause' | 'step'
}

export interface FrameObserver {
  before?(plan: FramePlan): void
  /** The frame had to wait for something, and has run only this many of its ticks. */
  cutShort?(ticks: number): void
  after?(): void
}

const apps = new WeakMap<World, App>()

export function appOf(world: World): App {
  return apps.get(world)!
}

export class App {
  readonly world = new World()
  readonly schedule = new Schedule()
  /** @internal Polled before each frame, to write the Input. */
  readonly devices = new Set<(seconds: number) => void>()
  /** @internal Asked before each tick. One that gives a reason holds the tick back. */
  readonly gates = new Set<() => string | undefined>()
  /** @internal */
  readonly frameObservers = new Set<FrameObserver>()
  /** @internal */
  hasRun = false
  readonly #settled = new Set<Component>()
  #cleanups: (() => void)[] = []
  #disposed = false

  /** @internal */
  constructor() {
    apps.set(this.world, this)
    // These are held on to, so a rollback must never find them missing and make new ones.
    this.world.resource(Time)
    this.world.resource(Input)
  }

  add(...parts: (System | Plugin)[]): this {
    this.#expectAlive()
    for (const part of parts) {
      if (typeof part === 'function') {
        if (typeof part(this) === 'function')
          throw new Error(`${part.name} makes a plugin, but is not one. Call it: ${part.name}().`)
      } else if (typeof part?.run === 'function') {
        this.schedule.add(part)
        this.schedule.setUp(this.world)
        this.world.queries.changes.expectNewReader()
      } else if (Array.isArray(part))
        throw new Error('Expected a system or a plugin, but got a list. Spread it with three dots.')
      else
        throw new Error(`Expected a system or a plugin, but got ${part?.name ?? part}. Components go to world.spawn.`)
    }
    return this
  }

  /** Takes systems out. One that the app does not have is left alone. */
  remove(...systems: System[]): this {
    for (const system of systems) expectSystem('remove', system)
    for (const system of systems) {
      const reader = this.schedule.remove(system)
      if (reader) this.world.events.forget(reader)
      this.world.queries.changes.forget((other) => other === reader)
    }
    this.schedule.setUp(this.world)
    return this
  }

  /** Puts `next` in the place of `system`: in the order, in others' before and after, and in what it has yet to read. */
  replace(system: System, next: System): this {
    this.#expectAlive()
    for (const each of [system, next]) expectSystem('replace', each)
    this.schedule.replace(system, next)
    this.schedule.setUp(this.world)
    return this
  }

  /** Runs one frame, `seconds` of real time after the last. */
  update(seconds: number): void {
    this.#expectAlive()
    if (!(seconds >= 0)) throw new Error(`app.update needs the seconds since the last frame, but got ${seconds}.`)
    const time = this.world.resource(Time)
    if (!(time.scale >= 0 && time.scale < Infinity))
      throw new Error(`Time.scale must be 0 or more, but is ${time.scale}.`)
    for (const poll of this.devices) poll(seconds)
    if (time.paused) return this.runFrame({ seconds, ticks: 0, alpha: 1, mode: 'pause' })
    const owed = this.world.resource(Owed)
    owed.ticks += (Math.min(seconds, MAX_CATCH_UP) * time.scale) / TICK_SECONDS
    const ticks = Math.floor(owed.ticks + ROUNDING)
    owed.ticks -= ticks
    this.runFrame({ seconds, ticks, alpha: Math.max(0, owed.ticks), mode: time.scale > 0 ? 'play' : 'pause' }, true)
  }

  /** Runs frames of exactly one tick each, paused or not. */
  step(ticks = 1): void {
    this.#expectAlive()
    if (!(ticks >= 0 && ticks < Infinity)) throw new Error(`step needs a number of ticks, but got ${ticks}.`)
    for (let tick = 0; tick < ticks && !this.#disposed; tick++) {
      for (const poll of this.devices) poll(TICK_SECONDS)
      this.runFrame({ seconds: TICK_SECONDS, ticks: 1, alpha: 1, mode: 'step' })
    }
  }

  /** Registers work for `dispose`, which runs the last one first. */
  onDispose(cleanup: () => void): void {
    this.#cleanups.push(cleanup)
  }

  dispose(): void {
    this.#disposed = true
    for (const cleanup of this.#cleanups.splice(0).reverse()) cleanup()
    this.schedule.clear()
    this.schedule.setUp(this.world)
    this.world.clear()
  }

  /** @internal */
  runFrame(plan: FramePlan, mayWait = false): void {
    this.#expectAlive()
    for (const observer of this.frameObservers) observer.before?.(plan)
    const { world } = this
    warnOfIdleComponents(world, this.schedule, this.#settled)
    const time = world.resource(Time)
    const input = world.resource(Input)
    this.hasRun = true
    world.unreportedWrites++
    time.frameDelta = plan.seconds
    if (plan.mode === 'play') input.dropStalePresses()
    this.#runPerFrame('input')
    let ticks = 0
    for (; ticks < plan.ticks && this.#mayTick(mayWait); ticks++) this.#tick()
    if (ticks < plan.ticks) for (const observer of this.frameObservers) observer.cutShort?.(ticks)
    if (ticks === 0) this.schedule.settle(world)
    time.alpha = ticks < plan.ticks ? 1 : plan.alpha
    this.#runPerFrame('preRender')
    this.#runPerFrame('render')
    input.endFrame(plan.mode === 'pause')
    world.events.endFrame()
    if (ticks > 0) world.queries.changes.everyReaderHasRun()
    for (const observer of this.frameObservers) observer.after?.()
  }

  #mayTick(mayWait: boolean): boolean {
    for (const gate of this.gates) {
      const reason = gate()
      if (reason && mayWait) return false
      if (reason) throw new Error(`Tick ${this.world.resource(Time).tick + 1} cannot run: ${reason}`)
    }
    return true
  }

  #runPerFrame(phase: Phase): void {
    const input = this.world.resource(Input)
    input.perFrame = true
    try {
      this.schedule.run(phase, this.world)
    } finally {
      input.perFrame = false
    }
  }

  #tick(): void {
    const { world, schedule } = this
    schedule.settle(world)
    const time = world.resource(Time)
    time.elapsed = ++time.tick * TICK_SECONDS
    world.events.beginTick()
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

export function expectApp(caller: string, app: App): void {
  if (!(app instanceof App)) throw new Error(`${caller} takes an app first: what createApp returns, or testApp's app.`)
}

function expectSystem(method: string, system: System): void {
  if (typeof system?.run === 'function') return
  const advice = typeof system === 'function' ? " A plugin's systems are listed in app.schedule.systems." : ''
  throw new Error(`app.${method} takes systems, but got ${describe(system)}.${advice}`)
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
