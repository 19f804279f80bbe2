import { expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const stage = useStage()
const { run } = stage

test('sound starts at a gesture, comes from its side, fades with distance and in a pause, and stops with the app', async () => {
  await run((sk) => {
    // Listens in on what goes to the speakers.
    const { connect } = AudioNode.prototype
    AudioNode.prototype.connect = function (to) {
      if (to instanceof AudioDestinationNode) {
        const splitter = connect.call(this, new ChannelSplitterNode(to.context))
        window.ears = [0, 1].map((side) => connect.call(splitter, new AnalyserNode(to.context), side))
      }
      return connect.call(this, to)
    }
    // Playwright's own calls count as gestures.
    Object.defineProperty(navigator, 'userActivation', { value: undefined })
    window.app = sk.createApp([sk.audio()])
    window.app.world.spawn(sk.Camera)
    window.hum = sk.createSound(2, (time) => 0.2 * Math.sin(2 * Math.PI * 300 * time))
    window.hear = async () => {
      for (let frame = 0; frame < 20; frame++) await new Promise((go) => setTimeout(go, 25, window.app.update(1 / 60)))
      const samples = new Float32Array(2048)
      return window.ears?.map((ear) => (ear.getFloatTimeDomainData(samples), Math.max(...samples)))
    }
  })
  expect(await run(() => window.hear())).toBeUndefined()
  await stage.page.keyboard.press('KeyK')

  const { right, far, paused, shot, state } = await run(async ({ Sound, Transform, Time, playSound }) => {
    const { app, hum, hear, ears } = window
    const { world } = app
    const source = world.spawn(Sound.with({ clip: hum }), Transform.with({ position: [4, 0, 0] }))
    await hear()
    const right = await hear()
    world.set(source, Transform, { position: [50, 0, 0] })
    const far = await hear()
    world.resource(Time).paused = true
    const paused = await hear()
    playSound(world, hum, { position: [-4, 0, 0] })
    const shot = await hear()
    app.dispose()
    await new Promise((go) => setTimeout(go, 200))
    return { right, far, paused, shot, state: ears[0].context.state }
  })
  expect(right[1]).toBeGreaterThan(0.1 + 2 * right[0])
  expect(far[1] / right[1]).toBeCloseTo(0.1, 1)
  expect(paused[1]).toBeLessThan(0.002)
  expect(shot[0]).toBeGreaterThan(0.1 + 2 * shot[1])
  expect(state).toBe('closed')
})

test('a gamepad starts the sound, and what was played just before is heard, but not what is stale', async () => {
  const lengths = await run(async ({ audio, createApp, createSound, playSound }) => {
    const started = []
    const { start } = AudioBufferSourceNode.prototype
    AudioBufferSourceNode.prototype.start = function () {
      started.push(this.buffer.duration)
      start.call(this)
    }
    const button = { pressed: false }
    navigator.getGamepads = () => [null, { buttons: [button] }]
    if (navigator.userActivation) Object.defineProperty(navigator, 'userActivation', { value: undefined })
    const app = createApp([audio()])
    const play = (seconds) => playSound(app.world, createSound(seconds, Math.sin))
    play(2)
    for (let frame = 0; frame < 20; frame++) app.update(0.1)
    play(1)
    app.update(0.1)
    button.pressed = true
    for (let frame = 0; frame < 500 && started.length === 0; frame++)
      await new Promise((resume) => setTimeout(resume, 20, app.update(0)))
    app.dispose()
    return started
  })
  expect(lengths).toEqual([1])
})
