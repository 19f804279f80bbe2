import { defineResource, Transform, type Entity, type World } from 'skerry/core'
import type { ShapeKind } from './shape.ts'

const ShapeRevision = /* @__PURE__ */ defineResource('ShapeRevision', () => ({ count: 0, isFollowing: false }), {
  transient: true,
})

/** A count that rises whenever a shape of this world may have been added, set, moved or removed. */
export function revisionOf(world: World, kinds: readonly ShapeKind[]): { count: number } {
  const revision = world.resource(ShapeRevision)
  if (revision.isFollowing) return revision
  revision.isFollowing = true
  const { structure } = world
  const tables = kinds.map(({ component }) => structure.table(component))
  const note = (): void => void revision.count++
  const noteMove = (entity: Entity): void => {
    for (const table of tables) if (structure.has(entity, table)) note()
  }
  let followsMoves = false
  function noteNew(): void {
    note()
    // Most worlds have no shape, and need not hear of every move.
    if (!followsMoves)
      structure.table(Transform).observers.add({ added: noteMove, changed: noteMove, removed: noteMove })
    followsMoves = true
  }
  for (const table of tables) table.observers.add({ added: noteNew, changed: note, removed: note })
  if (kinds.some(({ component }) => world.query(component).length > 0)) noteNew()
  world.onRestore(() => followsMoves && note())
  return revision
}
