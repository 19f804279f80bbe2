import { describe, expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

describe('reflection', () => {
  test('it mirrors a hill, and nothing that is under water', async () => {
    const found = await run(async (sk) => {
      const redsBelow = async (top, reflects) => {
        const source = sk.field(33, 200, (x, z) => Math.max(-90, top - 1.5 * Math.hypot(x, z)))
        const sea = sk.sea({ waves: false, material: { absorption: [9, 9, 9] } })
        const { app, settle } = sk.stage([sk.terrain({ source, material: sk.RED }), sea, sk.sky()], {
          position: [0, 3, 200],
        })
        app.schedule.setEnabled(sk.ReflectionRenderSystem, reflects)
        return sk.pixels(await settle(), [0, 0.54, 1, 1]).filter(([red, , blue]) => red > blue + 10).length
      }
      return { hill: await redsBelow(50, true), off: await redsBelow(50, false), sunken: await redsBelow(-2, true) }
    })
    expect(found.hill).toBeGreaterThan(100)
    expect(found).toMatchObject({ off: 0, sunken: 0 })
  })

  test('in 2 m waves, it meets the foot of a pillar', async () => {
    const gaps = await run(async (sk) => {
      const sea = sk.sea({
        model: 'sine',
        amplitude: 1,
        material: { colour: [0, 0, 0], absorption: [9, 9, 9], ripples: 0 },
      })
      const { world, settle, set } = sk.stage([sea, sk.sky()], { position: [0, 4, 40], fieldOfView: 0.5, pitch: -0.1 })
      sk.redBox(world, [6, 60, 2], [0, 0, 0])
      const gaps = []
      for (const time of [0, 1, 2, 3, 4]) {
        set(sk.Sea, { time })
        // From well up the pillar to well down its reflection.
        const column = sk.pixels(await settle(), [0.5, 0.3, 0.503, 0.62])
        gaps.push(column.filter(([red, , blue]) => red <= blue).length)
      }
      return gaps
    })
    expect(Math.max(...gaps)).toBeLessThanOrEqual(1)
  })

  test('it stays from below the horizon to straight down, out to the edges of the screen', async () => {
    const shares = await run(async (sk) => {
      const images = Array(6).fill(sk.plain(230, 20, 20))
      const sea = sk.sea({ material: { colour: [0, 0, 0], glitter: 0, foam: 0 } })
      const { settle, look } = sk.stage([sea, sk.sky({ images })], { position: [0, 12, 0] })
      const shares = []
      for (const pitch of [-0.01, 0, 0.01, -0.8, -Math.PI / 2]) {
        look({ pitch })
        const water = sk.pixels(await settle(), [0, 0.55, 1, 1])
        shares.push(water.filter(([red, green]) => red > green + 3).length / water.length)
      }
      return shares
    })
    expect(Math.min(...shares)).toBe(1)
  })

  test('by Fresnel, water mirrors more at a low angle than from above', async () => {
    const [far, near] = await run(async (sk) => {
      const parts = [
        sk.sea({ waves: false, material: { colour: [0, 0, 0] } }),
        sk.sky({ images: Array(6).fill(sk.plain(200)) }),
      ]
      const picture = await sk.stage(parts, { position: [0, 10, 0], pitch: -0.56 }).settle()
      return [sk.brightness(picture, [0, 0, 1, 0.1]), sk.brightness(picture, [0, 0.9, 1, 1])]
    })
    expect(far).toBeGreaterThan(3 * near)
  })
})

describe('under water', () => {
  test('a red pole in front of the water is not refracted outside its outline', async () => {
    const [pole, beside] = await run(async (sk) => {
      const parts = [sk.terrain({ source: sk.field(9, 400, () => -4) }), sk.sky()]
      const sea = sk.sea({ material: { distortion: 3, reflection: 0 } })
      const { world, settle } = sk.stage([...parts, sea], { position: [0, 12, 0], pitch: -0.9, antialias: false })
      sk.redBox(world, [40, 0.3, 0.3], [0, 8, -3.2])
      const picture = await settle()
      const rows = Array.from({ length: 128 }, (_, y) => sk.pixels(picture, [0, y / 128, 1, (y + 1) / 128]))
      const reds = rows.map((row) => row.filter(([red, green]) => red > green + 15).length)
      return [reds.filter((count) => count === 192).length, reds.filter((count) => count > 0 && count < 192).length]
    })
    expect(pole).toBeGreaterThan(4)
    expect(beside).toBe(0)
  })

  test('sand goes from clear through turquoise to dark with depth', async () => {
    const [shallow, middle, deep] = await run(async (sk) => {
      const colours = []
      for (const depth of [0.2, 3, 60]) {
        const parts = [
          sk.terrain({ source: sk.field(9, 400, () => -depth) }),
          sk.sea({ waves: false, material: { foam: 0 } }),
        ]
        colours.push(sk.mean(await sk.stage(parts, { position: [0, 20, 0], pitch: -1.5 }).settle()))
      }
      return colours
    })
    expect(shallow[0]).toBeGreaterThan(shallow[2])
    expect(middle[1]).toBeGreaterThan(middle[0] + 40)
    expect(deep[1]).toBeLessThan(middle[1] - 40)
  })
})

describe('surface', () => {
  test.each(['gerstner', 'sine'])('%s waves are drawn at the height that seaHeight gives', async (model) => {
    const { offs, heights } = await run(async (sk, model) => {
      const material = { texture: sk.plain(0, 0, 200), textureOpacity: 1 }
      const sea = sk.sea({ model, windSpeed: 11, choppiness: 1, amplitude: 2, material })
      const view = { position: [0, 6, 7], pitch: -0.7, antialias: false, height: 256, width: 64, fieldOfView: 0.8 }
      const { world, canvas, settle, set } = sk.stage([sea], view)
      sk.redBox(world, [1, 40, 0.02], [0, 0, 0])
      const found = { offs: [], heights: [] }
      for (let time = 0; time < 8; time++) {
        set(sk.Sea, { time })
        const foot = sk.pixels(await settle(), [0.5, 0, 0.51, 1]).findLastIndex(sk.isRed) + 1
        const { origin, direction } = sk.rayThrough(world, canvas, { clientX: 32, clientY: foot })
        found.heights.push(sk.seaHeight(world, 0, 0))
        found.offs.push(Math.abs(origin[1] - (direction[1] * origin[2]) / direction[2] - sk.seaHeight(world, 0, 0)))
      }
      return found
    }, model)
    expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(0.8)
    expect(Math.max(...offs)).toBeLessThan(0.1)
  })

  const OPEN = { position: [0, 8, 900], yaw: 1.9, pitch: -0.35 }
  const SHALLOWS = { position: [-60, 6, 0], pitch: -1.2 }
  const SHORE = { position: [-12, 15, 0], pitch: -1.5 }

  test.each([
    ['glitter', OPEN, {}, 2],
    ['ripples', OPEN, {}, 3],
    ['foam', SHORE, {}, 2],
    ['foam', { position: [0, 90, 900], pitch: -1.5 }, { windSpeed: 18 }, 0.2],
    ['distortion', SHALLOWS, {}, 0.5],
    ['dispersion', SHALLOWS, { material: { dispersion: 3, distortion: 3 } }, 0.1],
  ])('the picture changes with %s off', async (effect, view, options, least) => {
    const difference = await run(
      async (sk, { effect, view, options }) => {
        const parts = [
          sk.terrain({ source: sk.field(65, 400, (x) => x / 25) }),
          sk.sea(options),
          sk.sky({ timeOfDay: 16.3 }),
        ]
        const { settle, set } = sk.stage(parts, view)
        const before = await settle()
        set(sk.SeaMaterial, { [effect]: 0 })
        return sk.difference(before, await settle())
      },
      { effect, view, options },
    )
    expect(difference).toBeGreaterThan(least)
  })

  test('the simple look is its texture over the reflection, and drifts along x', async () => {
    const found = await run(async (sk) => {
      const texture = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 0, 0, 0) }
      const images = Array(6).fill(sk.plain(0, 200, 0))
      const parts = [sk.sea({ waves: false, material: { texture, textureSize: 40 } }), sk.sky({ images })]
      const { settle, set } = sk.stage(parts, { position: [10, 10, 0], pitch: -1.57 })
      const before = (await settle()).at(96, 64)
      set(sk.Sea, { drift: 20 })
      return [before, (await settle()).at(96, 64)]
    })
    expect(found[0][0] / 255).toBeCloseTo(0.7, 1)
    expect(found[0][1] / 200).toBeCloseTo(0.3, 1)
    expect(found[1][0]).toBeLessThan(20)
  })

  test('1,000 km out and after 30 days, waves are as fine and move as smoothly', async () => {
    const [start, later] = await run(async (sk) => {
      const { settle, set, look } = sk.stage([sk.sea(), sk.sky()], { pitch: -0.6 })
      const found = []
      for (const [x, time] of [
        [0, 0],
        [1e6, 30 * 86_400],
      ]) {
        look({ position: [x, 6, x] })
        const pictures = []
        for (const tick of [0, 1]) {
          set(sk.Sea, { time: time + tick / 60, drift: 0.3 * time })
          pictures.push(await settle())
        }
        found.push({ grain: sk.grain(pictures[0]), step: sk.difference(...pictures) })
      }
      return found
    })
    for (const measure of ['grain', 'step']) {
      expect(later[measure]).toBeGreaterThan(start[measure] / 2)
      expect(later[measure]).toBeLessThan(start[measure] * 2)
    }
  })
})
