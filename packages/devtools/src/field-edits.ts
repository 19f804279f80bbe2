// Tells the devtools of each field that a LivePane writes, whoever made that pane.
import type { World } from 'skerry/core'

export interface FieldEdit {
  /** As in `Sea.level`. */
  name: string
  /** Puts the old value back, and tells the user why. */
  takeBack(cause: unknown): void
}

const listeners = new WeakMap<World, ((edit: FieldEdit) => void)[]>()

export function onFieldEdit(world: World, listener: (edit: FieldEdit) => void): void {
  listeners.set(world, [...(listeners.get(world) ?? []), listener])
}

export function announceFieldEdit(world: World, edit: FieldEdit): void {
  for (const listener of listeners.get(world) ?? []) listener(edit)
}
