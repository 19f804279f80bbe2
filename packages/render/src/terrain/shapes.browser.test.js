import { expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

test.each(['minimal', 'low'])(
  'at %s, a road on samples 8 m apart has a crisp edge, and follows its entity',
  async (quality) => {
    const found = await run(async (sk, quality) => {
      const { layers } = sk.TerrainMaterial.defaults
      const material = { layers: [{ texture: sk.plain(255, 0, 0), size: 4 }, ...layers.slice(1)] }
      const parts = [sk.terrain({ source: sk.field(33, 256, () => 30), material }), sk.sky({ timeOfDay: 12 })]
      const view = { width: 96, height: 64, position: [0, 42, 0], pitch: -Math.PI / 2, quality }
      const { world, canvas, settle } = sk.stage(parts, view)
      const road = world.spawn(sk.Road.with({ points: [-60, 60].map((z) => ({ x: 3, z })) }))
      async function redAcross() {
        const picture = await settle()
        return [-4, 0, 1.8, 4.2, 6].map((east) => {
          const { x, y } = sk.screenPosition(world, canvas, [east, 30, 0])
          return sk.isRed(picture.at(x, y))
        })
      }
      const before = await redAcross()
      world.set(road, sk.Transform, { position: [-7, 0, 0] })
      return { before, after: await redAcross() }
    }, quality)
    expect(found.before).toEqual([false, false, true, true, false])
    expect(found.after).toEqual([true, false, false, false, false])
  },
)
