import { beforeEach, expect, test } from 'vitest'
import { useStage } from '../../../test/page.js'

const stage = useStage({ draws: false })

// The camera looks north at a ridge that is 50 m off and 30 m high.
beforeEach(() =>
  stage.run((sk) => {
    const source = sk.field(65, 256, (x, z) => (Math.abs(z + 50) < 8 ? 30 : 0))
    const { app, world, frame } = sk.stage([sk.terrain({ source })], { position: [0, 2, 0] })
    app.add(sk.labels())
    const entity = world.spawn(sk.Transform, sk.Label.with({ text: '<b>Ogre</b>', offset: [0, 2, 0], range: 200 }))
    window.labelled = { world, entity, frame }
    window.place = (position) => {
      world.set(entity, sk.Transform, { position })
      frame()
    }
  }),
)

const label = () => stage.page.locator('.skerry-label')
const moveTo = (position) => stage.run((sk, position) => window.place(position), position)

test('a label stands over its entity, and follows it', async () => {
  await moveTo([0, 0, -10])
  const ahead = await label().boundingBox()
  expect(ahead.x + ahead.width / 2).toBeCloseTo(96, 0)
  expect(ahead.y + ahead.height).toBeCloseTo(64, 0)
  await moveTo([3, 0, -10])
  expect((await label().boundingBox()).x).toBeGreaterThan(ahead.x + 20)
})

test('its text stays text', async () => {
  await moveTo([0, 0, -10])
  expect(await label().textContent()).toBe('<b>Ogre</b>')
})

test.each([
  ['the camera', [0, 0, 10]],
  ['a hill', [0, 0, -100]],
])('it hides behind %s', async (_, position) => {
  await moveTo([0, 0, -10])
  expect(await label().isVisible()).toBe(true)
  await moveTo(position)
  expect(await label().isVisible()).toBe(false)
})

test('it goes with its entity', async () => {
  await moveTo([0, 0, -10])
  await stage.run(() => window.labelled.world.despawn(window.labelled.entity))
  expect(await label().count()).toBe(0)
})
