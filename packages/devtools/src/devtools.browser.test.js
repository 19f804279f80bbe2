import { readFileSync } from 'node:fs'
import { createApp, replay, Time, Transform } from 'skerry/core'
import { Camera } from 'skerry/systems'
import { beforeEach, expect, test } from 'vitest'
import { useStage } from '../../../test/page.js'
import { walkGame } from '../../../test/walk-game.js'

const stage = useStage({ draws: false })

beforeEach(async () => {
  await stage.page.setViewportSize({ width: 640, height: 420 })
  await stage.run(async (sk) => {
    // The renderer comes first, so that ids differ from those in Node.
    const canvas = Object.assign(document.createElement('canvas'), { style: 'width: 160px; height: 100px' })
    window.app?.dispose()
    document.body.replaceChildren(canvas)
    window.app = sk.createApp([sk.renderer({ canvas, quality: 'low' }), ...sk.walkGame(), sk.devtools()])
    sk.startLoop(window.app)
  })
})

const ticksPass = async (count) => {
  const now = () => stage.run((sk) => window.app.world.resource(sk.Time).tick)
  const goal = (await now()) + count
  await expect.poll(now, { timeout: 60_000 }).toBeGreaterThan(goal)
}

test('what is played with keys and mouse after a press of Record replays in Node', async () => {
  const { page } = stage
  await page.keyboard.down('KeyD')
  await ticksPass(20)
  await page.getByRole('button', { name: 'Inspector' }).click()
  await page.getByRole('button', { name: 'Record' }).click()
  await page.keyboard.down('KeyW')
  await page.mouse.move(120, 50)
  await page.mouse.down()
  for (const x of [100, 70, 30]) {
    await page.mouse.move(x, 60 - x / 10)
    await ticksPass(15)
  }
  await page.mouse.up()
  await page.evaluate(() => document.exitPointerLock())
  await page.keyboard.press('Space')
  await ticksPass(20)
  for (const key of ['KeyD', 'KeyW']) await page.keyboard.up(key)
  const played = await stage.run((sk) => {
    const { world } = window.app
    const time = Object.assign(world.resource(sk.Time), { paused: true })
    return { tick: time.tick, pose: world.get(world.single(sk.Camera), sk.Transform) }
  })
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Stop recording').click()])

  const app = createApp(walkGame())
  replay(app, JSON.parse(readFileSync(await download.path(), 'utf8')))
  const { position, yaw, pitch } = app.world.get(app.world.single(Camera), Transform)
  expect(app.world.resource(Time).tick).toBe(played.tick)
  expect(yaw).toBe(played.pose.yaw)
  expect(pitch).toBe(played.pose.pitch)
  // The two engines' sines may differ in their last bit.
  expect(position).toEqual(played.pose.position.map((metres) => expect.closeTo(metres, 9)))
  expect(Math.min(Math.abs(yaw), Math.hypot(position[0], position[2]) / 20)).toBeGreaterThan(0.05)
})

const press = (name) => stage.page.getByRole('button', { name }).click()

/** Spawns a crate, which throws once it is heavier than 100, and shows it in the inspector. */
async function inspectCrate() {
  const { page } = stage
  await stage.run((sk) => {
    const { world } = window.app
    const fields = { size: { limits: [0, 10] }, wood: { choices: ['oak', 'pine'] }, wear: { range: [0, 1] } }
    const Crate = sk.defineComponent('Crate', { size: [1, 2, 3], mass: 10, wood: 'oak', wear: 0.5 }, { fields })
    const crate = world.spawn(Crate)
    window.crate = () => world.get(crate, Crate)
    window.setCrate = (values) => world.set(crate, Crate, values)
    const run = () => {
      if (window.crate().mass > 100) throw new Error('The crate is too heavy.')
    }
    window.app.add(sk.defineSystem({ name: 'CrateSystem', run }))
  })
  await press('Inspector')
  await page
    .getByLabel('entity')
    .selectOption({ label: await page.locator('option', { hasText: 'Crate' }).textContent() })
}

async function type(input, text) {
  await input.fill(text)
  await input.press('Enter')
}

const crate = () => stage.run(() => window.crate())

test('a number typed into a vector takes effect, and its other parts go on as they were', async () => {
  await inspectCrate()
  const x = stage.page.locator('input[aria-label=size]').first()
  await x.fill('7')
  await stage.run(() => window.setCrate({ size: [1, 2, 9] }))
  await x.press('Enter')
  expect((await crate()).size).toEqual([7, 2, 9])
})

