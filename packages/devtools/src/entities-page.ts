import { not, Transient, type Component, type Entity, type World } from 'skerry/core'
import type { FolderApi } from 'tweakpane'
import type { LivePane } from './live-pane.ts'
import { rebuilder } from './rebuilder.ts'

/** Past this many, the list is cut short, and an entity is picked by its id. */
const LISTED = 200
/** Components that say little about what an entity is. */
const COMMON = ['Transform', 'Interpolated', 'Saved', 'Transient']

/** Lists the entities, with the chosen one's fields. Gives a function that brings it up to date. */
export function showEntities(live: LivePane, folder: FolderApi, world: World): () => void {
  let chosen: Entity = world.query(not(Transient))[0] ?? world.entities()[0]
  const listed = (): Entity[] => world.entities().slice(0, LISTED)
  const nameOf = (entity: Entity): string => {
    const names = world.componentsOf(entity).map(({ name }) => name)
    const telling = names.filter((name) => !COMMON.includes(name)).slice(0, 2)
    return `${entity}: ${(telling.length > 0 ? telling : names).join(', ')}`
  }
  const components = (): Component[] => (world.exists(chosen) ? world.componentsOf(chosen) : [])
  const signature = (): string =>
    JSON.stringify([listed().map(nameOf), world.exists(chosen) && world.ref(chosen), components().length])
  return rebuilder(folder, signature, () => {
    const options = listed().map((entity) => ({ text: nameOf(entity), value: entity }))
    live.bind(
      folder,
      'entity',
      () => chosen,
      (entity) => (chosen = entity),
      world.entities().length > LISTED ? { step: 1 } : { options },
    )
    for (const component of components()) {
      const fields = folder.addFolder({ title: component.name, expanded: component.name !== 'Interpolated' })
      for (const name of Object.keys(component.defaults)) live.bindField(fields, world, chosen, component, name)
    }
  })
}
