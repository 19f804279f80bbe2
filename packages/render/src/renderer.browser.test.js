import { expect, test } from 'vitest'
import { useStage } from '../../../test/page.js'

const { run } = useStage()

test('a lost context comes back with the same picture, edits and a user’s render system included', async () => {
  const found = await run(async (sk) => {
    const { Beacon, BeaconRenderSystem } = await sk.load('examples/render-system/beacon.ts')
    const parts = [sk.terrain({ source: sk.field(129, 512, (x, z) => 20 - Math.hypot(x, z) / 8) }), sk.sea(), sk.sky()]
    const { world, gl, canvas, frame, settle } = sk.stage([...parts, BeaconRenderSystem], { position: [0, 50, 260] })
    const bare = await settle()
    world.spawn(Beacon.with({ radius: 12 }), sk.Transform.with({ position: [60, 0, 170] }))
    for (const tool of ['raise', 'paint']) {
      const stroke = sk.beginStroke(world, { tool, radius: 70, strength: 50 })
      stroke.apply(0, 0, 1)
      stroke.end()
    }
    const before = await settle()
    const loss = gl.getExtension('WEBGL_lose_context')
    const event = (type) => new Promise((resume) => canvas.addEventListener(type, () => setTimeout(resume)))
    loss.loseContext()
    frame()
    await event('webglcontextlost')
    frame()
    loss.restoreContext()
    await event('webglcontextrestored')
    return { added: sk.difference(bare, before), lost: sk.difference(before, await settle()) }
  })
  expect(found.added).toBeGreaterThan(2)
  expect(found.lost).toBe(0)
})

test.each(['low', 'medium', 'high'])(
  '%s draws, with reflection and shadows, without any extension',
  async (quality) => {
    const found = await run(async (sk, quality) => {
      const { prototype } = WebGL2RenderingContext
      const real = prototype.getExtension
      prototype.getExtension = () => null
      const source = sk.field(65, 512, (x, z) => 110 - Math.hypot(x, z))
      const parts = [sk.terrain({ source, material: sk.RED }), sk.sea({ waves: false }), sk.sky({ timeOfDay: 17 })]
      const { settle, set, look } = sk.stage(parts, { position: [0, 3, 400], quality })
      const picture = await settle()
      look({ position: [200, 40, -20], pitch: -1.5 })
      const shaded = await settle()
      set(sk.TerrainMaterial, { shadows: 0 })
      const shadow = sk.difference(shaded, await settle())
      prototype.getExtension = real
      return { hill: sk.isRed(picture.at(92, 55)), mirrored: picture.at(92, 70)[0] > picture.at(92, 70)[2], shadow }
    }, quality)
    expect(found).toMatchObject({ hill: true, mirrored: true })
    expect(found.shadow).toBeGreaterThan(2)
  },
)

test.each(['medium', 'high'])('edges are smoothed at %s', async (quality) => {
  const [smooth, hard] = await run(async (sk, quality) => {
    const { world, settle, set } = sk.stage([], { position: [0, 0, 10], quality })
    world.set(sk.redBox(world, [6, 6, 0.01], [0, 0, 0]), sk.Transform, { roll: 0.3 })
    const between = (picture) => {
      const [box, sky] = [picture.at(96, 64), picture.at(0, 64)].map(([, , blue]) => blue)
      return sk.pixels(picture).filter(([, , blue]) => blue > box + 40 && blue < 0.75 * sky).length
    }
    const smooth = between(await settle())
    set(sk.Renderer, { antialias: false })
    return [smooth, between(await settle())]
  }, quality)
  expect(smooth).toBeGreaterThan(hard + 50)
})

test('auto lowers the resolution for slow frames, less so at rest, and restores it for fast ones', async () => {
  const widths = await run(async (sk) => {
    const { canvas, frame, look } = sk.stage([sk.sky()], { quality: 'auto' })
    const after = (frames, seconds, turn) => {
      for (let count = 0; count < frames; count++) {
        if (turn) look({ yaw: count * turn })
        frame(seconds)
      }
      return canvas.width
    }
    return [after(30, 0.3, 0.1), after(4, 0.3, 0), after(100, 1 / 60, 0.1)]
  })
  expect(widths[0]).toBeLessThan(70)
  expect(widths.slice(1)).toEqual([134, 192])
})

test('a thousand meshes take one draw a view, and are shaded by the terrain', async () => {
  const found = await run(async (sk) => {
    const source = sk.field(65, 1024, (x) => (x < -100 ? 400 : 0))
    const { world, settle, set } = sk.stage([sk.terrain({ source }), sk.sky()], {
      position: [0, 40, 0],
      pitch: -1.57,
      shadows: false,
    })
    await settle()
    // The first frame also bakes the ground's tiles.
    await settle()
    const { drawCalls } = world.resource(sk.RenderStats)
    const model = sk.boxModel()
    for (let index = 0; index < 1000; index++) {
      const position = [(index % 40) - 20, 1, Math.floor(index / 40) - 12]
      world.spawn(sk.Mesh.with({ model, colour: [1, 0, 0] }), sk.Transform.with({ position }))
    }
    const shaded = (await settle()).at(96, 64)
    const added = world.resource(sk.RenderStats).drawCalls - drawCalls
    set(sk.TerrainMaterial, { shadows: 0 })
    return { added, red: sk.isRed(shaded), lighter: (await settle()).at(96, 64)[0] - shaded[0] }
  })
  expect(found).toMatchObject({ added: 1, red: true })
  expect(found.lighter).toBeGreaterThan(30)
})

test('scattered things are drawn where scatteredIn says, and go when the ground is flooded', async () => {
  const found = await run(async (sk) => {
    const { world, settle, look } = sk.stage([sk.terrain({ source: sk.field(65, 512, () => 20) })])
    const models = [sk.joinModels([sk.boxModel(3), { colour: [1, 0, 0] }])]
    const scatter = world.spawn(sk.Scatter.with({ models, spacing: 30, cover: 1 }))
    const [x, y, z] = sk.scatteredIn(world, scatter, [0, 0], [60, 60])[0].position
    look({ position: [x, y + 30, z], pitch: -1.57 })
    const before = sk.isRed((await settle()).at(96, 64))
    const stroke = sk.beginStroke(world, { tool: 'set', height: -5, radius: 20, falloff: 0, strength: 9 })
    stroke.apply(x, z, 2)
    stroke.end()
    return [before, sk.isRed((await settle()).at(96, 64))]
  })
  expect(found).toEqual([true, false])
})

test('a shader that fails names its system and shows its numbered source', async () => {
  const message = await run(async (sk) => {
    const draw = ({ gl }) => sk.createSceneProgram(gl, 'void main() { gl_Position = nowhere; }', 'void main() {}')
    return sk
      .stage([sk.defineRenderSystem({ name: 'BrokenSystem', draw })])
      .settle()
      .catch(String)
  })
  expect(message).toMatch(/BrokenSystem[^]*\d+: void main\(\) \{ gl_Position = nowhere/)
})
