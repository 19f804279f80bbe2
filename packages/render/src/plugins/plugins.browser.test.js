import { expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

test.each(['medium', 'high'])(
  'at %s, the outline example inks the edge of a box, and leaves the rest alone',
  async (quality) => {
    const found = await run(async (sk, quality) => {
      const { OutlinePass } = await sk.load('examples/outline/outline.ts')
      const { app, world, settle } = sk.stage([sk.sky()], { position: [0, 0, 30], quality, width: 96, height: 64 })
      sk.redBox(world, [10, 10, 10], [0, 0, 0])
      const before = await settle()
      app.add(OutlinePass)
      const after = await settle()
      const dark = (picture) => sk.pixels(picture).filter((pixel) => Math.max(...pixel) < 50).length
      const changes = [
        [0.45, 0.45, 0.55, 0.55],
        [0, 0, 0.2, 1],
      ].map((part) => sk.difference(before, after, part))
      return { before: dark(before), after: dark(after), changes }
    }, quality)
    expect(found.before).toBe(0)
    expect(found.after).toBeGreaterThan(40)
    expect(found.changes).toEqual([0, 0])
  },
)

test('the minimap example shows what lies behind the player in its lower half, and leaves the rest alone', async () => {
  const found = await run(async (sk) => {
    const { minimap } = await sk.load('examples/minimap/minimap.ts')
    const source = sk.field(33, 2048, () => 20)
    const { app, world, settle } = sk.stage([sk.terrain({ source }), sk.sky()], { position: [0, 30, 0] })
    sk.redBox(world, [300, 10, 150], [0, 25, 200])
    const before = await settle()
    app.add(minimap)
    const after = await settle()
    return {
      behind: sk.isRed(sk.mean(after, [0.84, 0.87, 0.88, 0.9])),
      ahead: sk.isRed(sk.mean(after, [0.84, 0.68, 0.88, 0.71])),
      redBefore: sk.pixels(before).filter(sk.isRed).length,
      elsewhere: sk.difference(before, after, [0, 0, 0.7, 1]),
    }
  })
  expect(found).toEqual({ behind: true, ahead: false, redBefore: 0, elsewhere: 0 })
})

test("a draw system's record is lit, mirrored and casts a shadow, and each view tells its kind", async () => {
  const found = await run(async (sk) => {
    const shader = sk.defineShader(
      'layout(location = 0) in vec3 a_place; uniform vec3 u_offset; void main() { gl_Position = project(a_place + u_offset); }',
      'void main() { finish(shade(vec3(1, 0, 0), vec3(0, 1, 0))); }',
    )
    const createSail = (gl) => sk.createGeometry(gl, sk.verticesOf([-8, 0, 0, 8, 0, 0, 0, 14, 0], [0, 1, 2], 3))
    const kinds = new Set()
    const Sail = sk.defineDrawSystem({
      name: 'Sail',
      prepare(frame) {
        const uniforms = { u_offset: frame.screen.origin.map((metres) => -metres) }
        for (const view of frame.views) {
          kinds.add(view.kind)
          if (view.kind !== 'map')
            frame.submit(view, { shader, geometry: frame.keep(createSail), cull: 'none', uniforms })
        }
      },
    })
    const { world, settle } = sk.stage([sk.sea({ waves: false }), sk.sky(), Sail], { position: [0, 2, 40], pitch: 0 })
    const picture = await settle()
    const redness = (part) => sk.mean(picture, part)[0] - sk.mean(picture, part)[1]
    return {
      kinds: [...kinds].sort(),
      isRed: sk.isRed(sk.mean(picture, [0.48, 0.4, 0.52, 0.45])),
      mirrored: redness([0.48, 0.58, 0.52, 0.62]) - redness([0.1, 0.58, 0.2, 0.62]),
      hasShadows: world.resource(sk.CurrentFrame).shadows !== undefined,
    }
  })
  expect(found).toMatchObject({ kinds: ['reflection', 'screen', 'shadow'], isRed: true, hasShadows: true })
  expect(found.mirrored).toBeGreaterThan(20)
})

test('passes run in the order that they ask for, each is timed, and a wrong name lists the right ones', async () => {
  const found = await run(async (sk) => {
    const pass = (name, order) => sk.definePass({ name, ...order, run() {} })
    const parts = [sk.sky(), pass('second', { after: 'first' }), pass('first', { after: 'sky' }), pass('bloom')]
    const { app, world, frame, settle } = sk.stage(parts, { timePasses: true, width: 16, height: 16 })
    await settle()
    const times = [...world.resource(sk.PassTimes)]
    app.add(pass('lost', { before: 'fog' }))
    try {
      frame()
    } catch ({ message }) {
      return {
        names: times.map(([name]) => name).join(', '),
        areTimed: times.every(([, { cpu }]) => cpu >= 0),
        message,
      }
    }
  })
  expect(found.names).toBe(
    'shadows, opaque, water, sky, first, second, under water, transparent, bloom, tone mapping, edges',
  )
  expect(found.areTimed).toBe(true)
  expect(found.message).toContain('The pass "lost" names "fog", which this frame lacks. It has: shadows, opaque')
})
