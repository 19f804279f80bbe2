import { describe, expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

describe('shape', () => {
  test('the drawn skyline is where rays find it, for a spike, a checkerboard and hills', async () => {
    const worst = await run(async (sk) => {
      const grounds = [
        (x, z) => (x === 4 && z === 0 ? 12 : 0),
        (x, z) => (((x + z) / 4) & 1 ? 3 : -3),
        (x, z) => 6 * Math.sin(x / 5) * Math.cos(z / 7),
      ]
      const offs = []
      for (const height of grounds) {
        const parts = [sk.terrain({ source: sk.field(9, 32, height), material: sk.RED })]
        const { world, canvas, settle } = sk.stage(parts, { position: [3, 5, 24], yaw: 0.1, antialias: false })
        const picture = await settle()
        for (let x = 0; x < picture.width; x++) {
          const rows = Array.from({ length: picture.height }, (_, y) => y)
          const hits = (y) => {
            const { origin, direction } = sk.rayThrough(world, canvas, { clientX: x + 0.5, clientY: y + 0.5 })
            return sk.raycastGround(world, origin, direction)
          }
          if (rows.some(hits)) offs.push(Math.abs(rows.find(hits) - rows.find((y) => sk.isRed(picture.at(x, y)))))
        }
      }
      return { count: offs.length, most: Math.max(...offs), wrong: offs.filter(Boolean).length }
    })
    expect(worst.count).toBeGreaterThan(300)
    expect(worst.most).toBeLessThanOrEqual(1)
    expect(worst.wrong).toBeLessThan(10)
  })

  test.each(['a map', 'endless ground'])(
    'no sky shows through a 1,000 m cliff of %s while levels change',
    async (kind) => {
      const { holes, counts } = await run(async (sk, kind) => {
        const height = (x, z) => (z < 60 * Math.sin(x / 90) ? 1000 : 0) + 14 * Math.sin(x / 11) * Math.sin(z / 13)
        const source =
          kind === 'a map' ? sk.field(1025, 8192, height) : sk.createHeightSource({ height, range: [-14, 1014] })
        const [sand, grass, rock, snow, scree] = Array(5).fill({ texture: sk.plain(255, 0, 0), size: 4 })
        const parts = [sk.terrain({ source, material: { sand, grass, rock, snow, scree, specular: 0 } })]
        const { world, frame, look } = sk.stage(parts, { antialias: false, quality: 'low' })
        const found = { holes: 0, counts: [] }
        for (let step = 0; step < 16; step++) {
          look({ position: [step * 37, 1200, 200 + step * 30], yaw: 0.4, pitch: -1.05 })
          found.holes += sk.pixels(frame()).filter(([red, , blue]) => blue > red).length
          found.counts.push(world.resource(sk.RenderStats).triangles)
        }
        return found
      }, kind)
      expect(new Set(counts).size).toBeGreaterThan(8)
      expect(holes).toBe(0)
    },
  )

  test('a map wider than the texture limit draws, to its far end', async () => {
    const pixel = await run(async (sk) => {
      const source = sk.createHeightfield({ columns: 20_001, rows: 40 })
      const { settle } = sk.stage([sk.terrain({ source, material: sk.RED })], { position: [9990, 10, 0], pitch: -1.5 })
      return sk.isRed((await settle()).at(96, 64))
    })
    expect(pixel).toBe(true)
  })

  test('an edit shows in the next frame, and undoing it gives the old picture', async () => {
    const [edited, undone] = await run(async (sk) => {
      const parts = [sk.terrain({ source: sk.field(257, 512, () => 10) })]
      const { world, frame, settle } = sk.stage(parts, { position: [0, 60, 150], pitch: -0.3 })
      const before = await settle()
      const stroke = sk.beginStroke(world, { tool: 'raise', radius: 60, strength: 70 })
      stroke.apply(0, 0, 1)
      stroke.end()
      const after = frame()
      sk.undo(world)
      return [sk.difference(before, after), sk.difference(before, await settle())]
    })
    expect(edited).toBeGreaterThan(3)
    expect(undone).toBe(0)
  })
})

describe('material', () => {
  /** How much a part of the picture of a hill changes when some settings are changed. */
  const change = (settings) =>
    run(async (sk, { from = {}, to, view, part, component = 'TerrainMaterial' }) => {
      const hill = (x, z) => 260 * Math.exp(-(x * x + z * z) / 130 ** 2) + 0.02 * (500 - z)
      const parts = [sk.terrain({ source: sk.field(129, 1024, hill), material: from }), sk.sky({ timeOfDay: 16.5 })]
      const { settle, set } = sk.stage([...parts, sk.sea({ waves: false, level: 1 })], view)
      const before = await settle()
      set(sk[component], to)
      const after = await settle()
      const lighter = sk.brightness(after, part) - sk.brightness(before, part)
      return {
        difference: sk.difference(before, after, part),
        lighter,
        grains: [before, after].map((picture) => sk.grain(picture, part)),
      }
    }, settings)
  const above = (x, z, y = 60) => ({ position: [x, y, z], pitch: -1.57 })

  test.each([
    ['a hill shades the ground away from the sun', { shadows: 0 }, above(300, -60), 15],
    ['ground beside a hill sees less sky', { occlusion: 0 }, above(260, -40), 1],
    ['sand is darker at the waterline', { wetness: 0 }, above(0, 435, 5), 5],
  ])('%s', async (_, to, view, least) => {
    expect((await change({ to, view })).lighter).toBeGreaterThan(least)
  })

  test('the shadow falls on that side only', async () => {
    expect((await change({ to: { shadows: 0 }, view: above(-350, 60) })).difference).toBeLessThan(0.5)
  })

  test('bump gives rock fine relief', async () => {
    const { grains } = await change({ to: { bump: 0 }, view: { position: [0, 150, 120] } })
    expect(grains[0]).toBeGreaterThan(1.2 * grains[1])
  })

  test('snow has a highlight toward the sun', async () => {
    const from = { ramp: [{ height: 0, surface: 'snow' }] }
    const view = { position: [-300, 14, 200], yaw: 1.8, pitch: -0.45, fieldOfView: 0.3 }
    expect((await change({ from, to: { specular: 0 }, view })).lighter).toBeLessThan(-0.5)
  })

  test.each([
    ['TerrainMaterial', { irregularity: 0 }],
    ['Terrain', { wireframe: true }],
    ['Terrain', { levelColours: true }],
  ])('%s %o changes the picture', async (component, to) => {
    expect((await change({ component, to, view: above(0, 280, 120) })).difference).toBeGreaterThan(3)
  })

  test('each surface is drawn where materialWeights says, by altitude, slope and blend map', async () => {
    const spots = await run(async (sk) => {
      const surface = (...colour) => ({ texture: sk.plain(...colour), size: 4 })
      const sand = surface(200, 0, 0)
      const grass = surface(0, 200, 0)
      const rock = surface(0, 0, 200)
      // No alpha, so the fourth layer has no weight. The east column is all of the first.
      const blendMap = { width: 4, height: 1, data: Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 0, 0) }
      const material = { sand, grass, rock, blendMap, layers: [rock, grass, grass, grass] }
      const source = sk.field(129, 512, (_, z) => (z > 100 ? 1 : z > 0 ? 40 : 40 - 2 * z))
      const { world, settle, look } = sk.stage([sk.terrain({ source, material })])
      const found = []
      for (const [x, z] of [
        [-50, 180],
        [-50, 50],
        [-50, -60],
        [250, 50],
      ]) {
        look({ position: [x, sk.groundHeight(world, x, z) + 5, z], pitch: -1.57 })
        const pixel = (await settle()).at(96, 64)
        const weights = sk.materialWeights(world, x, z)
        const queried = [weights.sand, weights.grass, weights.rock + weights.layers[0]]
        found.push([pixel, queried].map((values) => values.indexOf(Math.max(...values))))
      }
      return found
    })
    expect(spots).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
      [2, 2],
    ])
  })

  test('a texture is not stretched down a cliff', async () => {
    const stripes = await run(async (sk) => {
      const rock = { texture: { width: 2, height: 2, data: Uint8Array.of(0, 255, 255, 0) }, size: 4 }
      const source = sk.field(65, 64, (_, z) => (z < 0 ? 200 : 0))
      const { settle } = sk.stage([sk.terrain({ source, material: { rock, bump: 0 } })], { position: [1, 100, 14] })
      const column = sk.pixels(await settle(), [0.5, 0, 0.503, 1]).map(([, green]) => green)
      const middle = (Math.min(...column) + Math.max(...column)) / 2
      return column.slice(1).filter((value, index) => value > middle !== column[index] > middle).length
    })
    // The view spans 16 m, which is four repeats.
    expect(stripes).toBeGreaterThanOrEqual(7)
    expect(stripes).toBeLessThanOrEqual(9)
  })

  test('a colour map lies north up, detail adds to it, and low ground can be hidden', async () => {
    const found = await run(async (sk) => {
      const colourMap = { width: 1, height: 2, data: Uint8Array.of(200, 0, 0, 0, 200, 0) }
      const parts = [sk.terrain({ source: sk.field(3, 200, (x) => x / 100), material: { colourMap } })]
      const { settle, set } = sk.stage(parts, { position: [0, 100, 0], pitch: -1.57 })
      const plain = await settle()
      set(sk.TerrainMaterial, { detailMap: sk.plain(180) })
      const detailed = await settle()
      set(sk.TerrainMaterial, { hideBelow: 0 })
      const hidden = await settle()
      return {
        reds: [plain.at(96, 2), plain.at(96, 125)].map(sk.isRed),
        lighter: sk.brightness(detailed) - sk.brightness(plain),
        changes: [
          [0, 0, 0.45, 1],
          [0.55, 0, 1, 1],
        ].map((part) => sk.difference(detailed, hidden, part) > 10),
      }
    })
    expect(found).toMatchObject({ reds: [true, false], changes: [true, false] })
    expect(found.lighter).toBeGreaterThan(15)
  })
})

