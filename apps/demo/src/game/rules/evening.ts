// The clock, the pause and the ending.
import { defineSystem, Input, not, Time, type World } from 'skerry/core'
import { Gait, Intent, playSound, Sky } from 'skerry/systems'
import { SOUNDS } from '../art/art.ts'
import { Beacon, KindleSystem, Lit } from './beacons.ts'
import { poseHero } from './poses.ts'
import { Game, Hero, isPlaying } from './state.ts'

/** The hours at which the game begins and ends. */
export const EVENING = 17
export const NIGHTFALL = 18.6
/** Seconds. */
export const PLAYING_TIME = 600
/** Once it is won, the evening runs on to this hour, for the fires to be seen by. */
const DUSK = 18.3
/** Hours a second at which it does. */
const HASTE = 0.2

export const secondsLeft = (world: World): number => Math.max(0, PLAYING_TIME - world.resource(Game).seconds)

export const EveningSystem = defineSystem({
  name: 'EveningSystem',
  run(world) {
    const game = world.resource(Game)
    const sky = world.single(Sky)
    const { delta } = world.resource(Time)
    const { timeOfDay } = world.store(Sky)
    if (isPlaying(world)) {
      game.seconds += delta
      timeOfDay[sky] = EVENING + ((NIGHTFALL - EVENING) * game.seconds) / PLAYING_TIME
    } else if (timeOfDay[sky] < DUSK) timeOfDay[sky] += HASTE * delta
  },
})

export const EndingSystem = defineSystem({
  name: 'EndingSystem',
  after: [EveningSystem, KindleSystem],
  when: isPlaying,
  run(world) {
    const isWon = world.query(Beacon, not(Lit)).length === 0
    if (!isWon && secondsLeft(world) > 0) return
    const game = world.resource(Game)
    const hero = world.single(Hero)
    game.outcome = isWon ? 'won' : 'lost'
    playSound(world, SOUNDS[game.outcome])
    // An Intent takes the hero out of the player's hands.
    world.add(hero, Intent)
    if (!isWon) return
    world.remove(hero, Gait)
    poseHero(world)
  },
})

/** `start` is a gamepad's button, which also begins a new game at the ending. */
export const isPausePressed = (world: World): boolean =>
  ['pause', 'start'].some((action) => world.resource(Input).wasPressed(action))

export const PauseSystem = defineSystem({
  name: 'PauseSystem',
  phase: 'input',
  when: (world) => isPlaying(world) && isPausePressed(world),
  run(world) {
    const time = world.resource(Time)
    time.paused = !time.paused
  },
})
