// Counts that a frame must keep to. They do not depend on the machine, or on the size of the canvas.
import { afterEach, expect, test } from 'vitest'
import { useStage } from '../../../test/page.js'

const { run } = useStage()

afterEach(() => run((sk) => sk.patchGl()))

/** Leaves in the page a way to hear the GL calls of some frames. */
async function listen() {
  await run((sk) => {
    window.callsOf = (work) => {
      const calls = []
      sk.patchGl({ '*': (name) => calls.push(name) })
      work()
      sk.patchGl()
      return calls
    }
    // Draws are skipped, so a canvas of the real size, which decides every level of detail, costs nothing.
    window.withoutDraws = ({ gl }) => {
      const skipped = ['drawElementsInstanced', 'blitFramebuffer', 'clear']
      for (const name of skipped) gl[name] = () => window.skipped++
    }
  })
}

test('a steady frame of the game makes under 800 GL calls and no GL object, and a wood in it under 600', async () => {
  await listen()
  const { game, wood } = await run(async (sk) => {
    const { threeBeacons } = await sk.load('apps/demo/src/game/rules/game.ts')
    const rules = await threeBeacons(await sk.generateIsland())
    const stage = sk.stage([sk.grass(), rules], { width: 960, height: 540 })
    const { app, world, look } = stage
    window.withoutDraws(stage)
    async function measure() {
      const FRAMES = 30
      for (let frame = 0; frame < 5 || !world.resource(sk.RenderStats).settled; frame++) {
        app.update(1 / 60)
        await new Promise((resume) => setTimeout(resume))
      }
      const frames = Array.from({ length: FRAMES }, () => {
        window.skipped = 0
        const calls = window.callsOf(() => app.update(1 / 60))
        return { count: calls.length + window.skipped, made: calls.filter((name) => name.startsWith('create')) }
      })
      const { drawCalls } = world.resource(sk.RenderStats)
      return {
        most: Math.max(...frames.map(({ count }) => count)),
        made: frames.flatMap(({ made }) => made),
        drawCalls,
      }
    }
    world.resource(sk.Time).paused = false
    for (let frame = 0; frame < 60; frame++) app.update(1 / 60)
    const game = await measure()
    world.resource(sk.Time).paused = true
    world.remove(world.single(sk.Camera), sk.Interpolated)
    look({ position: [720, sk.groundHeight(world, 720, 200) + 1.7, 200], yaw: 1.2, pitch: 0.05 })
    return { game, wood: await measure() }
  })
  expect(game.drawCalls).toBeGreaterThan(40)
  expect(game.most).toBeLessThan(800)
  expect(game.made).toEqual([])
  expect(wood.drawCalls).toBeGreaterThan(40)
  expect(wood.most).toBeLessThan(600)
  expect(wood.made).toEqual([])
})

test('what stands still is not uploaded again', async () => {
  await listen()
  const uploads = await run(async (sk) => {
    const source = sk.field(65, 512, () => 20)
    const { world, settle, frame } = sk.stage([sk.terrain({ source }), sk.sky(), sk.grass()], {
      position: [0, 22, 0],
      width: 64,
      height: 48,
    })
    world.spawn(sk.Scatter.with({ models: [sk.coneModel(2, 8)], spacing: 30, cover: 1 }))
    await settle()
    return window.callsOf(frame).filter((name) => /^(texSubImage|bufferData)/.test(name))
  })
  // The one is the uniform blocks'.
  expect(uploads).toEqual(['bufferData'])
})

