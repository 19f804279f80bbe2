import { defineResourceWithEssence, NO_ESSENCE } from '@skerry/core/internal'
import type { Rewindable, World } from 'skerry/core'
import { first } from '../first.ts'
import type { Ground } from '../terrain/ground.ts'
import { CHUNK, chunkArea, type SparseLayer } from '../terrain/sparse-layer.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'

/** A chunk as it is on the other side of a step. Undo and redo both swap it with the ground's. */
interface Swap {
  readonly layer: SparseLayer
  readonly x: number
  readonly z: number
  readonly values: Float32Array | undefined
}

type Step = readonly Swap[]

/** Replaced at each change and never written to, so that a snapshot need only keep it. */
interface Steps {
  readonly done: readonly Step[]
  readonly undone: readonly Step[]
  /** The stroke that the last step belongs to, while it may still add to it. */
  readonly stroke?: object
}

const CHUNK_BYTES = CHUNK * CHUNK * 4

class History implements Rewindable<Steps> {
  readonly ground: Ground
  steps: Steps = { done: [], undone: [] }
  /** Rises with every change, a rollback too. */
  revision = 0

  constructor(ground: Ground) {
    this.ground = ground
  }

  get bytes(): number {
    const { done, undone } = this.steps
    return [...done, ...undone].reduce((sum, step) => sum + step.length * CHUNK_BYTES, 0)
  }

  /** A chunk's values for a stroke to write to. The first time, the old ones are set aside. */
  writable(stroke: object, layer: SparseLayer, x: number, z: number): Float32Array {
    this.revision++
    const { done } = this.steps
    // Strokes that take turns get a step for each turn, which keeps every step exact.
    const isOpen = this.steps.stroke === stroke
    const step = isOpen ? done[done.length - 1] : []
    if (!step.some((swap) => swap.layer === layer && swap.x === x && swap.z === z)) {
      const longer = [...step, { layer, x, z, values: layer.keep(x, z) }]
      this.steps = { done: [...(isOpen ? done.slice(0, -1) : done), longer], undone: [], stroke }
    }
    return layer.writable(x, z)
  }

  /** Forgets the oldest steps until the rest fit. The latest is always kept. */
  trim(megabytes: number): void {
    const { done } = this.steps
    let forgotten = 0
    let { bytes } = this
    while (bytes > megabytes * 1e6 && forgotten < done.length - 1) bytes -= done[forgotten++].length * CHUNK_BYTES
    if (forgotten > 0) this.steps = { ...this.steps, done: done.slice(forgotten) }
  }

  undo(): boolean {
    const { done, undone } = this.steps
    if (done.length > 0) this.steps = { done: done.slice(0, -1), undone: [...undone, this.#swap(done.at(-1)!)] }
    return done.length > 0
  }

  redo(): boolean {
    const { done, undone } = this.steps
    if (undone.length > 0) this.steps = { done: [...done, this.#swap(undone.at(-1)!)], undone: undone.slice(0, -1) }
    return undone.length > 0
  }

  captureState(): Steps {
    return this.steps
  }

  restoreState(steps: Steps): void {
    if (steps !== this.steps || steps.stroke) this.revision++
    this.steps = steps
  }

  /** Puts a step's chunks in the ground, and returns those that were there. */
  #swap(step: Step): Step {
    this.revision++
    return step.map(({ layer, x, z, values }) => {
      const old = layer.keep(x, z)
      layer.put(x, z, values)
      this.ground.edits.add(chunkArea(x, z))
      return { layer, x, z, values: old }
    })
  }
}

const EditHistory = defineResourceWithEssence('EditHistory', (): History | undefined => undefined, NO_ESSENCE)

export function historyOf(world: World, ground: Ground): History {
  const history = world.resource(EditHistory)
  return history?.ground === ground ? history : world.setResource(EditHistory, new History(ground))!
}

export function trimHistory(world: World, ground: Ground): void {
  historyOf(world, ground).trim((first(world, Terrain) ?? Terrain.defaults).undoMemory)
}

function current(world: World): History | undefined {
  const ground = groundOf(world)
  return ground && historyOf(world, ground)
}

/** Takes back the last stroke, bit for bit. Returns false if there is none. */
export function undo(world: World): boolean {
  return current(world)?.undo() ?? false
}

export function redo(world: World): boolean {
  return current(world)?.redo() ?? false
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
  const { steps, bytes = 0, revision = 0 } = current(world) ?? {}
  return { undoSteps: steps?.done.length ?? 0, redoSteps: steps?.undone.length ?? 0, bytes, revision }
}
