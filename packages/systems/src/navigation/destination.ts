import { expectOptions } from '@skerry/core/internal'
import { defineComponent, defineEvent, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { goalAt, lastStretch, levelDistance } from './goal.ts'
import type { Path } from './paths.ts'
import { Passage } from './passage.ts'
import { beginSearch, continueSearch, type Search } from './search.ts'
import { holdingGround, USUAL_HOLD } from '../terrain/holding.ts'
import { BOUND, METRES, SAVED_AND_FINITE } from '../rules.ts'

/** Metres within which a straight walk is tried before any search. */
export const STRAIGHT_TRY = 200

const STATUSES = ['searching', 'following', 'arrived', 'unreachable'] as const

/** Has NavigationSystem lead this Walker to a place, round steep slopes, deep water and solids. The place may move. */
export const Destination = holdingGround(
  defineComponent(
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
  ),
  (world, entity, own) => {
    const [x, , z] = world.store(Transform).position[entity]
    const [goalX, , goalZ] = world.store(own).position[entity]
    // With room for a way round.
    return 2 * USUAL_HOLD + 1.3 * Math.hypot(goalX - x, goalZ - z)
  },
)

export const Arrived = defineEvent<{ entity: Entity }>('Arrived', { entities: ['entity'], saved: true })
/** Sent when no way is found. It looks again when what is round it changes. */
export const Unreachable = defineEvent<{ entity: Entity }>('Unreachable', { entities: ['entity'], saved: true })

/** NavigationSystem's own memory. */
export const Route = defineComponent(
  'Route',
  {
    /** The position that it was planned for. */
    goal: [0, 0, 0],
    /** Whether it waits for a path. It keeps to its old one meanwhile. */
    isPlanning: false,
    pending: undefined as Search | undefined,
    /** The tick up to which it has tried the paths that others found, or -1 before its first try. */
    triedUntil: -1,
    path: undefined as Path | undefined,
    /** The point of that which it makes for. */
    next: 0,
    /** For a path that a search found: the tick, and whom it suits. Others may borrow it. */
    foundAt: -1,
    profile: '',
    /** The fewest metres yet to the next point, the seconds since, and how often it has been stuck so. */
    nearest: Infinity,
    waited: 0,
    setbacks: 0,
    /** Radians to the left by which it dodges a trunk. */
    dodge: 0,
    /** A sum of all that stood round it when it found no way. */
    obstacles: 0,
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
  const passage = new Passage(world).serve(walker, swims, true)
  const goal = goalAt(passage, position, within)
  if (!goal) return undefined
  const { feet } = passage.body
  const end = levelDistance(feet, goal.place) <= STRAIGHT_TRY + within && lastStretch(passage, feet, goal)
  if (end) return [end]
  const way = continueSearch(beginSearch(feet, goal), passage, Infinity)
  return Array.isArray(way) ? way.slice(1) : undefined
}
