import type { Entity } from '../ecs/component.ts'
import type { Field } from '../ecs/table.ts'
import type { CapturedObjects } from './objects.ts'

// Each kind of column has code of its own, since V8 boxes numbers that pass through code which has seen objects.

/** Captures some entities' values in a column, and returns the way to put them back. */
export function captureColumn(field: Field, entities: readonly Entity[], objects: CapturedObjects): () => void {
  if (field.kind === 'number') return captureNumbers(field.column as number[], entities)
  if (field.kind === 'vector')
    return captureVectors(field.column as number[][], entities, (field.fallback as number[]).length)
  const { column, sharing } = field
  const values = entities.map((entity) => column[entity])
  for (const value of values) objects.add(value, sharing)
  return () => {
    for (let at = 0; at < entities.length; at++) column[entities[at]] = values[at]
  }
}

function captureNumbers(column: number[], entities: readonly Entity[]): () => void {
  const numbers = new Float64Array(entities.length)
  for (let at = 0; at < entities.length; at++) numbers[at] = column[entities[at]]
  return () => {
    for (let at = 0; at < entities.length; at++) column[entities[at]] = numbers[at]
  }
}

function captureVectors(column: number[][], entities: readonly Entity[], size: number): () => void {
  const vectors = entities.map((entity) => column[entity])
  const numbers = new Float64Array(entities.length * size)
  for (let at = 0; at < entities.length; at++)
    for (let axis = 0; axis < size; axis++) numbers[at * size + axis] = vectors[at][axis]
  return () => {
    for (let at = 0; at < entities.length; at++) {
      const vector = vectors[at]
      column[entities[at]] = vector
      for (let axis = 0; axis < size; axis++) vector[axis] = numbers[at * size + axis]
    }
  }
}
