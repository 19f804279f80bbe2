// Runs in the game's page: what the soak sees there. It writes nothing to the world.
import { RigidBody } from 'skerry/physics'
import { createBot, turnToward } from '../../apps/demo/src/game/bot.test-helper.js'
import { Barrel } from '../../apps/demo/src/game/rules/barrels.ts'
import { Lit } from '../../apps/demo/src/game/rules/beacons.ts'
import { Hero, isPlaying, placeOf } from '../../apps/demo/src/game/rules/state.ts'
import { setDrawing } from './drawing.js'

/** Keys steer in eighths of a turn, and late, so the way is followed only to within these metres. */
const PASSED = 1.5
/** Looks after which the bot plans afresh, in case it has strayed behind something. */
const PLAN_LASTS = 200
/** On a software renderer the hero would go metres between two frames, too far to steer. So it draws one in this many. */
const DRAWN_EVERY = 30

const { world } = window.app
let looks = 0
let decide = undefined

export { setDrawing }

async function nextFrame() {
  setDrawing(++looks % DRAWN_EVERY === 0)
  await new Promise(requestAnimationFrame)
}

/** The first barrel lies near the start, asleep until it is pushed. */
export async function lookAtBarrel() {
  await nextFrame()
  const [barrel] = world.query(Barrel)
  const turn = turnToward(world, placeOf(world, world.single(Hero)), placeOf(world, barrel))
  return { turn, isRolling: !world.get(barrel, RigidBody).asleep }
}

export async function lookAtGoal() {
  await nextFrame()
  if (!decide || looks % PLAN_LASTS === 0) decide = createBot(world, PASSED)
  const lit = world.query(Lit).length
  return isPlaying(world) ? { lit, ...decide() } : { lit, isOver: true }
}