test('a field offers its choices as a list and its range as a slider, and refuses what is past its limits', async () => {
  const { page } = stage
  await inspectCrate()
  await page.getByLabel('wood').selectOption('pine')
  await page.locator('.tp-sldv_t[aria-label=wear]').press('Shift+ArrowRight')
  const x = page.locator('input[aria-label=size]').first()
  await type(x, '11')
  expect(await page.getByRole('alert').textContent()).toContain('Crate.size')
  expect(await x.inputValue()).toBe('1')
  const { size, wood, wear } = await crate()
  expect(size).toEqual([1, 2, 3])
  expect(wood).toBe('pine')
  expect(wear).toBeGreaterThan(0.5)
})

test('an edit that makes a system throw is taken back, and the loop goes on', async () => {
  await inspectCrate()
  await type(stage.page.getByLabel('mass'), '500')
  expect(await stage.page.getByRole('alert').textContent()).toBe(
    'Your edit of Crate.mass was taken back. The crate is too heavy.',
  )
  expect((await crate()).mass).toBe(10)
  await ticksPass(70)
})

test('an edit while recording gives a warning, and one before it does not', async () => {
  await inspectCrate()
  const signs = stage.page.locator('.skerry-signs')
  await type(stage.page.getByLabel('mass'), '20')
  await press('Record')
  await ticksPass(1)
  expect(await signs.innerText()).toBe('')
  await type(stage.page.getByLabel('mass'), '30')
  await signs.getByText('leaves out your edit of Crate.mass').waitFor()
})

test('a pause shows once the inspector is closed, and its sign ends it', async () => {
  await press('Inspector')
  await press('Step one tick')
  await press('Inspector')
  await press('Paused. Resume')
  await ticksPass(1)
  expect(await stage.page.locator('.skerry-signs').innerText()).toBe('')
})

test('one line gives statistics and an inspector, which shows a refusal and leaves with the app', async () => {
  const { page } = stage
  await expect.poll(() => page.locator('.skerry-statistics').textContent(), { timeout: 60_000 }).toMatch(/fps.*160×100/)
  await page.getByRole('button', { name: 'Inspector' }).click()
  const entity = page.locator('.skerry-panel select').first()
  await entity.selectOption({ label: await page.locator('option', { hasText: 'Terrain' }).textContent() })
  await page.getByLabel('ramp').fill('<b>')
  await page.keyboard.press('Enter')
  expect(await page.getByRole('alert').textContent()).toContain('<b>')
  await type(page.getByLabel('ramp'), '[]')
  expect(await page.getByRole('alert').textContent()).toContain('TerrainMaterial.ramp')
  await ticksPass(1)
  await stage.run(() => window.app.dispose())
  expect(await page.locator('[class^=skerry-]').count()).toBe(0)
})

test("the frame's passes are timed while their folder is open, and only then", async () => {
  const { page } = stage
  const isTiming = () => stage.run((sk) => sk.first(window.app.world, sk.Renderer).timePasses)
  await page.getByRole('button', { name: 'Inspector' }).click()
  await page.getByRole('button', { name: 'Schedule' }).click()
  expect(await isTiming()).toBe(false)
  await page.getByRole('button', { name: 'Passes of the frame' }).click()
  const row = page.locator('.tp-lblv', { hasText: 'tone mapping' })
  await expect.poll(() => row.locator('input').inputValue(), { timeout: 20_000 }).toMatch(/^\d+\.\d\d ms/)
  await page.getByRole('button', { name: 'Inspector' }).click()
  expect(await isTiming()).toBe(false)
})

test('a switch draws colliders over the picture, and takes them off again', async () => {
  const { page } = stage
  // Until the walker has landed, the view moves.
  await ticksPass(60)
  await stage.run((sk) => {
    const { world } = window.app
    const { position, yaw, pitch } = world.get(world.single(sk.Camera), sk.Transform)
    const ahead = sk.heading(yaw, pitch).map((part, axis) => position[axis] + 4 * part)
    world.spawn(sk.Collider, sk.Transform.with({ position: ahead }))
  })
  const inked = () =>
    page.evaluate(() => {
      const overlay = document.querySelector('.skerry-overlay')
      const pixels = overlay?.getContext('2d').getImageData(55, 25, 50, 50).data ?? []
      return pixels.filter((value, at) => at % 4 === 3 && value > 0).length
    })
  await page.getByRole('button', { name: 'Inspector' }).click()
  await page.getByRole('button', { name: 'Draw over the picture' }).click()
  const colliders = page.locator('.tp-lblv', { hasText: /^colliders$/ }).locator('.tp-ckbv_w')
  await colliders.click()
  await expect.poll(inked).toBeGreaterThan(100)
  await colliders.click()
  await expect.poll(inked).toBe(0)
})
