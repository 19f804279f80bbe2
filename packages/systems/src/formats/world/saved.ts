import { defineComponent, defineResource, type Component, type Plugin } from 'skerry/core'

/** Has `saveWorld` keep this entity, with those of its components that are saved. `loadWorld` replaces all such entities. */
export const Saved = defineComponent('Saved')

/** A user's own saved components, by name. */
export const SavedComponents = defineResource('SavedComponents', () => new Map<string, Component>())

/** Marks components of your own as saved. Add it wherever the world is saved or loaded. Files know them by their names. */
export function savedComponents(...components: Component[]): Plugin {
  return ({ world }) => {
    const known = world.resource(SavedComponents)
    for (const component of components) {
      if ((known.get(component.name) ?? component) !== component)
        throw new Error(`Two saved components are both named ${component.name}. Rename one.`)
      known.set(component.name, component)
    }
  }
}
