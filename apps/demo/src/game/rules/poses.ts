// The hero may be any model, so its clips are found by what they might be called.
import type { World } from 'skerry/core'
import { Attached, findClip, Mesh, playClip } from 'skerry/systems'
import { MODELS } from '../art/art.ts'
import { Game, Hero } from './state.ts'

/** The likeliest first. */
const SITTING = [/sit.*chair.*(idle|loop)/i, /sit.*(idle|loop)/i, /sit(?!.*(up|stand|exit))/i]
const CHEERING = [/cheer|dance|wave/i]
const STANDING = [/idle/i, /stand|survey|rest/i]

/** Plays what suits a hero who is not walking: sitting in the boat, cheering at a win, or else standing. */
export function poseHero(world: World): void {
  const hero = world.single(Hero)
  const model = world.get(hero, Mesh).model!
  if (!model.clips?.length) return
  const sitting = world.has(hero, Attached) ? findClip(model, ...SITTING) : undefined
  const cheering = world.resource(Game).outcome === 'won' ? findClip(model, ...CHEERING) : undefined
  // A stranger's "Sit" may be the move of sitting down, so it is played once and held.
  const isHeld = sitting !== undefined && model !== MODELS.hero && !/idle|loop/i.test(sitting)
  playClip(world, hero, sitting ?? cheering ?? findClip(model, ...STANDING) ?? 0, { loop: !isHeld })
}
