import { checksum, createApp, recordInput, replay, teleport, Time, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { Animator, generateIsland, Mesh, Sky, SoundPlayed, Velocity } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { MODELS, SOUNDS } from './art/art.ts'
import { play } from './bot.test-helper.js'
import { Animal } from './rules/animals.ts'
import { Barrel } from './rules/barrels.ts'
import { Lit } from './rules/beacons.ts'
import { Boat, isAboard } from './rules/boat.ts'
import { dressHero } from './rules/dress.ts'
import { Driftwood } from './rules/driftwood.ts'
import { NIGHTFALL, PLAYING_TIME } from './rules/evening.ts'
import { threeBeacons } from './rules/game.ts'
import { warningOf } from './rules/goal.ts'
import { distanceFromHero, Game, Hero, onSurface, placeOf } from './rules/state.ts'

const island = await generateIsland({ seed: 1 })
const game = await threeBeacons(island)
const named = { island, ...MODELS, ...SOUNDS }

test('a bot wins by boat, and its recording replays to the same checksum', { timeout: 120_000 }, () => {
  const app = createApp([game])
  const { world } = app
  const recorder = recordInput(app)
  play(app, () => isAboard(world))
  expect([isAboard(world), world.query(Lit).length]).toEqual([true, 2])
  play(app)
  expect(world.resource(Game).outcome).toBe('won')

  const other = createApp([game])
  replay(other, JSON.parse(JSON.stringify(recorder.stop())))
  expect(checksum(other.world)).toBe(checksum(world))
})

test('a saved game is small, and goes on as it would have', async () => {
  const app = createApp([game])
  const other = createApp([game])
  play(app, () => app.world.query(Lit).length === 1)
  app.step(10)
  const bytes = await saveWorld(app.world, { named })
  expect(bytes.length).toBeLessThan(30_000)
  await loadWorld(other.world, bytes, { named })
  for (const each of [app, other]) each.step(120)
  expect(checksum(other.world)).toBe(checksum(app.world))
})

test('night ends it, but not in a pause', () => {
  const { app, world, input, record } = testApp(game)
  const sounds = record(SoundPlayed)
  world.resource(Game).seconds = PLAYING_TIME - 0.2
  const pauseAndWait = () => {
    input.press('pause')
    input.release('pause')
    for (let frame = 0; frame < 30; frame++) app.update(1 / 60)
    return [world.resource(Time).paused, world.resource(Game).outcome]
  }
  expect([pauseAndWait(), pauseAndWait()]).toEqual([
    [true, 'playing'],
    [false, 'lost'],
  ])
  expect(world.get(world.single(Sky), Sky).timeOfDay).toBeCloseTo(NIGHTFALL)
  expect(sounds.filter(({ clip }) => clip === SOUNDS.lost)).toHaveLength(1)
})

test('a sheep runs from the hero', () => {
  const { world, step } = testApp(game)
  const [sheep] = world.query(Animal)
  const [x, , z] = placeOf(world, sheep)
  teleport(world, world.single(Hero), onSurface(world, [x + 2, z]))
  step(120)
  expect(distanceFromHero(world, sheep)).toBeGreaterThan(6)
})

test('a swimmer is warned, and loses wood', () => {
  const { world, step } = testApp(game)
  world.resource(Game).wood = 2
  world.set(world.single(Hero), Transform, { position: [-1250, -1, 450] })
  step(220)
  expect([warningOf(world), world.resource(Game).wood]).toEqual([expect.stringContaining('floats away'), 1])
})

test('barrels lie still or float, and one that is dashed down breaks into firewood', () => {
  const { world, step } = testApp(game)
  const barrels = [...world.query(Barrel)]
  const logs = world.query(Driftwood).length
  const start = placeOf(world, barrels[2])
  step(120)
  expect([placeOf(world, barrels[2]), Math.abs(placeOf(world, barrels.at(-1))[1]) < 0.6]).toEqual([start, true])
  world.set(barrels[0], Velocity, { linear: [0, 7, 0] })
  step(120)
  expect([world.query(Barrel).length, world.query(Driftwood).length]).toEqual([barrels.length - 1, logs + 1])
})

/** The game's own hero, with these names for its clips. */
const stranger = (...names) => ({ ...MODELS.hero, clips: names.map((name) => ({ ...MODELS.hero.clips[0], name })) })
const animatorOf = (world) => world.get(world.single(Hero), Animator)

test.each([
  [['Idle', 'Sit_Chair_Down', 'Sit_Floor_Idle', 'Sit_Chair_Idle'], { clip: 'Sit_Chair_Idle', loop: true }],
  [['Idle', 'Sit_Up', 'Sit_Down'], { clip: 'Sit_Down', loop: false }],
  [['Walk', 'Idle'], { clip: 'Idle', loop: true }],
])('a hero with the clips %j keeps still in the boat', (names, playing) => {
  const { world, input, step } = testApp(game)
  dressHero(world, stranger(...names))
  teleport(world, world.single(Hero), placeOf(world, world.single(Boat)))
  input.press('use')
  step(2)
  expect(isAboard(world)).toBe(true)
  expect(animatorOf(world)).toMatchObject(playing)
})

test('a hero who is dressed before any tick stands idle', () => {
  const { world } = testApp(game)
  dressHero(world, stranger('Attack', 'Idle'))
  expect(animatorOf(world).clip).toBe('Idle')
})

test('a game that was saved in one model runs in another, at that one’s size', async () => {
  const { world, input, step } = testApp(game)
  const model = stranger('Idle', 'Running_A')
  dressHero(world, model)
  input.press('forward')
  step(30)
  await loadWorld(world, await saveWorld(world, { named: { ...named, hero: model } }), { named })
  dressHero(world, MODELS.hero)
  step(2)
  expect(world.get(world.single(Hero), Mesh).stretch).toEqual([1, 1, 1])
})
