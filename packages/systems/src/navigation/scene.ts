import type { Entity, Store, Vector2, Vector3, World } from 'skerry/core'
import type { Walker } from '../motion/walk/walker.ts'
import type { Solids } from '../solids/solid-index.ts'
import type { Destination, Route } from './destination.ts'
import type { Passage } from './passage.ts'

/** What the steps of one tick of navigation share. */
export interface NavigationScene {
  readonly world: World
  readonly tick: number
  readonly delta: number
  readonly solids: Solids
  readonly routes: Store<typeof Route.defaults>
  readonly destinations: Store<typeof Destination.defaults>
  readonly walkers: Store<typeof Walker.defaults>
  readonly positions: Vector3[]
  /** Those of the Intents. */
  readonly moves: Vector2[]
  /** The tick's one Passage, which counts all its work, and the same made ready for a walker. */
  readonly passage: Passage
  passageFor(entity: Entity): Passage
}
