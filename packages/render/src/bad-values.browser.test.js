import { expect, test } from 'vitest'
import { useBrowser } from '../../../test/page.js'

const open = useBrowser()

/** Runs in the page. Gives the errors that name no field. The clock is paused, so only the renderer meets the values. */
async function spoilEveryField(sk) {
  const source = sk.createHeightSource({ height: () => 4, range: [3, 5], spacing: 16 })
  const parts = [sk.terrain({ source, viewDistance: 300 }), sk.sea(), sk.sky(), sk.grass()]
  const { app, world } = sk.stage(parts, { width: 32, height: 24, position: [0, 6, 0], quality: 'low', workers: 0 })
  const model = sk.boxModel()
  world.spawn(sk.Scatter.with({ models: [model], on: 'anything', range: 60, canopy: 1 }))
  world.spawn(
    sk.Transform.with({ position: [0, 5, -4] }),
    sk.Mesh.with({ model }),
    sk.Emitter,
    sk.PointLight,
    sk.SpotLight,
  )
  app.step()
  const inUse = world.components().filter((component) => world.query(component).length > 0)
  const faults = []
  for (const component of inUse.filter(({ name }) => name !== 'Interpolated'))
    for (const [field, fallback] of Object.entries(component.defaults)) {
      const isVector = typeof fallback?.[0] === 'number'
      if (!isVector && typeof fallback !== 'number') continue
      const column = world.store(component)[field]
      for (const entity of world.query(component))
        for (const bad of [NaN, Infinity, -Infinity, 1e12, -1e12]) {
          const good = column[entity]
          column[entity] = isVector ? good.with(0, bad) : bad
          console.log(`${component.name}.${field} = ${bad}`)
          try {
            app.update(1 / 60)
          } catch ({ message }) {
            if (!/\w+\.\w+ of entity \d+/.test(message)) faults.push(`${component.name}.${field} = ${bad}: ${message}`)
          }
          column[entity] = good
        }
    }
  return faults
}

test('a bad number in anything that is drawn does no harm, or gives an error that names the entity and the field', async () => {
  const page = await open('test/stage.html', { draws: false })
  await page.waitForFunction(() => window.sk)
  let latest
  page.on('console', (message) => (latest = message.text()))
  const hang = new Promise((resolve) => setTimeout(() => resolve([`It hangs after ${latest}`]), 90_000).unref())
  expect(await Promise.race([page.evaluate(`(${spoilEveryField})(window.sk)`), hang])).toEqual([])
})
