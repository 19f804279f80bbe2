// A player that has only what a person has: the keys, the mouse, and what the screen says.
import { Input, Transform, wrap } from 'skerry/core'
import { Buoyancy, Camera, findWay, Walker } from 'skerry/systems'
import { Boat, isAboard } from './rules/boat.ts'
import { goalOf, useOf } from './rules/goal.ts'
import { Hero, isPlaying, placeOf } from './rules/state.ts'

/** Seconds. Several ticks pass in each frame, as on a slow phone. */
const FRAME = 1 / 15
/** Metres from its target within which a boat that has run aground has landed. */
const LANDING = 110
/** What the screen offers at each kind of target. */
const USES = { beacon: 'Light it', boat: 'Get in' }

/** Radians by which the camera must turn to look along the line from one place to another. */
export function turnToward(world, [fromX, , fromZ], [x, , z]) {
  const turn = Math.atan2(fromX - x, fromZ - z) - world.get(world.single(Camera), Transform).yaw
  return wrap(turn + Math.PI, 2 * Math.PI) - Math.PI
}

/** Gives a function that says what to do now: `{ turn, uses }`. A point of the way is passed within `passed` metres. */
export function createBot(world, passed = 0.6) {
  let plan
  return function decide() {
    const hero = world.single(Hero)
    const { kind, targets } = goalOf(world)
    const here = placeOf(world, hero)
    const target = placeOf(world, targets[0])
    const isNear = ([x, , z], metres) => Math.hypot(x - here[0], z - here[2]) < metres
    const isAfoot = world.has(hero, Walker)
    // It keeps to its plan until that is done, since the nearest log changes as it goes.
    const isPlanGood =
      plan?.kind === kind && plan.isAfoot === isAfoot && world.resolve(plan.target) !== undefined && plan.way.length > 0
    if (!isPlanGood) {
      const way = isAfoot && findWay(world, hero, target, { within: kind === 'wood' ? 0.8 : 3, swims: true })
      plan = { kind, isAfoot, target: world.ref(targets[0]), way: way || [target] }
    }
    const turn = turnToward(world, here, plan.way[0])
    if (isNear(plan.way[0], passed)) plan.way.shift()

    const hasLanded = isAboard(world) && world.get(world.single(Boat), Buoyancy).aground && isNear(target, LANDING)
    return { turn, uses: hasLanded || (kind in USES && useOf(world) === USES[kind]) }
  }
}

/** Plays until the game ends, or `until` holds. */
export function play(app, until = () => false) {
  const { world } = app
  const input = world.resource(Input)
  const decide = createBot(world)
  while (isPlaying(world) && !until()) {
    const { turn, uses } = decide()
    input.look[0] = turn
    for (const action of ['forward', 'boost']) input.press(action)
    if (uses) {
      input.press('use')
      input.release('use')
    }
    app.update(FRAME)
  }
  for (const action of ['forward', 'boost']) input.release(action)
}
