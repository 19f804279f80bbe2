import { addTo } from '../lists.ts'
import { groundOf } from '../terrain/terrain.ts'
import { drift } from './drift.ts'
import type { Member, Scene } from './islands.ts'
import { loadsOn } from './loads.ts'
import type { Rapier } from './rapier.ts'
import { reachesGround } from './shapes.ts'
import { solve, type Solved } from './solve.ts'
import { writeBack } from './write-back.ts'

/** Metres along the side of the cubes whose islands share one of Rapier's worlds, and its origin. */
const REGION = 256

/** Moves the bodies of these islands by one tick. */
export function simulate(rapier: Rapier, scene: Scene, islands: Member[][]): void {
  const solved: Solved[] = []
  const regions = new Map<string, Member[][]>()
  for (const island of islands) {
    const [member] = island
    if (island.length === 1 && canDrift(scene, member))
      solved.push({ member, outcome: drift(member.solid, loadsOn(scene, member), scene.delta), touches: [] })
    else addTo(regions, String(member.solid.centre.map((metres) => Math.round(metres / REGION))), island)
  }
  for (const region of regions.values()) for (const each of solve(rapier, scene, region)) solved.push(each)
  // Nothing is written until every region has been read.
  for (const { member, outcome, touches } of solved) writeBack(scene, member, outcome, touches)
}

/** Whether it has nothing to touch, as in the air or at sea. Only Rapier knows how a mesh's mass is spread. */
function canDrift({ world }: Scene, { solid, box, near }: Member): boolean {
  const ground = groundOf(world)
  return !solid.model && near.length === 0 && !(ground && reachesGround(ground, box))
}
