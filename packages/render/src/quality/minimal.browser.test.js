import { expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

test('minimal is plainly the same world as medium, from a fraction of the triangles', async () => {
  const [medium, minimal, difference] = await run(async (sk) => {
    const source = await sk.generateIsland({ seed: 3, samples: 257, size: 1024 })
    const { world, settle, set } = sk.stage([sk.terrain({ source }), sk.sea(), sk.sky()], {
      position: [0, 120, 620],
      pitch: -0.2,
    })
    const triangles = []
    const pictures = []
    for (const quality of ['medium', 'minimal']) {
      set(sk.Renderer, { quality })
      pictures.push(await settle())
      triangles.push(world.resource(sk.RenderStats).triangles)
    }
    return [...triangles, sk.difference(...pictures)]
  })
  expect(minimal).toBeLessThan(medium / 3)
  expect(difference).toBeLessThan(14)
})

test('at minimal, a character still has a shadow', async () => {
  const darkened = await run(async (sk) => {
    const parts = [sk.terrain({ source: sk.field(33, 256, () => 20) }), sk.sky({ timeOfDay: 15 })]
    const { world, settle, set } = sk.stage(parts, {
      quality: 'minimal',
      position: [0, 25, 5],
      pitch: -0.7,
      adaptation: 0,
    })
    sk.redBox(world, [0.6, 1.8, 0.6], [0, 20.9, 0])
    const shaded = sk.pixels(await settle())
    set(sk.Renderer, { shadows: false })
    return sk.pixels(await settle()).filter(([, green], at) => green > shaded[at][1] + 25).length
  })
  expect(darkened).toBeGreaterThan(60)
})
