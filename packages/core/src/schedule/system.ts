import type { Component } from '../ecs/component.ts'
import { expectComponent } from '../ecs/structure.ts'
import type { World } from '../ecs/world.ts'

/** A frame runs `input`, then the three tick phases zero or more times at 60 Hz, then `preRender` and `render`. */
export const PHASES = ['input', 'preTick', 'tick', 'postTick', 'preRender', 'render'] as const
export type Phase = (typeof PHASES)[number]

export interface SystemOptions {
  name: string
  /** Defaults to `tick`. */
  phase?: Phase
  /** Systems that this one runs before, where the app has them. */
  before?: readonly System[]
  /** Systems that this one runs after, where the app has them. */
  after?: readonly System[]
  run(world: World): void
}

export type System = Readonly<Required<SystemOptions>>

export interface ConditionalSystemOptions extends SystemOptions {
  /** Asked before each run. While it says no, the system is passed over. */
  when?(world: World): boolean
  /** Before each run, the entities that have these components are held to their fields' rules, and to those of what they require. */
  checks?: readonly Component[]
  /**
   * Runs before each tick, and in a frame that has none, as while the game is paused. It is for putting in place what has
   * just been spawned. Running it twice must be the same as running it once.
   */
  settle?(world: World): void
  /** Runs when the system is added to an app, as to add hooks. What it returns runs when the system is taken out. */
  setup?(world: World): (() => void) | void
  /**
   * Promises that it calls `world.touch` for whatever it moves or reshapes through a column. After any other system,
   * collisions and rays must compare every collider with what they last saw.
   */
  touches?: boolean
}

/** Defines a system, which with a `when` runs only while that holds. */
export function defineSystem(options: ConditionalSystemOptions): System
export function defineSystem(input: SystemOptions): System
export function defineSystem(options: ConditionalSystemOptions): System & ConditionalSystemOptions {
  const { name, phase = 'tick', before = [], after = [], when, checks = [], settle, setup, touches, run } = options
  if (!name || typeof run !== 'function') throw new Error('A system needs a name and a run function.')
  if (!PHASES.includes(phase)) throw new Error(`${name} has the phase "${phase}". Use one of: ${PHASES.join(', ')}.`)
  if (![...before, ...after].every((other) => typeof other?.run === 'function'))
    throw new Error(`${name} has something in before or after that is not a system. Name systems by reference.`)
  if (when !== undefined && typeof when !== 'function')
    throw new Error(`${name}'s when must be a function, as in when: (world) => world.resource(Game).playing.`)
  for (const component of checks) expectComponent(component)
  return { name, phase, before, after, when, checks, settle, setup, touches, run }
}
