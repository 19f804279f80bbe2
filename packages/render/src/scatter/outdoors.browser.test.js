// The world at eye level: shade, impostors, grass, the ground's edges, and under water.
import { expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()
const SMALL = { width: 128, height: 96 }

test('shade by day can be read, the eye opens in it but not in the sun, and night stays night', async () => {
  const found = await run(async (sk, size) => {
    const source = sk.field(129, 1024, (x) => (x < -100 ? 180 : 20))
    const { settle, set, look } = sk.stage([sk.terrain({ source }), sk.sky({ timeOfDay: 15.9 })], {
      ...size,
      pitch: -0.8,
    })
    const greenAt = async (x, adaptation) => {
      look({ position: [x, 21.7, 0] })
      set(sk.Renderer, { adaptation })
      return sk.mean(await settle())[1]
    }
    const day = [await greenAt(0, 0), await greenAt(0, 1), await greenAt(480, 0), await greenAt(480, 1)]
    set(sk.Sky, { timeOfDay: 0 })
    return [...day, await greenAt(480, 1)]
  }, SMALL)
  const [shade, adapted, sun, sunAdapted, night] = found
  expect([shade > 30, adapted > 1.3 * shade, sun > 1.5 * shade, night < 0.5 * sun, night > 15]).toEqual(
    Array(5).fill(true),
  )
  expect(sunAdapted).toBeCloseTo(sun, -0.5)
})

test('far trees are two triangles each, and look as their meshes do; further off the ground takes their colour', async () => {
  const found = await run(async (sk, size) => {
    const parts = [sk.terrain({ source: sk.field(33, 400, () => 20), material: sk.RED }), sk.sky()]
    const { world, settle, set } = sk.stage(parts, { ...size, position: [0, 45, 260], pitch: -0.2, fieldOfView: 0.5 })
    const bare = await settle()
    const trees = world.spawn(
      sk.Scatter.with({ models: sk.treeModels('oak').slice(1, 2), cover: 1, spacing: 20, range: 200 }),
    )
    const draw = async (values) => (
      world.set(trees, sk.Scatter, values),
      [await settle(), world.resource(sk.RenderStats).triangles]
    )
    const [cards, few] = await draw({})
    const [meshes, many] = await draw({ impostors: false })
    set(sk.TerrainMaterial, { colourMap: undefined })
    const [open] = await draw({ range: 1, spacing: 8 })
    const [wooded] = await draw({ canopy: 1 })
    const gap = (a, b) => Math.hypot(...sk.mean(a).map((value, channel) => value - sk.mean(b)[channel]))
    return {
      saving: many / few,
      error: gap(cards, meshes) / gap(bare, meshes),
      darker: sk.brightness(open) - sk.brightness(wooded),
    }
  }, SMALL)
  expect([found.saving > 5, found.error < 0.3, found.darker > 2], JSON.stringify(found)).toEqual([true, true, true])
})

test('trees sway, and strew the ground under them', async () => {
  const found = await run(async (sk, size) => {
    const parts = [sk.terrain({ source: sk.field(33, 60, () => 20) }), sk.sky({ cloudCover: 0 })]
    const { app, world, settle, look } = sk.stage(parts, { ...size, quality: 'low' })
    const trees = world.spawn(sk.Scatter.with({ models: sk.treeModels('birch'), cover: 1, spacing: 30 }))
    const [x, y, z] = sk.scatteredIn(world, trees, [-30, -30], [30, 30])[0].position
    look({ position: [x, y + 9, z + 9] })
    const moved = async (sway) => {
      world.set(trees, sk.Scatter, { sway })
      const before = await settle()
      app.step(90)
      return sk.difference(before, await settle())
    }
    const still = await moved(0)
    const swaying = await moved(1)
    look({ position: [x + 0.9, y + 1, z], pitch: -1.5 })
    const redness = async (canopy) => (
      world.set(trees, sk.Scatter, { canopy }),
      sk.mean(await settle()).reduce((red, green, at) => (at < 2 ? red / green : red))
    )
    return { still, swaying, bare: await redness(0), littered: await redness(1) }
  }, SMALL)
  expect([found.still, found.swaying > 1, found.bare < 1, found.littered > 1], JSON.stringify(found)).toEqual([
    0,
    true,
    true,
    true,
  ])
})

test('grass stands on grass, moves in the wind, parts for a walker, and follows an edit and paint', async () => {
  const found = await run(async (sk, size) => {
    const parts = [
      sk.terrain({ source: sk.field(65, 64, () => 20) }),
      sk.sky({ cloudCover: 0 }),
      sk.grass({ height: 0 }),
    ]
    const { app, world, settle, set, look } = sk.stage(parts, {
      ...size,
      position: [0, 21, 0],
      pitch: -0.7,
      quality: 'low',
    })
    const blades = async () => {
      set(sk.Grass, { height: 0 })
      const bare = await settle()
      set(sk.Grass, { height: 1 })
      return sk.difference(bare, await settle())
    }
    const after = async (change) => sk.difference(await settle(), (change(), await settle()))
    const found = { grown: await blades(), blown: await after(() => app.step(30)) }
    found.parted = await after(() =>
      world.spawn(sk.Walker.with({ height: 0 }), sk.Transform.with({ position: [0, 20, -1.2] })),
    )
    const everywhere = { radius: 90, strength: 99, falloff: 0 }
    sk.beginStroke(world, { ...everywhere, tool: 'set', height: 30 }).apply(0, 0, 1)
    look({ position: [0, 31, 0] })
    found.raised = await blades()
    sk.beginStroke(world, { ...everywhere, tool: 'paint', layer: 0 }).apply(0, 0, 1)
    return { ...found, painted: await blades() }
  }, SMALL)
  const { painted, ...changes } = found
  expect([Math.min(...Object.values(changes)) > 0.5, painted], JSON.stringify(found)).toEqual([true, 0])
})

test('surfaces meet at an edge, not in a blur', async () => {
  const [crisp, blended] = await run(async (sk, size) => {
    const [sand, grass] = [sk.plain(255, 0, 0), sk.plain(0, 255, 0)].map((texture) => ({ texture, size: 4 }))
    const ramp = [
      { height: 0, surface: 'sand' },
      { height: 6, surface: 'grass' },
    ]
    const ground = sk.terrain({ source: sk.field(33, 128, (x) => 3 + x / 10), material: { sand, grass, ramp } })
    const { settle, set } = sk.stage([ground], { ...size, position: [0, 40, 0], pitch: -1.57 })
    const mixed = async (crispness) => (
      set(sk.TerrainMaterial, { crispness }),
      sk.pixels(await settle()).filter(([red, green]) => red > 100 && green > 100).length
    )
    return [await mixed(1), await mixed(0)]
  }, SMALL)
  expect(crisp).toBeLessThan(blended / 3)
})

test('under water the light fades with depth, the sky shows overhead, and a waterline crosses the lens', async () => {
  const found = await run(async (sk, size) => {
    const parts = [
      sk.terrain({ source: sk.field(9, 400, () => -60) }),
      sk.sea({ waves: false }),
      sk.sky({ timeOfDay: 12 }),
    ]
    const { settle, look } = sk.stage(parts, size)
    const at = (y, pitch) => (look({ position: [0, y, 0], pitch }), settle())
    const shallow = await at(-0.5, 0)
    const deep = await at(-25, 0)
    const up = await at(-0.5, 1.5)
    const split = await at(-0.001, 0)
    const top = [0, 0, 1, 0.4]
    const bottom = [0, 0.6, 1, 1]
    return {
      fading: sk.brightness(deep) / sk.brightness(shallow),
      window: sk.brightness(up, [0.4, 0.4, 0.6, 0.6]) / sk.brightness(shallow),
      lower: sk.difference(split, await at(-0.2, 0), bottom),
      upper: sk.difference(split, await at(0.2, 0), top),
    }
  }, SMALL)
  expect([found.fading < 0.6, found.window > 1.5, found.lower < 3, found.upper < 3], JSON.stringify(found)).toEqual(
    Array(4).fill(true),
  )
})

test('a surround carries the land on past the edge of a map', async () => {
  const [slab, surrounded] = await run(async (sk, size) => {
    const parts = [sk.terrain({ source: sk.field(33, 1000, () => 0), material: sk.RED }), sk.sky()]
    const { settle, set } = sk.stage(parts, { ...size, position: [490, 50, -490], yaw: -0.8, pitch: -0.8 })
    const land = async (surround) => (
      set(sk.TerrainMaterial, { surround }),
      sk.pixels(await settle()).filter(sk.isRed).length
    )
    return [await land(false), await land(true)]
  }, SMALL)
  expect([slab < 500, surrounded > 8000]).toEqual([true, true])
})
