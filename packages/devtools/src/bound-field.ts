import { messageOf } from '@skerry/core/internal'
import type { Component, Entity, World } from 'skerry/core'
import { announceFieldEdit } from './field-edits.ts'

export interface BoundField {
  read(): unknown
  write(value: unknown): void
}

/** One field of one entity, which stays safe to use after that entity has gone. */
export function boundField(
  world: World,
  entity: Entity,
  component: Component,
  field: string,
  onTakenBack: (error: Error) => void,
): BoundField {
  const ref = world.ref(entity)
  const name = `${component.name}.${field}`
  const column = (world.store(component) as Record<string, unknown[]>)[field]
  const initial = column[entity]
  const isHeld = (): boolean => world.resolve(ref) !== undefined && world.has(entity, component)
  const set = (value: unknown): void => world.set(entity, component, { [field]: value })

  function write(value: unknown): void {
    if (!isHeld()) return
    const previous = column[entity]
    set(value)
    announceFieldEdit(world, {
      name,
      takeBack(cause) {
        if (isHeld()) set(previous)
        onTakenBack(new Error(`Your edit of ${name} was taken back. ${messageOf(cause)}`, { cause }))
      },
    })
  }
  return { read: () => (isHeld() ? column[entity] : initial), write }
}
