import { beforeEach, expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const stage = useStage()
const { run } = stage

/** Lets time pass, and gives the camera's pose and speed. */
const after = (seconds) =>
  run((sk, seconds) => {
    const { app, world } = window.flight
    for (let frame = 0; frame < seconds * 4; frame++) app.update(0.25)
    const camera = world.single(sk.Camera)
    const speed = Math.hypot(...world.get(camera, sk.Velocity).linear)
    return { ...world.get(camera, sk.Transform), speed, waves: world.get(world.single(sk.Sea), sk.Sea).waves }
  }, seconds)

beforeEach(() =>
  run((sk) => {
    window.flight = sk.stage([sk.sea(), sk.flyCamera({ position: [0, 500, 0], pitch: 0 })], {
      width: 96,
      height: 64,
      quality: 'low',
    })
    window.flight.world.resource(sk.Time).paused = false
  }),
)

test.each([
  ['KeyW', 2, -1],
  ['KeyS', 2, 1],
  ['KeyA', 0, -1],
  ['KeyD', 0, 1],
  ['KeyZ', 1, 1],
  ['KeyX', 1, -1],
])('%s flies along its axis, and the camera glides to a stop', async (key, axis, sign) => {
  await stage.page.keyboard.down(key)
  const moving = await after(1)
  await stage.page.keyboard.up(key)
  const stopped = await after(4)
  expect((moving.position[axis] - [0, 500, 0][axis]) * sign).toBeGreaterThan(10)
  expect((stopped.position[axis] - moving.position[axis]) * sign).toBeGreaterThan(1)
  expect(stopped.speed).toBe(0)
})

test.each([
  ['the window loses focus', () => dispatchEvent(new Event('blur'))],
  ['a text field takes it', () => document.body.appendChild(document.createElement('input')).focus()],
])('a held key is let go when %s', async (_, interrupt) => {
  await stage.page.keyboard.down('KeyW')
  expect((await after(1)).speed).toBeGreaterThan(10)
  await run(interrupt)
  expect((await after(4)).speed).toBe(0)
  await stage.page.keyboard.up('KeyW')
})

test('C switches the waves once, however long it repeats', async () => {
  for (let repeat = 0; repeat < 4; repeat++) {
    await stage.page.keyboard.down('KeyC')
    expect((await after(0.25)).waves).toBe(false)
  }
  await stage.page.keyboard.up('KeyC')
  await stage.page.keyboard.press('KeyC')
  expect((await after(0.25)).waves).toBe(true)
})

test('keys can be rebound', async () => {
  await run((sk) => window.flight.set(sk.Controls, { keys: { KeyI: 'up' } }))
  for (const key of ['KeyW', 'KeyI']) await stage.page.keyboard.down(key)
  const { position } = await after(1)
  for (const key of ['KeyW', 'KeyI']) await stage.page.keyboard.up(key)
  expect(position[1]).toBeGreaterThan(510)
  expect(position[2]).toBe(0)
})

test('a drag turns the view', async () => {
  const { mouse } = stage.page
  await mouse.move(20, 20)
  await mouse.down()
  await mouse.move(70, 40)
  await mouse.up()
  const { yaw, pitch } = await after(0.25)
  expect([yaw, pitch]).toEqual([expect.closeTo(-0.15), expect.closeTo(-0.06)])
})

test('a right click, or a release that the page never hears of, leaves the view free', async () => {
  const { mouse } = stage.page
  await mouse.move(20, 20)
  await mouse.down({ button: 'right' })
  await mouse.move(70, 40)
  await mouse.up({ button: 'right' })
  await run(() => addEventListener('pointerup', (event) => event.stopPropagation(), { capture: true, once: true }))
  await mouse.click(70, 40)
  await mouse.move(10, 10)
  expect((await after(0.25)).yaw).toBe(0)
})

test('a double tap locks nothing, and the thumb still steers', async () => {
  const page = await stage.open('test/stage.html', { hasTouch: true })
  await page.waitForFunction(() => window.sk)
  await page.evaluate(() => {
    window.flight = window.sk.stage([window.sk.flyCamera()], { width: 96, height: 64, quality: 'low' })
    window.flight.canvas.requestPointerLock = () => void (window.wasLocked = true)
  })
  const touches = await page.context().newCDPSession(page)
  for (let tap = 0; tap < 2; tap++) await page.touchscreen.tap(70, 30)
  // A browser on a touch screen adds this itself. A headless one does not.
  await page.locator('canvas').dispatchEvent('dblclick')
  await touches.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 20, y: 60 }] })
  await touches.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: 20, y: 10 }] })
  await page.waitForFunction(() => window.flight.world.resource(window.sk.Input).isDown('forward'))
  expect(await page.evaluate(() => window.wasLocked)).toBeUndefined()
  await page.close()
})

test('under pointer lock, a fast flick turns the view all the way', async () => {
  await stage.page.mouse.dblclick(40, 30)
  await stage.page.waitForFunction(() => document.pointerLockElement)
  const before = await after(0.25)
  await run(async () => {
    await new Promise((resume) => setTimeout(resume, 100))
    for (const movementX of [400, 900, 200])
      window.flight.canvas.dispatchEvent(new PointerEvent('pointermove', { movementX }))
    document.exitPointerLock()
  })
  expect((await after(0.25)).yaw - before.yaw).toBeCloseTo(-4.5)
})

test('under pointer lock, one huge jump does not spin the view', async () => {
  await stage.page.mouse.dblclick(40, 30)
  await stage.page.waitForFunction(() => document.pointerLockElement)
  const before = await after(0.25)
  await run(() => {
    for (const movementX of [20, 1500, 20])
      window.flight.canvas.dispatchEvent(new PointerEvent('pointermove', { movementX }))
    document.exitPointerLock()
  })
  expect((await after(0.25)).yaw - before.yaw).toBeCloseTo(-0.12)
})

test('a standard gamepad’s sticks fly and look, a throttle’s axes do not, and unplugging it lets go', async () => {
  await run(
    () =>
      void (navigator.getGamepads = () => [
        null,
        { mapping: '', axes: [0, 1, -1, 0], buttons: [] },
        { mapping: 'standard', axes: [0.05, -1, 1, 0], buttons: [] },
      ]),
  )
  const { speed, yaw } = await after(0.5)
  await run(() => delete navigator.getGamepads)
  expect(speed).toBeGreaterThan(10)
  expect(yaw).toBeLessThan(-1)
  expect((await after(4)).speed).toBe(0)
})
