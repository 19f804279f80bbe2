import { defineResource } from './ecs/resource.ts'
import type { Rewindable } from './state/rewindable.ts'

export interface RandomNumbers {
  /** From 0 up to, but not including, 1. */
  next(): number
  /** From `min` up to, but not including, `max`. */
  range(min: number, max: number): number
  /** A whole number from 0 to `count` - 1. */
  integer(count: number): number
}

/** The same seeds give the same numbers on every machine. Pass several, such as a seed and a cell, for a stream each. */
export function createRandom(...seeds: number[]): RandomNumbers {
  let state = stateFor(seeds)
  const next = (): number => scramble((state = (state + STEP) | 0)) / 2 ** 32
  const stream: RandomNumbers & Rewindable<number> = {
    next,
    range: (min, max) => min + (max - min) * next(),
    integer: (count) => Math.floor(next() * count),
    captureState: () => state | 0,
    restoreState: (captured) => void (state = captured),
  }
  streams.add(stream)
  return stream
}

/** Gives a function whose result is like `createRandom`'s, and is good until the next call. It is for millions of cells. */
export function reusedRandom(): (...seeds: number[]) => RandomNumbers {
  const stream = createRandom() as RandomNumbers & Rewindable<number>
  return (...seeds) => {
    stream.restoreState(stateFor(seeds))
    return stream
  }
}

function stateFor(seeds: number[]): number {
  let state = 0
  for (const seed of seeds)
    state = scramble(scramble(state + (seed | 0) + STEP) + ((seed / 2 ** 32) | 0) + (seed % 1) * 2 ** 31)
  return state | 0
}

const streams = new WeakSet<object>()

/** Whether `createRandom` made this, and its state is therefore one number. */
export function isRandomStream(value: object): value is RandomNumbers & Rewindable<number> {
  return streams.has(value)
}

/** The world's own stream. To seed it: `world.setResource(Random, createRandom(seed))`. */
export const Random = defineResource('Random', () => createRandom(0))

/** 2^32 over the golden ratio: a Weyl sequence that visits every 32-bit state. */
const STEP = 0x9e3779b9

/** MurmurHash3's 32-bit finaliser. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35)
  return (value ^ (value >>> 16)) >>> 0
}
