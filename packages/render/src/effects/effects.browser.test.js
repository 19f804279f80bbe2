import { beforeAll, expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

beforeAll(() =>
  run((sk) => {
    /** A night shore from above, with land to the west and a grey crate on it. */
    window.shore = (options) => {
      const source = sk.field(65, 128, (x) => (x < 0 ? 1 : -9))
      const parts = [
        sk.terrain({ source, material: { colourMap: sk.plain(160) } }),
        sk.sea({ waves: false }),
        sk.sky({ timeOfDay: 0 }),
      ]
      const stage = sk.stage(parts, { width: 96, height: 64, position: [0, 24, 0], pitch: -Math.PI / 2, ...options })
      stage.world.spawn(
        sk.Mesh.with({ model: sk.boxModel(3, 1, 3), colour: [0.3, 0.3, 0.3] }),
        sk.Transform.with({ position: [-8, 1, 6] }),
      )
      const redAt = (picture, point) => {
        const { x, y } = sk.screenPosition(stage.world, stage.canvas, point)
        return picture.at(x, y)[0]
      }
      return { ...stage, redAt }
    }
  }),
)

test('among hundreds of lamps, each lights ground, water and meshes within its range, and a spot within its cone', async () => {
  const gains = await run(async (sk) => {
    const { world, settle, redAt } = window.shore()
    const dark = await settle()
    for (let index = 0; index < 400; index++)
      world.spawn(
        sk.PointLight.with({ range: 0.5 }),
        sk.Transform.with({ position: [(index % 20) - 10, 4, index / 20 - 10] }),
      )
    for (const position of [
      [-8, 3, 6],
      [8, 1.5, 6],
    ])
      world.spawn(sk.PointLight.with({ range: 4 }), sk.Transform.with({ position }))
    world.spawn(sk.SpotLight, sk.Transform.with({ position: [-8, 6, -6], pitch: -Math.PI / 2 }))
    const lit = await settle()
    const points = {
      crate: [-8, 1.5, 6],
      water: [8, 0, 6],
      cone: [-8, 1, -6],
      beside: [-12, 1, -6],
      beyond: [-14, 1, 6],
    }
    return Object.fromEntries(
      Object.entries(points).map(([name, point]) => [name, redAt(lit, point) - redAt(dark, point)]),
    )
  })
  for (const name of ['crate', 'water', 'cone']) expect(gains[name], name).toBeGreaterThan(40)
  expect([gains.beside, gains.beyond]).toEqual([0, 0])
})

test('flames glow in one draw, follow the clock, outlive their emitter, and leave the simulation alone', async () => {
  const found = await run(async (sk) => {
    const { world, app, settle, frame } = window.shore({ position: [-20, 2, 3], pitch: 0 })
    // The first frame also bakes the ground's tiles.
    await settle()
    const dark = frame()
    const { drawCalls } = world.resource(sk.RenderStats)
    const fires = [-20.5, -19.5].map((x) => world.spawn(sk.Emitter, sk.Transform.with({ position: [x, 1.2, 0] })))
    app.step(60)
    const sum = sk.checksum(world)
    const burning = frame()
    const paused = frame()
    const found = { untouched: sk.checksum(world) === sum, draws: world.resource(sk.RenderStats).drawCalls - drawCalls }
    for (const fire of fires) world.despawn(fire)
    const [dying, out] = [10, 60].map((ticks) => (app.step(ticks), frame()))
    const flames = [dark, burning, dying, out].map(
      (picture) => sk.pixels(picture).filter(([red, , blue]) => red > 200 && blue < 180).length > 20,
    )
    return { ...found, flames, still: sk.difference(burning, paused) }
  })
  // One draw for the screen, and one for the sea's mirror.
  expect(found).toEqual({ untouched: true, draws: 2, flames: [false, true, true, false], still: 0 })
})

test('a point behind the camera is out of view, on the side to turn toward', async () => {
  const [ahead, behind] = await run((sk) => {
    const { world, canvas } = window.shore({ position: [0, 5, 0], pitch: 0 })
    return [
      [0, 5, -10],
      [1, 5, 10],
    ].map((point) => sk.screenPosition(world, canvas, point))
  })
  expect(ahead).toEqual({ x: 48, y: 32, distance: 10, inView: true })
  expect([behind.inView, behind.x > 96]).toEqual([false, true])
})
