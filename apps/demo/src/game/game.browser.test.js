import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { packedArm, PACKINGS } from '../../../../test/packed-models.js'
import { useBrowser } from '../../../../test/page.js'
import { inPage, openDemo, skipPasses } from '../demo.test-helper.js'

const open = useBrowser()
let page

const heroOf = () =>
  inPage(page, ({ SeenFrom, Transform, Mesh, Animator, Walker }, world) => {
    const hero = world.single(SeenFrom)
    const clip = world.has(hero, Animator) && world.get(hero, Animator).clip
    const { model, stretch } = world.get(hero, Mesh)
    const [x] = world.get(hero, Transform).position
    return { x, state: world.get(hero, Walker).state, clip, clips: model.clips.length, stretch }
  })
const RULES = ['beacons', 'state'].map((name) => `/apps/demo/src/game/rules/${name}.ts`)
const inGame = (work) => inPage(page, work, RULES)
const until = (read) => expect.poll(read, { timeout: 60_000, interval: 30 })
const buttonNamed = (name) => page.getByRole('button', { name, exact: true })
const heading = (name) => page.getByRole('heading', { name })
const framesPass = () =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
  })

async function drawNothing() {
  await page.waitForSelector('.game-menu:not([hidden])')
  await skipPasses(page)
}

async function reload() {
  await page.reload()
  await drawNothing()
}

async function dropHero() {
  const buffer = Buffer.from(await packedArm(PACKINGS[0], { Bend: 'Idle_A', Slide: 'Running_B', Step: 'Wave' }))
  await page.setInputFiles('input[type=file]', { name: 'arm.glb', mimeType: 'model/gltf-binary', buffer })
  await page.getByText('arm.glb is the hero').waitFor()
}

async function pauseInMidStride() {
  const { x } = await heroOf()
  await page.keyboard.down('KeyW')
  await until(async () => (await heroOf()).x).toBeLessThan(x - 3)
  await page.keyboard.press('KeyP')
  await heading('Paused').waitFor()
  await page.keyboard.up('KeyW')
}

describe('on a phone', () => {
  test('Play opens the game, which takes keys, thumbs and a new hero, resumes after a reload, and restarts', async () => {
    page = await openDemo(open, '', { hasTouch: true, isMobile: true, viewport: { width: 400, height: 320 } })
    await buttonNamed('Play').tap()
    await drawNothing()
    const start = await heroOf()
    await page.keyboard.press('Enter')
    await page.locator('.goal', { hasText: 'Gather 3' }).waitFor()
    await page.locator('.marker.nearest').waitFor()
    await buttonNamed('Jump').tap()
    await until(async () => (await heroOf()).state).toBe('airborne')
    await until(async () => (await heroOf()).state).toBe('standing')

    // The game is saved as it pauses, so with the clips and the size of the hero that is then replaced.
    await pauseInMidStride()
    await dropHero()
    const left = await heroOf()
    expect(left.clip).toBe('Idle_A')
    await reload()
    expect(await heroOf()).toEqual(left)

    await buttonNamed('Resume').tap()
    await pauseInMidStride()
    expect((await heroOf()).clip).toBe('Running_B')
    await buttonNamed('Restart').tap()
    await until(heroOf).toMatchObject({ x: expect.closeTo(start.x), clip: 'Idle_A', clips: left.clips })
  })

  test('the finger that lights the last beacon does not press what comes up under it', async () => {
    await inGame(({ teleport, Beacon, Lit, Game, Hero, onSurface, placeOf }, world) => {
      const [last, ...others] = world.query(Beacon)
      for (const beacon of others) world.add(beacon, Lit)
      const [x, , z] = placeOf(world, last)
      teleport(world, world.single(Hero), onSurface(world, [x + 2, z]))
      world.resource(Game).wood = 9
    })
    await page.getByText('Light it').waitFor()
    const { x, y, width, height } = await buttonNamed('Use').boundingBox()
    const screen = await page.context().newCDPSession(page)
    const touchPoints = [{ x: x + width / 3, y: y + height / 2 }]
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints })
    await page.waitForSelector('.game-menu nav:not([inert])')
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    await framesPass()
    expect(await heading('The boats are coming home').isVisible()).toBe(true)
    await buttonNamed('Play again').tap()
    await page.locator('.goal', { hasText: 'Gather 3' }).waitFor()
    await page.context().close()
  })
})

describe('on a desktop', () => {
  beforeAll(async () => {
    const viewport = { width: 640, height: 400 }
    page = await open('apps/demo/index.html?scene=game&quality=low', { viewport, draws: false })
    await drawNothing()
  })
  const isMouseTaken = () => page.evaluate(() => document.pointerLockElement !== null)

  test('P takes the mouse back as it resumes, and where the browser refuses, the screen says how', async () => {
    await page.keyboard.press('KeyP')
    await until(isMouseTaken).toBe(true)
    await page.keyboard.press('KeyP')
    await until(isMouseTaken).toBe(false)
    await page.evaluate(() => (document.querySelector('canvas').requestPointerLock = () => Promise.reject(new Error())))
    await framesPass()
    await page.keyboard.press('KeyP')
    await page.getByText('Click to look round').waitFor()
  })

  test('Space and Escape leave the ending alone, and Enter plays again', async () => {
    await inGame(({ Game }, world) => void (world.resource(Game).seconds = 600))
    for (const moment of [heading('Night has fallen'), page.locator('nav:not([inert])')]) {
      await moment.waitFor()
      for (const key of ['Space', 'Escape']) await page.keyboard.press(key)
      await framesPass()
      expect(await heading('Night has fallen').isVisible()).toBe(true)
    }
    await page.keyboard.press('Enter')
    await page.locator('.goal', { hasText: 'Gather 3' }).waitFor()
  })

  test('the inspector opens from the pause, and records the game', async () => {
    await page.keyboard.press('KeyP')
    await buttonNamed('Inspector').click()
    await buttonNamed('Record').click()
    await page.keyboard.press('KeyP')
    await pauseInMidStride()
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Stop recording').click()])
    expect(JSON.parse(readFileSync(await download.path(), 'utf8')).ticks).toBeGreaterThan(30)
    await buttonNamed('Inspector').click()
  })

  test('a game that cannot run offers a new one', async () => {
    await inPage(page, ({ defineSystem }) => {
      const run = () => {
        throw new Error('It cannot go on.')
      }
      window.app.add(defineSystem({ name: 'BrokenSystem', phase: 'input', run }))
    })
    await buttonNamed('New game').click()
    await heading('Three Beacons').waitFor()
  })
})