describe('endless ground', () => {
  test('workers give the picture that the main thread gives, and are gone after dispose', async () => {
    const found = await run(async (sk) => {
      const Real = Worker
      const counts = { replies: 0, alive: 0 }
      window.Worker = class extends Real {
        constructor(...given) {
          super(...given)
          counts.alive++
          this.addEventListener('message', () => counts.replies++)
        }
        terminate() {
          counts.alive--
          super.terminate()
        }
      }
      const draw = (workers) => {
        const source = sk.createNoiseSource({ seed: 7, preset: 'alpine', octaves: 4 })
        return sk.stage([sk.terrain({ source })], { position: [0, 3000, 0], pitch: -0.5, workers }).settle()
      }
      const difference = sk.difference(await draw(2), await draw(0))
      window.Worker = Real
      return { ...counts, difference }
    })
    expect(found.replies).toBeGreaterThan(20)
    expect(found.alive).toBe(0)
    expect(found.difference).toBeLessThan(0.1)
  })

  test('a teleport shows no hole, and ground 10,000 km out is as steady as at the origin', async () => {
    const found = await run(async (sk) => {
      const source = sk.createHeightSource({ height: (x) => 20 + Math.sin((x * Math.PI) / 16), range: [19, 21] })
      const { frame, settle, look } = sk.stage([sk.terrain({ source, viewDistance: 2000 })], { workers: 0 })
      look({ position: [0, 23, 0], pitch: -1.2 })
      const home = await settle()
      // A whole number of repeats of both the ground and its textures.
      look({ position: [1221 * 8192, 23, 0] })
      const holes = sk.pixels(frame()).filter(([, green, blue]) => blue > green).length
      return { holes, grain: sk.grain(home), difference: sk.difference(home, await settle()) }
    })
    expect(found.holes).toBe(0)
    expect(found.grain).toBeGreaterThan(2)
    expect(found.difference).toBeLessThan(0.5)
  })
})