test('no shader reads more than 13 of the 16 samplers that a stage is promised, with every map in use', async () => {
  const most = await run(async (sk) => {
    const programs = []
    sk.patchGl({ '*': (name, [program]) => name === 'linkProgram' && programs.push(program) })
    const source = sk.field(33, 512, (x, z) => 30 - Math.hypot(x, z) / 6)
    const { world, gl, settle, set } = sk.stage([sk.terrain({ source }), sk.sea(), sk.sky(), sk.grass()], {
      position: [0, 32, 0],
      pitch: -0.3,
      width: 48,
      height: 32,
    })
    world.spawn(sk.PointLight, sk.Transform.with({ position: [0, 32, -5] }))
    for (const colourMap of [undefined, sk.plain(255, 0, 0)]) {
      set(sk.TerrainMaterial, { blendMap: sk.plain(0, 90, 0), colourMap })
      await settle()
    }
    // These two are read by vertex shaders alone, wherever there are many.
    const OF_VERTICES = ['u_heights', 'u_skyTable']
    const SAMPLERS = [
      gl.SAMPLER_2D,
      gl.SAMPLER_2D_ARRAY,
      gl.SAMPLER_2D_SHADOW,
      gl.SAMPLER_CUBE,
      gl.UNSIGNED_INT_SAMPLER_2D,
    ]
    const samplersOf = (program) =>
      Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, index) =>
        gl.getActiveUniform(program, index),
      ).filter(({ type, name }) => SAMPLERS.includes(type) && !OF_VERTICES.includes(name))
    return Math.max(...programs.map((program) => samplersOf(program).length))
  })
  expect(most).toBeGreaterThan(9)
  expect(most).toBeLessThanOrEqual(13)
})

test('the mirror and the sea are drawn only while water shows, and leaving them out changes no pixel', async () => {
  const found = await run(async (sk) => {
    const bowl = (x, z) => Math.min(10 + (x * x + z * z) / 400, 250 - Math.hypot(x, z))
    const { app, world, settle, look } = sk.stage(
      [sk.terrain({ source: sk.field(513, 640, bowl) }), sk.sea(), sk.sky()],
      { timePasses: true, width: 96, height: 64 },
    )
    const results = []
    for (const pose of [
      { position: [0, 12, 0], pitch: 0 },
      { position: [0, 200, 400], pitch: 1 },
      { position: [0, 140, 0], pitch: -0.1 },
    ]) {
      look(pose)
      // The first frame from a new place also bakes tiles.
      await settle()
      const picture = await settle()
      const hasMirror = world.resource(sk.PassTimes).has('reflection')
      const withSea = world.resource(sk.RenderStats).triangles
      app.schedule.setEnabled(sk.SeaRenderSystem, false)
      const differs = sk.difference(picture, await settle()) > 0.01
      results.push({ hasMirror, hasSea: world.resource(sk.RenderStats).triangles < withSea, differs })
      app.schedule.setEnabled(sk.SeaRenderSystem, true)
    }
    return results
  })
  const none = { hasMirror: false, hasSea: false, differs: false }
  expect(found).toEqual([none, none, { hasMirror: true, hasSea: true, differs: true }])
})

test('no water that would show is left out, from any of many places', async () => {
  const worst = await run(async (sk) => {
    const source = await sk.generateIsland({ seed: 3, samples: 257, size: 1024 })
    let showsAll = false
    const ShowAll = sk.defineDrawSystem({
      name: 'ShowAll',
      prepare: (frame) => void (showsAll && Object.assign(frame, { waterHiddenTo: undefined })),
    })
    const { world, settle, frame, look } = sk.stage([ShowAll, sk.terrain({ source }), sk.sea(), sk.sky()], {
      quality: 'minimal',
      width: 96,
      height: 64,
    })
    const random = sk.createRandom(5)
    let worst = 0
    for (let turn = 0; turn < 30; turn++) {
      const x = random.range(-350, 350)
      const z = random.range(-350, 350)
      const y = Math.max(2, sk.groundHeight(world, x, z)) + 1.7 + 60 * random.next() ** 3
      look({ position: [x, y, z], yaw: random.range(0, 7), pitch: random.range(-0.9, 0.3) })
      showsAll = false
      const culled = await settle()
      showsAll = true
      worst = Math.max(worst, sk.difference(culled, frame()))
    }
    return worst
  })
  expect(worst).toBeLessThan(0.02)
})
