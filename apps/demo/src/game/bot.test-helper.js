// A player that has only what a person has: the keys, the mouse, and what the screen says.
import { Input, Transform, wrap } from 'skerry/core'
import { Buoyancy, Camera, findWay, Walker } from 'skerry/systems'
import { Boat, isAboard } from './rules/boat.ts'
import { goalOf, useOf } from './rules/goal.ts'
import { Hero, isPlaying, placeOf } from './rules/state.ts'

/** Seconds. Several ticks pass in each frame, as on a slow phone. */
const FRAME = 1 / 15

/** Plays until the game ends, or `until` holds. */
export function play(app, until = () => false) {
  const { world } = app
  const input = world.resource(Input)
  const tap = (action) => (input.press(action), input.release(action))
  let plan
  while (isPlaying(world) && !until()) {
    const [hero, { kind, targets }] = [world.single(Hero), goalOf(world)]
    const [here, target] = [placeOf(world, hero), placeOf(world, targets[0])]
    const isNear = ([x, , z], metres) => Math.hypot(x - here[0], z - here[2]) < metres
    const isAfoot = world.has(hero, Walker)
    // It keeps to its plan until that is done, since the nearest log changes as it goes.
    if (
      plan?.kind !== kind ||
      plan.isAfoot !== isAfoot ||
      world.resolve(plan.target) === undefined ||
      plan.way.length === 0
    ) {
      const way = isAfoot && findWay(world, hero, target, { within: kind === 'wood' ? 0.8 : 3, swims: true })
      plan = { kind, isAfoot, target: world.ref(targets[0]), way: way || [target] }
    }
    const [x, , z] = plan.way[0]
    const turn = Math.atan2(here[0] - x, here[2] - z) - world.get(world.single(Camera), Transform).yaw
    input.look[0] = wrap(turn + Math.PI, 2 * Math.PI) - Math.PI
    for (const action of ['forward', 'boost']) input.press(action)
    if (isNear(plan.way[0], 0.6)) plan.way.shift()

    const hasLanded = isAboard(world) && world.get(world.single(Boat), Buoyancy).aground && isNear(target, 110)
    if (useOf(world) === { beacon: 'Light it', boat: 'Get in' }[kind] && useOf(world)) tap('use')
    else if (hasLanded) tap('use')
    app.update(FRAME)
  }
  for (const action of ['forward', 'boost']) input.release(action)
}
