import type { Entity } from '../ecs/component.ts'
import type { Field, Table } from '../ecs/table.ts'
import type { CapturedObjects } from './objects.ts'

/** Some entities' values in a table. */
export class CapturedTable {
  readonly table: Table
  readonly holders: readonly Entity[]
  /** The numbers and the vectors' contents, one field after another. */
  readonly #numbers: Float64Array
  /** The vectors themselves and all other values, likewise. */
  readonly #values: unknown[]

  constructor(table: Table, holders: readonly Entity[], objects: CapturedObjects) {
    this.table = table
    this.holders = holders
    const { fields } = table
    const numbers = new Float64Array(holders.length * fields.reduce((sum, field) => sum + sizeOf(field), 0))
    const values = new Array(holders.length * fields.filter(({ kind }) => kind !== 'number').length)
    let at = 0
    let slot = 0
    for (const field of fields) {
      const { kind, column, sharing } = field
      if (kind === 'number') readNumbers(column as number[], holders, numbers, at)
      else for (let index = 0; index < holders.length; index++) values[slot++] = column[holders[index]]
      if (kind === 'vector') readVectors(column as number[][], holders, numbers, at, sizeOf(field))
      if (kind === 'other')
        for (let index = slot - holders.length; index < slot; index++) objects.add(values[index], sharing)
      at += holders.length * sizeOf(field)
    }
    this.#numbers = numbers
    this.#values = values
  }

  restore(): void {
    const { holders } = this
    let at = 0
    let slot = 0
    for (const field of this.table.fields) {
      const { kind, column } = field
      if (kind === 'number') writeNumbers(column as number[], holders, this.#numbers, at)
      else for (let index = 0; index < holders.length; index++) column[holders[index]] = this.#values[slot++]
      if (kind === 'vector') writeVectors(column as number[][], holders, this.#numbers, at, sizeOf(field))
      at += holders.length * sizeOf(field)
    }
  }
}

/** The numbers that it holds for each entity. */
function sizeOf({ kind, fallback }: Field): number {
  return kind === 'vector' ? (fallback as number[]).length : Number(kind === 'number')
}

// Each kind of column has code of its own, since V8 boxes numbers that pass through code which has seen objects.

function readNumbers(column: number[], holders: readonly Entity[], numbers: Float64Array, start: number): void {
  for (let at = 0; at < holders.length; at++) numbers[start + at] = column[holders[at]]
}

function writeNumbers(column: number[], holders: readonly Entity[], numbers: Float64Array, start: number): void {
  for (let at = 0; at < holders.length; at++) column[holders[at]] = numbers[start + at]
}

function readVectors(
  column: number[][],
  holders: readonly Entity[],
  numbers: Float64Array,
  start: number,
  size: number,
): void {
  for (let at = 0; at < holders.length; at++)
    for (let axis = 0; axis < size; axis++) numbers[start + at * size + axis] = column[holders[at]][axis]
}

function writeVectors(
  column: number[][],
  holders: readonly Entity[],
  numbers: Float64Array,
  start: number,
  size: number,
): void {
  for (let at = 0; at < holders.length; at++)
    for (let axis = 0; axis < size; axis++) column[holders[at]][axis] = numbers[start + at * size + axis]
}
