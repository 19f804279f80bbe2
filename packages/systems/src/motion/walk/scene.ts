import type { Store, Transform, Vector3, World } from 'skerry/core'
import type { SeaSurface } from '../../sea/queries.ts'
import type { Solids } from '../../solids/solid-index.ts'
import type { Walker } from './walker.ts'

/** What all walkers share in a tick. */
export interface WalkScene {
  readonly world: World
  readonly delta: number
  readonly solids: Solids
  readonly sea: SeaSurface
  readonly walkers: Store<typeof Walker.defaults>
  readonly transforms: Store<typeof Transform.defaults>
  readonly velocities: Vector3[]
}
