import { expect, test } from 'vitest'
import { packedArm, PACKINGS } from '../../../../test/packed-models.js'
import { useBrowser } from '../../../../test/page.js'
import { inPage, openDemo } from '../demo.test-helper.js'

const open = useBrowser()

const heroOf = (page) =>
  inPage(page, ({ SeenFrom, Transform, Mesh, Animator, Walker }, world) => {
    const hero = world.single(SeenFrom)
    const clip = world.has(hero, Animator) && world.get(hero, Animator).clip
    const { length } = world.get(hero, Mesh).model.clips
    return { x: world.get(hero, Transform).position[0], state: world.get(hero, Walker).state, clip, clips: length }
  })
const until = (read) => expect.poll(read, { timeout: 60_000, interval: 30 })

/** The rules are what is tested here, and they run ten times as fast with nothing drawn. */
async function drawNothing(page) {
  await page.waitForSelector('.game-menu:not([hidden])')
  await inPage(page, ({ ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem }) => {
    for (const pass of [ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem])
      window.app.schedule.setEnabled(pass, false)
  })
}

test('Play opens the game, which takes keys, thumbs and a new hero, resumes after a reload, and restarts', async () => {
  const page = await openDemo(open, '', { hasTouch: true, isMobile: true, viewport: { width: 400, height: 320 } })
  await page.getByRole('button', { name: 'Play' }).tap()
  await drawNothing(page)
  const start = await heroOf(page)
  await page.keyboard.press('Enter')
  await page.locator('.goal', { hasText: 'Gather 3' }).waitFor()
  await page.locator('.marker.nearest').waitFor()
  await page.getByRole('button', { name: 'Jump' }).tap()
  await until(async () => (await heroOf(page)).state).toBe('airborne')

  const buffer = Buffer.from(await packedArm(PACKINGS[0], { Bend: 'Idle_A', Slide: 'Running_B', Step: 'Wave' }))
  await page.setInputFiles('input[type=file]', { name: 'arm.glb', mimeType: 'model/gltf-binary', buffer })
  await page.keyboard.down('KeyW')
  await until(async () => (await heroOf(page)).clip).toBe('Running_B')
  await until(async () => (await heroOf(page)).x).toBeLessThan(start.x - 3)
  await page.keyboard.up('KeyW')
  await page.keyboard.press('KeyP')
  await page.getByRole('heading', { name: 'Paused' }).waitFor()
  const left = await heroOf(page)
  await page.waitForTimeout(500)

  await page.reload()
  await drawNothing(page)
  expect(await heroOf(page)).toEqual(left)
  await page.getByRole('button', { name: 'Restart' }).tap()
  await until(() => heroOf(page)).toMatchObject({ x: expect.closeTo(start.x), clip: 'Idle_A', clips: left.clips })
})
