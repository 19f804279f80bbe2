import { expectOptions } from '@skerry/core/internal'
import { defineComponent, defineEvent, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { Passage } from './passage.ts'
import { beginSearch, continueSearch, type Search } from './search.ts'
import { holdingGround, USUAL_HOLD } from '../terrain/holding.ts'
import { BOUND, METRES, SAVED_AND_FINITE } from '../rules.ts'

const STATUSES = ['searching', 'following', 'arrived', 'unreachable'] as const

/** Has NavigationSystem lead this Walker to a place, round steep slopes, deep water and solids. The place may move. */
export const Destination = defineComponent(
  'Destination',
  {
    /** Its y chooses between floors. On open ground any will do. */
    position: [0, 0, 0],
    /** Metres from it that count as there. */
    within: 0.5,
    /** Whether the way may cross deep water. It may anyway for one that is in it. */
    swims: false,
    /** Set by NavigationSystem. Set it to `searching` to have it look again. */
    status: 'searching' as (typeof STATUSES)[number],
  },
  {
    actedOnBy: ['NavigationSystem'],
    ...SAVED_AND_FINITE,
    fields: { position: METRES, within: BOUND, status: { choices: STATUSES } },
  },
)
holdingGround(Destination, (world, entity) => {
  const [x, , z] = world.store(Transform).position[entity]
  const [goalX, , goalZ] = world.store(Destination).position[entity]
  // With room for a way round.
  return 2 * USUAL_HOLD + 1.3 * Math.hypot(goalX - x, goalZ - z)
})

export const Arrived = defineEvent<{ entity: Entity }>('Arrived', { entities: ['entity'], saved: true })
/** Sent when no way is found. */
export const Unreachable = defineEvent<{ entity: Entity }>('Unreachable', { entities: ['entity'], saved: true })

/** NavigationSystem's own memory. */
export const Route = defineComponent(
  'Route',
  {
    /** The position that it was planned for. */
    goal: [0, 0, 0],
    search: undefined as Search | undefined,
    /** What is left of it, the next point last. */
    way: [] as Vector3[],
    /** The fewest metres yet to the next point, the seconds since, and how often it has been stuck so. */
    nearest: Infinity,
    waited: 0,
    setbacks: 0,
    /** What it last wrote to the Intent. */
    move: [0, 0],
    /** Whether the walker obeyed the player before, and so will again. */
    wasPlayers: false,
  },
  { saved: true },
)

/** The way that a walker would take to a place, all at once, or undefined if there is none. It changes nothing. */
export function findWay(
  world: World,
  walker: Entity,
  position: Readonly<Vector3>,
  options: { within?: number; swims?: boolean } = {},
): Vector3[] | undefined {
  expectOptions('findWay', options, ['within', 'swims'])
  const { within, swims } = { ...Destination.defaults, ...options }
  const passage = new Passage(world, walker, swims)
  const search = beginSearch(passage, position, within)
  const way = search && continueSearch(search, passage, Infinity)
  return way === 'none' ? undefined : way
}
