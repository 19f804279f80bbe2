import type { Entity } from '../component.ts'

/** Edits after which a roster starts on a fresh list, so that the old one's journal can be freed. */
const MAX_JOURNAL = 1024

/** A list of entities as it was at one moment. */
export interface Edition {
  readonly length: number
  /** The list, to be read at once and not kept. It costs a copy only if the list has been edited since. */
  peek(): readonly Entity[]
}

/** An insertion at an index, or the removal of an entity from there. */
type Edit = [index: number, removed?: Entity]

/**
 * A list that is edited in place, and can still tell what it held before. A query's result must never change, and
 * copying 100,000 entities for each spawn would cost ten times as much as looping over them.
 */
export class Roster {
  #entities: Entity[] = []
  #journal: Edit[] = []

  get entities(): readonly Entity[] {
    return this.#entities
  }

  replace(entities: Entity[]): void {
    this.#entities = entities
    this.#journal = []
  }

  insert(index: number, entity: Entity): void {
    this.#note([index])
    if (index === this.#entities.length) this.#entities.push(entity)
    else this.#entities.splice(index, 0, entity)
  }

  removeAt(index: number): void {
    this.#note([index, this.#entities[index]])
    this.#entities.splice(index, 1)
  }

  edition(): Edition {
    const entities = this.#entities
    const journal = this.#journal
    const editsBefore = journal.length
    let past: Entity[] | undefined
    return {
      length: entities.length,
      peek: () => (journal.length === editsBefore ? entities : (past ??= undo(entities, journal.slice(editsBefore)))),
    }
  }

  #note(edit: Edit): void {
    if (this.#journal.length >= MAX_JOURNAL) this.replace(this.#entities.slice())
    this.#journal.push(edit)
  }
}

function undo(entities: readonly Entity[], edits: Edit[]): Entity[] {
  const past = entities.slice()
  for (const [index, removed] of edits.reverse())
    if (removed === undefined) past.splice(index, 1)
    else past.splice(index, 0, removed)
  return past
}
