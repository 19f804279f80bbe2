import { expect, test } from 'vitest'
import { useStage } from '../../../../test/page.js'

const { run } = useStage()

test('the sky turns with the camera, and does not move with it', async () => {
  const [moved, turned] = await run(async (sk) => {
    const { settle, look } = sk.stage([sk.sky()], { pitch: 0.6 })
    const before = await settle()
    look({ position: [5000, 300, -9000] })
    const moved = await settle()
    look({ yaw: 1 })
    return [sk.difference(before, moved), sk.difference(before, await settle())]
  })
  expect(moved).toBe(0)
  expect(turned).toBeGreaterThan(10)
})

test('noon is blue, sunset is warm, night is dark but can be flown in, and the ground follows', async () => {
  const [noon, sunset, night] = await run(async (sk) => {
    const parts = [sk.terrain({ source: sk.field(9, 4000, () => 1) }), sk.sky({ cloudCover: 0 })]
    const { settle, set } = sk.stage(parts, { position: [0, 20, 0], yaw: Math.PI / 2 })
    const found = []
    for (const timeOfDay of [12, 17.9, 0]) {
      set(sk.Sky, { timeOfDay })
      const picture = await settle()
      found.push({ sky: sk.mean(picture, [0.3, 0.38, 0.7, 0.46]), ground: sk.brightness(picture, [0, 0.7, 1, 1]) })
    }
    return found
  })
  expect(noon.sky[2]).toBeGreaterThan(noon.sky[0] + 25)
  expect(sunset.sky[0]).toBeGreaterThan(sunset.sky[2] + 25)
  expect(night.ground).toBeLessThan(noon.ground / 2)
  expect(night.ground).toBeGreaterThan(20)
})

test('the sun stands where sunDirection says, clouds cover the sky and drift, and a clear sky has no bands', async () => {
  const found = await run(async (sk) => {
    const [x, y, z] = sk.sunDirection(sk.Sky.defaults)
    const view = { yaw: Math.atan2(-x, -z), pitch: Math.asin(y) }
    const { settle, set, look } = sk.stage([sk.sky({ cloudCover: 0 })], view)
    const sun = await settle()
    look({ yaw: -1, pitch: 0.7 })
    const clear = await settle()
    set(sk.Sky, { cloudCover: 0.6 })
    const cloudy = await settle()
    set(sk.Sky, { cloudDrift: [900, 0] })
    const drifted = sk.difference(cloudy, await settle())
    const row = sk.pixels(clear, [0, 0.2, 1, 0.205]).map(([, , blue]) => blue)
    const steps = row.slice(1).map((value, index) => Math.abs(value - row[index]))
    return {
      sun: sun.at(96, 64)[0],
      beside: sun.at(140, 64)[0],
      whiter: sk.mean(cloudy)[0] - sk.mean(clear)[0],
      drifted,
      steps,
    }
  })
  expect(found.sun).toBeGreaterThan(250)
  expect(found.beside).toBeLessThan(220)
  expect(found.whiter).toBeGreaterThan(20)
  expect(found.drifted).toBeGreaterThan(5)
  // Dithered: neighbours often differ, but never by much.
  expect(found.steps.filter(Boolean).length).toBeGreaterThan(50)
  expect(Math.max(...found.steps)).toBeLessThanOrEqual(2)
})

test('images are the front, right, back, left, top and bottom, and five end at the horizon', async () => {
  const found = await run(async (sk) => {
    const images = [40, 70, 100, 130, 160, 190].map((grey) => ({
      width: 8,
      height: 8,
      data: new Uint8Array(64).fill(grey),
    }))
    const { settle, set, look } = sk.stage([sk.sky({ images })])
    const greys = []
    for (const [yaw, pitch] of [
      [0, 0.3],
      [-1.57, 0.3],
      [3.14, 0.3],
      [1.57, 0.3],
      [0, 1.5],
      [0, -1.5],
    ]) {
      look({ yaw, pitch })
      greys.push(Math.round((await settle()).at(96, 64)[0] / 10) * 10)
    }
    // Red over green: they meet half way up a side, which a half box lifts off the horizon.
    const side = { width: 1, height: 4, data: Uint8Array.of(200, 0, 0, 200, 0, 0, 0, 200, 0, 0, 200, 0) }
    look({ yaw: 0, pitch: 0.25 })
    const reds = []
    for (const count of [6, 5]) {
      set(sk.Sky, { images: Array(count).fill(side) })
      reds.push(sk.isRed((await settle()).at(96, 64)))
    }
    return { greys, reds }
  })
  expect(found).toEqual({ greys: [40, 70, 100, 130, 160, 190], reds: [true, false] })
})

test('haze joins far land and sea to the sky with no line', async () => {
  const [hazy, clear] = await run(async (sk) => {
    const { settle, set } = sk.stage([sk.sea(), sk.sky({ cloudCover: 0 })], { position: [0, 900, 0], fieldOfView: 0.4 })
    const steps = []
    for (const visibility of [26_000, 1e9]) {
      set(sk.Sky, { visibility })
      const picture = await settle()
      steps.push(Math.abs(sk.brightness(picture, [0, 0.48, 1, 0.5]) - sk.brightness(picture, [0, 0.5, 1, 0.52])))
    }
    return steps
  })
  expect(hazy).toBeLessThan(4)
  expect(clear).toBeGreaterThan(10)
})
