import { beforeAll, expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

beforeAll(() =>
  run((sk) => {
    /** Level, grey ground from above, with a low sun in the west. `lightAt` reads a point of it. */
    window.yard = (options) => {
      const ground = sk.terrain({ source: sk.field(9, 400, () => 0), material: { colourMap: sk.plain(200), bump: 0 } })
      const sky = sk.sky({ timeOfDay: 17, cloudCover: 0 })
      const stage = sk.stage([ground, sky], {
        width: 128,
        height: 96,
        position: [0, 8, 0],
        pitch: -Math.PI / 2,
        ...options,
      })
      const sun = sk.sunDirection(stage.world.get(stage.world.single(sk.Sky), sk.Sky))
      const shadowOf = ([x, y, z]) => [x - (y * sun[0]) / sun[1], 0, z - (y * sun[2]) / sun[1]]
      const lightAt = (picture, point) => {
        const { x, y } = sk.screenPosition(stage.world, stage.canvas, point)
        return picture.at(x, y)[0]
      }
      return { ...stage, shadowOf, lightAt }
    }
  }),
)

test.each(['low', 'medium', 'high'])(
  'at %s, a post’s shadow starts at its foot, and a floor has no stripes',
  async (quality) => {
    const { shaded, stripes, unshaded } = await run(async (sk, quality) => {
      const { world, settle, shadowOf, lightAt, set } = window.yard({ quality })
      world.spawn(sk.Mesh.with({ model: sk.boxModel(30, 0.02, 30), colour: [0.3, 0.3, 0.3] }))
      const floor = await settle()
      set(sk.Renderer, { shadows: false })
      const stripes = sk.difference(floor, await settle())
      sk.redBox(world, [0.6, 2, 0.6], [0, 1, 0])
      const off = await settle()
      set(sk.Renderer, { shadows: true })
      const on = await settle()
      const darkening = (point) => lightAt(off, point) - lightAt(on, point)
      return {
        stripes,
        shaded: [0.16, 0.9].map((y) => darkening(shadowOf([0, y, 0]))),
        unshaded: darkening([-2, 0, 0]),
      }
    }, quality)
    expect(Math.min(...shaded)).toBeGreaterThan(25)
    expect([stripes, unshaded]).toEqual([0, 0])
  },
)

test('an animated caster out of view has a shadow in view, which moves; one that casts none has none', async () => {
  const [first, second, none] = await run(async (sk) => {
    const { world, settle, shadowOf, lightAt } = window.yard()
    const model = await sk.readModel(await (await sk.load('test/arm-model.js')).armBytes())
    const [x, , z] = shadowOf([0, 9, 0])
    const pose = sk.Transform.with({ position: [-x, 4, -z], scale: 5, yaw: Math.PI / 2 })
    const arm = world.spawn(sk.Mesh.with({ model }), pose, sk.Animator.with({ clip: 'Slide' }))
    const read = async () => {
      const picture = await settle()
      return [0, -3].map((z) => lightAt(picture, [0, 0, z]))
    }
    const lights = [await read()]
    world.set(arm, sk.Animator, { time: 0.03 })
    lights.push(await read())
    world.set(arm, sk.Mesh, { castsShadow: false })
    return [...lights, await read()]
  })
  expect([first[0] < none[0] - 25, first[1], second[0], second[1] < none[1] - 25]).toEqual([
    true,
    none[1],
    none[0],
    true,
  ])
})

test('leaves cast the shape of leaves, and scatter casts too', async () => {
  const { dark, light } = await run(async (sk) => {
    const { world, settle } = window.yard({ position: [0, 3, 0] })
    const bare = sk.pixels(await settle())
    const [face] = sk.modelFromFaces([
      [
        [-9, 4, -9],
        [-9, 4, 9],
        [9, 4, 9],
        [9, 4, -9],
      ],
    ]).parts
    const texture = { width: 2, height: 1, data: Uint8Array.of(255, 255, 255, 255, 255, 255, 255, 0) }
    const uvs = Float32Array.of(0, 0, 0, 9, 9, 9, 0, 0, 9, 9, 9, 0)
    const models = [{ parts: [{ ...face, texture, uvs }] }]
    const roofs = world.spawn(
      sk.Scatter.with({ models, spacing: 18, cover: 1, on: 'anything', altitude: [-1, 1], scale: [1, 1] }),
    )
    const [x, , z] = sk.scatteredIn(world, roofs, [0, 0], [18, 18])[0].position
    world.set(world.single(sk.Camera), sk.Transform, { position: [x + 14, 3, z] })
    const shares = sk.pixels(await settle()).map(([red], index) => red / bare[index][0])
    return {
      dark: shares.filter((share) => share < 0.8).length / shares.length,
      light: shares.filter((share) => share > 0.97).length / shares.length,
    }
  })
  expect(Math.min(dark, light)).toBeGreaterThan(0.08)
})

test('edges do not crawl while the camera creeps and turns', async () => {
  const drifts = await run(async (sk) => {
    const { world, app, frame, look } = window.yard({ position: [2e5, 8, 0], pitch: -0.5 })
    sk.redBox(world, [1, 1, 1], [2e5, 5, -5])
    // Where a fixed point of the world falls in the nearest map, in texels.
    const places = []
    const draw = ({ view: { name, origin, viewProjection: matrix, width } }) => {
      const point = [2e5 - origin[0], -origin[1], -origin[2], 1]
      const along = (row) => point.reduce((sum, value, column) => sum + value * matrix[4 * column + row], 0)
      if (name === 'shadow 0') places.push([0, 1].map((row) => (along(row) * width) / 2))
    }
    app.add(sk.defineRenderSystem({ name: 'ProbeSystem', castsShadow: true, draw }))
    for (let step = 0; step < 8; step++, frame())
      look({ position: [2e5 + 0.013 * step, 8, 0.007 * step], yaw: 0.11 * step })
    return places.flatMap((place) => place.map((texels, axis) => texels - places[0][axis]))
  })
  expect(Math.max(...drifts.map(Math.abs))).toBeGreaterThan(20)
  for (const texels of drifts) expect(texels).toBeCloseTo(Math.round(texels), 1)
})

test('far shadows of scatter are kept until they must be drawn again, and a moving mesh leaves no trail in them', async () => {
  const found = await run(async (sk) => {
    const { world, settle, frame, look, set } = window.yard({ position: [0, 40, 0] })
    const models = [sk.boxModel(1, 6, 1)]
    const posts = world.spawn(sk.Scatter.with({ models, spacing: 9, cover: 1, on: 'anything', altitude: [-1, 1] }))
    const drawsAfter = (change) => {
      change?.()
      frame()
      return world.resource(sk.RenderStats).drawCalls
    }
    const before = await settle()
    frame()
    const kept = drawsAfter()
    const box = sk.redBox(world, [3, 3, 3], [0, 6, 0])
    const withBox = frame()
    world.despawn(box)
    const trail = sk.difference(before, frame())
    const more = {
      creeping: drawsAfter(() => look({ position: [0.01, 40, 0] })) - kept,
      swaying: drawsAfter(() => (world.resource(sk.Time).elapsed += 1)) - kept,
      sunMoved: drawsAfter(() => set(sk.Sky, { timeOfDay: 16.9 })) - kept,
    }
    const shaded = frame()
    set(sk.Renderer, { shadows: false })
    const shading = sk.difference(shaded, frame())
    set(sk.Renderer, { shadows: true })
    world.set(posts, sk.Scatter, { cover: 0 })
    const felled = await settle()
    set(sk.Renderer, { shadows: false })
    return { ...more, trail, shading, box: sk.difference(before, withBox), left: sk.difference(felled, frame()) }
  })
  expect(found).toMatchObject({ creeping: 0, trail: 0, left: 0 })
  expect(Math.min(found.swaying, found.sunMoved)).toBeGreaterThan(0)
  expect(Math.min(found.shading, found.box)).toBeGreaterThan(0.3)
})
