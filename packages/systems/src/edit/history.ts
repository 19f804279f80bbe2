import type { World } from 'skerry/core'
import { first } from '../first.ts'
import type { Ground } from '../terrain/ground.ts'
import { CHUNK, chunkArea, type SparseLayer } from '../terrain/sparse-layer.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'

/** A chunk as it is on the other side of a step. Undo and redo both swap it with the ground's. */
interface Swap {
  layer: SparseLayer
  x: number
  z: number
  values: Float32Array | undefined
}

const CHUNK_BYTES = CHUNK * CHUNK * 4

class History {
  readonly done: Swap[][] = []
  readonly undone: Swap[][] = []
  /** Rises with every change. */
  revision = 0
  readonly #ground: Ground
  /** The stroke that the last step belongs to, while it may still add to it, and the chunks that it has made its own. */
  #open: { stroke: object; owned: Set<Float32Array> } | undefined

  constructor(ground: Ground) {
    this.#ground = ground
  }

  get bytes(): number {
    return [...this.done, ...this.undone].reduce((sum, step) => sum + step.length * CHUNK_BYTES, 0)
  }

  /** A chunk's values for a stroke to write to. The first time, the old ones are set aside. */
  writable(stroke: object, layer: SparseLayer, x: number, z: number): Float32Array {
    this.revision++
    // Strokes that take turns get a step for each turn, which keeps every step exact.
    if (this.#open?.stroke !== stroke) {
      this.#open = { stroke, owned: new Set() }
      this.done.push([])
      this.undone.length = 0
    }
    const old = layer.chunk(x, z)?.values
    if (old && this.#open.owned.has(old)) return old
    const values = old?.slice() ?? new Float32Array(CHUNK * CHUNK).fill(NaN)
    this.done.at(-1)!.push({ layer, x, z, values: old })
    this.#open.owned.add(values)
    layer.put(x, z, values)
    return values
  }

  /** Forgets the oldest steps until the rest fit. The latest is always kept. */
  trim(megabytes: number): void {
    for (let bytes = this.bytes; bytes > megabytes * 1e6 && this.done.length > 1;)
      bytes -= this.done.shift()!.length * CHUNK_BYTES
  }

  move(from: Swap[][], to: Swap[][]): boolean {
    const step = from.pop()
    if (!step) return false
    for (const swap of step) {
      const { layer, x, z, values } = swap
      swap.values = layer.chunk(x, z)?.values
      layer.put(x, z, values)
      this.#ground.edits.add(chunkArea(x, z))
    }
    to.push(step)
    this.#open = undefined
    this.revision++
    return true
  }
}

const histories = new WeakMap<Ground, History>()

export function historyOf(ground: Ground): History {
  if (!histories.has(ground)) histories.set(ground, new History(ground))
  return histories.get(ground)!
}

export function trimHistory(world: World, ground: Ground): void {
  historyOf(ground).trim((first(world, Terrain) ?? Terrain.defaults).undoMemory)
}

function current(world: World): History | undefined {
  const ground = groundOf(world)
  return ground && historyOf(ground)
}

/** Takes back the last stroke, bit for bit. Returns false if there is none. */
export function undo(world: World): boolean {
  const history = current(world)
  return history?.move(history.done, history.undone) ?? false
}

export function redo(world: World): boolean {
  const history = current(world)
  return history?.move(history.undone, history.done) ?? false
}

export interface EditState {
  undoSteps: number
  redoSteps: number
  /** What the history holds, at most. */
  bytes: number
  /** Changes with every stroke, undo and redo on this terrain: keep it to tell whether there is anything to save. */
  revision: number
}

export function editState(world: World): EditState {
  const { done = [], undone = [], bytes = 0, revision = 0 } = current(world) ?? {}
  return { undoSteps: done.length, redoSteps: undone.length, bytes, revision }
}
