import { afterEach, expect, test } from 'vitest'
import { useStage } from '../../../test/page.js'

const { run } = useStage()

afterEach(() => run((sk) => sk.patchGl()))

/** Leaves in the page a small scene with one of everything, and a way to pose as a renderer. */
async function prepare() {
  await run((sk) => {
    window.island = (options) => {
      const source = sk.field(65, 512, (x, z) => 30 - Math.hypot(x, z) / 6)
      const trees = sk.Scatter.with({ models: [sk.coneModel(2, 8)], spacing: 30, cover: 1 })
      const parts = [sk.terrain({ source }), sk.sea(), sk.sky(), ({ world }) => void world.spawn(trees)]
      return sk.stage(parts, { width: 96, height: 64, position: [0, 40, 220], pitch: -0.2, ...options })
    }
    window.named = (name) => (real, what) => (what === 0x9246 || what === 0x1f01 ? name : real(what))
  })
}

test.each(['low', 'high'])(
  'at %s, a GPU gets the same shaders, draws and picture as a software renderer',
  async (quality) => {
    await prepare()
    const [software, gpu] = await run(async (sk, quality) => {
      const results = []
      for (const name of ['SwiftShader', 'Pretend GPU']) {
        let shaders = []
        let draws = []
        const listen = (call, given) => {
          if (call === 'shaderSource') shaders.push(given[1])
          if (call.startsWith('draw')) draws.push(given.join())
        }
        sk.patchGl({ getParameter: window.named(name), '*': listen })
        const { settle, frame } = window.island({ quality })
        await settle()
        draws = []
        results.push({ picture: frame().data.join(), shaders, draws: [...draws] })
      }
      return results
    }, quality)
    expect(software.draws.length).toBeGreaterThan(8)
    expect(gpu).toEqual(software)
  },
)

test('the name decides where auto starts, and llvmpipe alone goes without anisotropy, also after a change of GPU', async () => {
  await prepare()
  const found = await run(async (sk) => {
    let isAnisotropic
    const poseAs = (name) =>
      sk.patchGl({
        getParameter: window.named(name),
        texParameterf: (real, target, what, value) => (
          (isAnisotropic ||= what === 0x84fe && value > 1),
          real(target, what, value)
        ),
      })
    poseAs('Pretend GPU')
    const { world, gl, canvas, frame, set } = window.island({ quality: 'auto' })
    const look = () => {
      isAnisotropic = false
      set(sk.Renderer, { quality: 'auto' })
      frame(0)
      const { quality } = world.resource(sk.RenderStats)
      set(sk.Renderer, { quality: 'high' })
      frame(0)
      return [quality, isAnisotropic]
    }
    const before = look()
    const loss = gl.getExtension('WEBGL_lose_context')
    const event = (type) => new Promise((resume) => canvas.addEventListener(type, () => setTimeout(resume)))
    loss.loseContext()
    await event('webglcontextlost')
    poseAs('llvmpipe')
    loss.restoreContext()
    await event('webglcontextrestored')
    return [before, look()]
  })
  expect(found).toEqual([
    ['high', true],
    ['medium', false],
  ])
})

test('links start before the first frame, and play needs no more: not dusk, paint, a shot or a quality', async () => {
  await prepare()
  const { atStart, inPlay } = await run(async (sk) => {
    const calls = []
    sk.patchGl({
      getExtension: (real, name) => (name === 'KHR_parallel_shader_compile' ? null : real(name)),
      '*': (name) => /^(linkProgram|getProgramParameter|getShaderParameter)$/.test(name) && calls.push(name),
    })
    const { world, settle, frame, set } = window.island({ quality: 'low' })
    const atStart = calls.splice(0)
    await settle()
    calls.length = 0
    set(sk.Sky, { timeOfDay: 22 })
    sk.beginStroke(world, { tool: 'paint', radius: 50 }).apply(0, 0, 1)
    for (const quality of ['medium', 'high']) {
      set(sk.Renderer, { quality })
      const shot = sk.redBox(world, [9, 9, 9], [0, 40, 150])
      await settle()
      world.despawn(shot)
      for (let idle = 0; idle < 6; idle++) frame()
    }
    return { atStart, inPlay: calls }
  })
  expect(new Set(atStart)).toEqual(new Set(['linkProgram']))
  expect(inPlay).toEqual([])
})

test("a map's first frame is its whole picture, woods and all", async () => {
  await prepare()
  const found = await run(async (sk) => {
    const { world, frame } = window.island()
    world.set(world.single(sk.Scatter), sk.Scatter, { spacing: 3 })
    frame(0)
    return world.resource(sk.RenderStats).settled
  })
  expect(found).toBe(true)
})

