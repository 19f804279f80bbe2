import { not, type Entity, type World } from 'skerry/core'
import { Walker } from 'skerry/systems'
import { Beacon, beaconInReach, Lit } from './beacons.ts'
import { Boat, canBoard, isAboard } from './boat.ts'
import { Driftwood } from './driftwood.ts'
import { distanceFromHero, Game, Hero, placeOf } from './state.ts'

/** The x of the middle of the strait between the island and the skerry. */
const STRAIT = -1280

export interface Goal {
  text: string
  kind: 'wood' | 'beacon' | 'boat'
  /** Nearest first. */
  targets: Entity[]
}

/** What to do next. It is only advice: beacons can be lit in any order. */
export function goalOf(world: World): Goal | undefined {
  const beacon = world.query(Beacon, not(Lit)).at(0)
  if (beacon === undefined) return undefined
  const { name, cost } = world.get(beacon, Beacon)
  const lacking = cost - world.resource(Game).wood
  const isOnSkerry = (entity: Entity): boolean => placeOf(world, entity)[0] < STRAIT
  const distances = new Map(world.query(Driftwood).map((log) => [log, distanceFromHero(world, log)]))
  const logs = [...distances.keys()].sort((a, b) => distances.get(a)! - distances.get(b)!)
  const goal: Goal =
    lacking > 0
      ? { text: `Gather ${lacking} more driftwood for the beacon ${name}`, kind: 'wood', targets: logs.slice(0, 3) }
      : { text: `Light the beacon ${name}`, kind: 'beacon', targets: [beacon] }
  const isAcross = goal.targets.length > 0 && isOnSkerry(goal.targets[0]) !== isOnSkerry(world.single(Hero))
  return isAcross && !isAboard(world) ? { text: 'Take the boat', kind: 'boat', targets: [world.single(Boat)] } : goal
}

/** What the `use` action would do now. */
export function useOf(world: World): string | undefined {
  const beacon = beaconInReach(world)
  if (beacon !== undefined && world.resource(Game).wood >= world.get(beacon, Beacon).cost) return 'Light it'
  return isAboard(world) ? 'Get out' : canBoard(world) ? 'Get in' : undefined
}

export function warningOf(world: World): string | undefined {
  const isSwimming = world.query(Hero, Walker).some((hero) => world.get(hero, Walker).state === 'swimming')
  return isSwimming && world.resource(Game).wood > 0 ? 'Your driftwood floats away while you swim!' : undefined
}
