import { savedDefinitionNamed, Teleports, type Encoded, type PendingEvent, type Stored } from '@skerry/core/internal'
import { any, type Component, type Entity, type World } from 'skerry/core'
import * as builtIn from '../built-in-components.ts'
import { Saved, SavedDefinitions } from './saved.ts'

/** The JSON of a saved world. */
export interface WorldFile {
  /** For each entity, each component's fields by its name. Null is for one that it lacks, though another requires it. */
  entities: Record<string, Record<string, Encoded> | null>[]
  /** Each entity's place in queries, and how many entities the world had spawned. */
  order?: { ranks: number[]; births: number }
  /** The sculpted heights and the four painted layers, each as a list of [x, z, values]. */
  edits: Encoded
  clock?: { tick: number; elapsed: number }
  random?: Encoded
  /** By name. */
  resources: Record<string, Encoded>
  /** Those that some system has yet to read, by the name of their type. */
  events: Record<string, PendingEvent<Encoded>[]>
  /** The physics solver's state, if there are rigid bodies. */
  solver?: Encoded
  objects: Stored[]
}

/** The entities that have these are always saved. */
export const FIXTURES: Component[] = [builtIn.Terrain, builtIn.Sea, builtIn.Sky, builtIn.Camera]

/** The entities that a save holds and a load replaces, in query order. */
export function savedEntities(world: World): Entity[] {
  return [...world.query(any(Saved, ...FIXTURES))]
}

export function isSaved(world: World, component: Component): boolean {
  return component.saved === true || world.resource(SavedDefinitions).components.get(component.name) === component
}

/** What a name in a file stands for. The app's own come first, so that a new built-in one never takes their place. */
export function savedComponentNamed(world: World, name: string): Component | undefined {
  return (
    world.resource(SavedDefinitions).components.get(name) ??
    savedDefinitionNamed('component', name, world.components()) ??
    [...Object.values(builtIn), Teleports].find((component) => component.name === name)
  )
}