test('a setting that needs another program keeps the old look until that is linked, and never waits for it', async () => {
  await prepare()
  const found = await run(async (sk) => {
    const COMPLETION_STATUS = 0x91b1
    const LINK_STATUS = 0x8b82
    let isSlow = false
    let hasWaited = false
    sk.patchGl({
      getExtension: (real, name) =>
        name === 'KHR_parallel_shader_compile' ? { COMPLETION_STATUS_KHR: COMPLETION_STATUS } : real(name),
      getProgramParameter(real, program, what) {
        hasWaited ||= isSlow && what === LINK_STATUS
        return what === COMPLETION_STATUS ? !isSlow : real(program, what)
      },
    })
    const { world, settle, frame, set } = window.island()
    const before = await settle()
    isSlow = true
    set(sk.SeaMaterial, { texture: sk.plain(255, 0, 0) })
    const meanwhile = [sk.difference(before, frame()), world.resource(sk.RenderStats).settled]
    isSlow = false
    return { meanwhile, hasWaited, after: sk.difference(before, await settle()) }
  })
  expect(found).toMatchObject({ meanwhile: [0, false], hasWaited: false })
  expect(found.after).toBeGreaterThan(5)
})

test('a frame suits a tiled GPU: no upload in mid-pass, samples and depth dropped, and no two sizes held at once', async () => {
  await prepare()
  const { fromFirstPass, buffers, filters } = await run(async (sk) => {
    let calls = []
    sk.patchGl({ '*': (name, given) => calls.push([name, given]) })
    const { world, canvas, settle, frame } = window.island({ quality: 'high' })
    sk.redBox(world, [9, 9, 9], [0, 40, 150])
    await settle()
    const filters = calls
      .filter(([name, [, what]]) => name === 'texParameteri' && what === 0x2801)
      .map(([, given]) => given[2])
    calls = []
    sk.beginStroke(world, { tool: 'raise', radius: 50 }).apply(0, 0, 1)
    canvas.width = 80
    frame()
    const names = calls.map(([name]) => name).join(' ')
    return {
      fromFirstPass: names.slice(names.indexOf(' clear ')),
      buffers: names.match(/(create|delete)Renderbuffer/g),
      filters,
    }
  })
  // One for the mirror, and one for the screen.
  expect(fromFirstPass.match(/invalidateFramebuffer/g)).toHaveLength(2)
  expect(fromFirstPass).not.toMatch(/texSubImage|bufferData/)
  expect(buffers.join(' ').replaceAll('Renderbuffer', '')).toBe('delete delete create create')
  const LINEAR_MIPMAP_NEAREST = 0x2701
  expect(filters).not.toContain(LINEAR_MIPMAP_NEAREST)
})

test('with WebGL2’s least limits, a wide canvas over endless ground is drawn as it is with more', async () => {
  const { largest, width, difference } = await run(async (sk) => {
    const LIMITS = [0x0d33, 0x84e8, 0x851c]
    let largest
    const draw = async (limit) => {
      largest = 0
      sk.patchGl({
        getParameter: (real, what) => (LIMITS.includes(what) ? limit : real(what)),
        '*': (name, given) =>
          /^(texStorage|renderbufferStorage)/.test(name) && (largest = Math.max(largest, given[3], given[4])),
      })
      const source = sk.createNoiseSource({ seed: 7 })
      const { canvas, settle, frame } = sk.stage([sk.terrain({ source }), sk.sky()], {
        quality: 'low',
        position: [0, 900, 0],
        pitch: -0.5,
      })
      const picture = await settle()
      canvas.style.cssText = 'width: 3000px; height: 30px'
      frame()
      return { picture, width: canvas.width }
    }
    const ample = await draw(4096)
    const least = await draw(2048)
    return { largest, width: least.width, difference: sk.difference(ample.picture, least.picture) }
  })
  expect([largest, width]).toEqual([2048, 2048])
  expect(difference).toBeLessThan(1)
})

test('a three.js scene shares the camera and the depth, and leaves the rest of the picture alone', async () => {
  const found = await run(async (sk) => {
    const { drawThree, THREE } = {
      ...(await sk.load('examples/three/draw-three.ts')),
      ...(await sk.load('test/three.js')),
    }
    const scene = new THREE.Scene()
    const box = new THREE.Mesh(new THREE.BoxGeometry(20, 20, 20), new THREE.MeshBasicMaterial({ color: 0xff0000 }))
    box.position.set(100, 20, -50)
    const parts = [sk.terrain({ source: sk.field(33, 512, () => 20) }), sk.sky(), drawThree(scene)]
    const { world, settle } = sk.stage(parts, { position: [70, 40, 0], yaw: -0.4, pitch: -0.3, quality: 'high' })
    const bare = await settle()
    scene.add(box)
    const theirs = await settle()
    scene.remove(box)
    const after = await settle()
    sk.redBox(world, [20, 20, 20], [100, 20, -50])
    const masks = [theirs, await settle()].map((picture) => sk.pixels(picture).map(sk.isRed))
    const apart = masks[0].filter((isRed, at) => isRed !== masks[1][at]).length
    return { red: masks[0].filter(Boolean).length, apart, left: sk.difference(bare, after) }
  })
  expect(found.red).toBeGreaterThan(500)
  expect(found.apart).toBeLessThan(found.red / 12)
  expect(found.left).toBe(0)
})
