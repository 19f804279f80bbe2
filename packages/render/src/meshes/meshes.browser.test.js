import { beforeAll, expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

beforeAll(() =>
  run(async (sk) => {
    window.arm = await sk.readModel(await (await sk.load('test/arm-model.js')).armBytes())
    /** A sky at noon, and a way to put meshes 4 m before the camera. */
    window.studio = (options) => {
      const stage = sk.stage([sk.sky({ timeOfDay: 12, cloudCover: 0 })], {
        width: 96,
        height: 64,
        position: [0, 1, 4],
        ...options,
      })
      const put = (mesh, position = [0, 1, 0], ...more) =>
        stage.world.spawn(sk.Mesh.with(mesh), sk.Transform.with({ position }), ...more)
      return { ...stage, put }
    }
    window.card = (part, side = 2) => {
      const [face] = sk.modelFromFaces([
        [
          [-1, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
        ].map(([x, y]) => [(x * side) / 2, (y * side) / 2, 0]),
      ]).parts
      return { parts: [{ ...face, uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0), ...part }] }
    }
    window.reds = (picture, part) => sk.pixels(picture, part).filter(sk.isRed).length
  }),
)

test('entities that share a model are one draw, each in its own pose and where the queries put it', async () => {
  const found = await run(async (sk) => {
    const { put, settle, world, canvas } = window.studio({ shadows: false })
    const empty = (await settle(), world.resource(sk.RenderStats).drawCalls)
    const bent = put({ model: window.arm }, [-1.5, 0, 0], sk.Animator.with({ clip: 'Bend', time: 0.99 }))
    // Its rest pose is far out of view.
    const slid = put({ model: window.arm }, [-17, 0, 0], sk.Animator.with({ clip: 'Slide', time: 0.9 }))
    const picture = await settle()
    const isRedAt = (point) => {
      const { x, y } = sk.screenPosition(world, canvas, point)
      return sk.isRed(picture.at(x, y))
    }
    const wrists = [bent, slid].map((arm) => {
      const [elbow, hand] = ['elbow', 'hand.R'].map((node) => sk.nodePosition(world, arm, node))
      return isRedAt(hand.map((value, axis) => 0.8 * value + 0.2 * elbow[axis]))
    })
    return [...wrists, isRedAt([-1.5, 1.8, 0]), world.resource(sk.RenderStats).drawCalls - empty]
  })
  expect(found).toEqual([true, true, false, 1])
})

test('a hidden node, a turned node and a tint each change one entity alone, and more such entities add no draw', async () => {
  const found = await run(async (sk) => {
    const { put, settle, world, canvas } = window.studio({ shadows: false })
    put({ model: window.arm }, [-2, 0, 0])
    put({ model: window.arm, tints: { paint: [0, 1, 1] } }, [-1, 0, 0])
    sk.setNode(world, put({ model: window.arm }, [1.5, 0, 0]), 'elbow', { roll: Math.PI / 2 })
    put({ model: window.arm, hidden: ['body'] }, [0, 0, 0])
    const picture = await settle()
    const isRedAt = (point) => {
      const { x, y } = sk.screenPosition(world, canvas, point)
      return sk.isRed(picture.at(x, y))
    }
    const draws = world.resource(sk.RenderStats).drawCalls
    put({ model: window.arm, tints: { paint: [0.5, 1, 1] } }, [2, 0, 0])
    sk.setNode(world, put({ model: window.arm }, [2, 0, -1]), 'elbow', { pitch: 1 })
    await settle()
    return {
      plain: isRedAt([-2, 1.7, 0]),
      tinted: isRedAt([-1, 1.7, 0]),
      hidden: isRedAt([0, 1.7, 0]),
      turnedFrom: isRedAt([1.5, 1.7, 0]),
      turnedTo: isRedAt([0.8, 1, 0]),
      added: world.resource(sk.RenderStats).drawCalls - draws,
    }
  })
  expect(found).toEqual({ plain: true, tinted: false, hidden: false, turnedFrom: false, turnedTo: true, added: 0 })
})

test('a morph target and a stretch each widen what is drawn', async () => {
  const [plain, swollen, stretched] = await run(async (sk) => {
    const { put, settle, world } = window.studio({ position: [1.5, 1, 0], yaw: Math.PI / 2 })
    const arm = put({ model: window.arm }, [0, 0, 0], sk.Animator.with({ clip: 'Swell' }))
    const counts = [window.reds(await settle())]
    world.set(arm, sk.Animator, { time: 0.99 })
    counts.push(window.reds(await settle()))
    world.set(arm, sk.Mesh, { stretch: [1, 1, 2] })
    return [...counts, window.reds(await settle())]
  })
  for (const ratio of [swollen / plain, stretched / swollen]) expect(ratio).toBeCloseTo(2, 0)
})

test('of one image, only the masked material has holes, and a mirrored mesh keeps its outside', async () => {
  const [opaque, masked, uncut, mirrored] = await run(async (sk) => {
    const { put, settle, world } = window.studio()
    const texture = sk.plain(255, 0, 0, 100)
    const counts = []
    for (const [material, stretch] of [
      [{}],
      [{ alphaMode: 'mask' }],
      [{ alphaMode: 'mask', alphaCutoff: 0.3 }],
      [{}, [-1, 1, 1]],
    ]) {
      const card = put({ model: window.card({ texture, material }), stretch })
      counts.push(window.reds(await settle()))
      world.despawn(card)
    }
    return counts
  })
  expect(opaque).toBeGreaterThan(500)
  expect([masked, uncut, mirrored]).toEqual([0, opaque, opaque])
})

test('see-through meshes blend from far to near, in whatever order they were made', async () => {
  const [redInFront, blueInFront] = await run(async (sk) => {
    const { put, settle, world } = window.studio()
    const glass = () => window.card({ material: { alphaMode: 'blend', opacity: 0.6, unlit: true } })
    const red = put({ model: glass(), colour: [1, 0, 0] }, [0, 1, 1])
    put({ model: glass(), colour: [0, 0, 1] })
    const before = (await settle()).at(48, 32)
    world.set(red, sk.Transform, { position: [0, 1, -1] })
    return [before, (await settle()).at(48, 32)]
  })
  expect([redInFront[0] > redInFront[2], blueInFront[0] < blueInFront[2]]).toEqual([true, true])
  expect(Math.min(redInFront[2], blueInFront[0])).toBeGreaterThan(55)
})

test('each of a material’s maps and factors changes the light as it should', async () => {
  const light = await run(async (sk) => {
    const { put, settle, world } = window.studio()
    const map = (name, ...texel) => ({ maps: { [name]: { picture: sk.plain(...texel) } } })
    const materials = {
      plain: {},
      up: map('normal', 128, 230, 200),
      down: map('normal', 128, 25, 200),
      occluded: map('occlusion', 0, 0, 0),
      glowing: { emissive: [1, 1, 1] },
      unglowing: { emissive: [1, 1, 1], ...map('emissive', 0, 0, 0) },
      metal: { metallic: 1, roughness: 0.1 },
      unmetal: { metallic: 1, ...map('metalRough', 0, 255, 0) },
    }
    const found = {}
    for (const [name, material] of Object.entries(materials)) {
      const card = put({ model: window.card({ material }), colour: [0.2, 0.2, 0.2] })
      found[name] = Math.round(sk.brightness(await settle(), [0.45, 0.4, 0.55, 0.6]))
      world.despawn(card)
    }
    return found
  })
  for (const name of ['up', 'glowing']) expect(light[name], name).toBeGreaterThan(light.plain + 10)
  for (const name of ['down', 'occluded', 'metal']) expect(light[name], name).toBeLessThan(light.plain - 5)
  expect([light.unglowing, light.unmetal]).toEqual([light.plain, light.plain])
})

test('an effect dissolves a skinned mesh by its own values, and a faulty one is named', async () => {
  const { whole, half, error } = await run(async (sk) => {
    const { put, settle, world } = window.studio()
    const effect = { surface: 'if (local.x > values.x) discard;', vertex: 'position.z += 1.0;' }
    const arm = put(
      { model: window.arm, effect, effectValues: [9, 0, 0, 0] },
      [0, 0, 0],
      sk.Animator.with({ time: 0.99 }),
    )
    const whole = window.reds(await settle())
    world.set(arm, sk.Mesh, { effectValues: [0.1, 0, 0, 0] })
    const half = window.reds(await settle())
    world.set(arm, sk.Mesh, { effect: { surface: 'surface.colour = mauve;' } })
    return { whole, half, error: await settle().catch(({ message }) => message) }
  })
  expect(half / whole).toBeCloseTo(0.55, 0.7)
  expect(error).toMatch(/did not compile[^]*mauve/)
})

test('a far mesh is drawn from its simpler triangles, and a model that is gone is freed', async () => {
  const { counts, freed } = await run(async (sk) => {
    const { put, settle, world, app } = window.studio({ shadows: false, width: 16, height: 16 })
    const [part] = sk.sphereModel(20).parts
    const model = { parts: [{ ...part, simpler: [0, 1, 2].map(() => part.indices.slice(0, 3 * 300)) }] }
    const ball = put({ model }, [0, 1, -17])
    const counts = []
    for (const z of [-16.2, -400]) {
      world.set(ball, sk.Transform, { position: [0, 1, z] })
      counts.push((await settle(), world.resource(sk.RenderStats).triangles))
    }
    world.despawn(ball)
    let freed = 0
    sk.patchGl({ deleteBuffer: (real, buffer) => (freed++, real(buffer)) })
    for (let frame = 0; frame < 610; frame++) app.update(0)
    sk.patchGl()
    return { counts, freed }
  })
  expect([counts[0] - counts[1], freed]).toEqual([528 - 300, 4])
})
