import { describe, isComponent, kindOfDefinition } from '@skerry/core/internal'
import { defineComponent, defineResource, type Component, type Plugin, type Resource } from 'skerry/core'

/** Has `saveWorld` keep this entity, with those of its components that are saved. `loadWorld` replaces all such entities. */
export const Saved = defineComponent<Record<string, never>>('Saved', {}, { saved: true })

/** A user's own saved components and resources, by name. */
export const SavedDefinitions = defineResource(
  'SavedDefinitions',
  () => ({ components: new Map<string, Component>(), resources: new Map<string, Resource<unknown>>() }),
  { transient: true },
)

/** Marks components of your own as saved. Add it wherever the world is saved or loaded. Files know them by their names. */
export function savedComponents(...components: Component[]): Plugin {
  for (const component of components) if (!isComponent(component)) throw wrongKind('component', component)
  return ({ world }) => listByName(world.resource(SavedDefinitions).components, components, 'components')
}

/** Marks resources of your own as saved, as `savedComponents` does components. They must hold plain data. */
export function savedResources(...resources: Resource<unknown>[]): Plugin {
  for (const resource of resources) if (kindOfDefinition(resource) !== 'resource') throw wrongKind('resource', resource)
  return ({ world }) => listByName(world.resource(SavedDefinitions).resources, resources, 'resources')
}

function listByName<Definition extends { name: string }>(
  known: Map<string, Definition>,
  definitions: Definition[],
  plural: string,
): void {
  for (const definition of definitions) {
    if ((known.get(definition.name) ?? definition) !== definition)
      throw new Error(`Two saved ${plural} are both named ${definition.name}. Rename one.`)
    known.set(definition.name, definition)
  }
}

const PLUGINS = { component: 'savedComponents', resource: 'savedResources' }

function wrongKind(wanted: keyof typeof PLUGINS, value: unknown): Error {
  const kind = kindOfDefinition(value)
  const advice =
    kind && kind !== 'event'
      ? `Write ${PLUGINS[kind]}(${(value as Component).name}).`
      : 'Pass their definitions, one to an argument.'
  return new Error(`${PLUGINS[wanted]} takes ${wanted}s, but got ${describe(value)}. ${advice}`)
}
