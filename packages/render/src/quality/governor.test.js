import { expect, test } from 'vitest'
import { Governor } from './governor.ts'

const COSTS = { high: 1, medium: 0.6, low: 0.4, minimal: 0.12 }

/** A display that shows a frame on its next beat, fed by a GPU that takes `work` seconds for the best picture. */
function display(start = 'high') {
  const governor = new Governor(start)
  let seconds = 0
  return function play(duration, { work, rate = 60, moving = true }) {
    const frames = []
    for (let time = 0; time < duration; time += seconds) {
      const step = governor.next(moving, seconds)
      seconds = Math.ceil(work * COSTS[step.quality] * step.resolution ** 2 * rate) / rate
      frames.push({ ...step, seconds })
    }
    return frames
  }
}

const BEST = { quality: 'high', resolution: 1 }
const shareOfTime = (frames, counts) => {
  const sum = (some) => some.reduce((total, { seconds }) => total + seconds, 0)
  return sum(frames.filter(counts)) / sum(frames)
}

test.each([30, 60, 144])('a fast GPU keeps the best picture on a %i Hz display', (rate) => {
  const frames = display()(60, { work: 0.005, rate })
  expect(frames.filter(({ quality, resolution }) => quality !== 'high' || resolution < 1)).toEqual([])
})

test('a fast GPU that starts low climbs to the best', () => {
  expect(display('low')(3, { work: 0.005 }).at(-1)).toMatchObject(BEST)
})

test.each([
  [0.045, true],
  [0.07, false],
  [0.25, true],
  [1, true],
])(
  'a GPU that needs %f s for the best gets 30 frames a second or more, and seldom hunts (moving: %s)',
  (work, moving) => {
    const play = display()
    play(60, { work, moving })
    const frames = play(120, { work, moving })
    expect(shareOfTime(frames, ({ seconds }) => seconds > 1 / 29)).toBeLessThan(0.02)
    expect(frames.filter((frame, at) => at > 0 && frame.seconds !== frames[at - 1].seconds).length).toBeLessThanOrEqual(
      8,
    )
  },
)

test('a display that has shown 60 frames a second is not left at 30', () => {
  const play = display()
  play(5, { work: 0.01 })
  play(30, { work: 0.025 })
  expect(shareOfTime(play(60, { work: 0.025 }), ({ seconds }) => seconds > 1 / 59)).toBeLessThan(0.02)
})

test('a still view on a hopeless GPU is cheaper than the best, and sharper than a moving one', () => {
  const play = display()
  const [still, moving, stillAgain] = [false, true, false].map((moving) => play(90, { work: 12, moving }).at(-1))
  expect([still, stillAgain]).toMatchObject([0, 1].map(() => ({ quality: 'low', resolution: 0.7 })))
  expect(moving).toMatchObject({ quality: 'minimal', resolution: 0.25 })
})

test('a machine with no GPU keeps a picture that can be read, as long as that gives it 10 frames a second', () => {
  const play = display('medium')
  play(30, { work: 2.5 })
  const frames = play(60, { work: 2.5 })
  expect(Math.min(...frames.map(({ resolution }) => resolution))).toBeGreaterThan(0.45)
  expect(Math.max(...frames.map(({ seconds }) => seconds))).toBeLessThanOrEqual(0.1)
})

test.each([30, 60])('after each slow patch, a %i Hz display gets the best picture back', (rate) => {
  const play = display()
  for (let patch = 0; patch < 3; patch++) {
    expect(play(4, { work: 0.4, rate }).at(-1).resolution).toBeLessThan(1)
    expect(play(10, { work: 0.005, rate }).at(-1)).toMatchObject(BEST)
  }
})

test('power saving that comes on in mid-play costs the picture only for a while', () => {
  const play = display()
  play(10, { work: 0.005 })
  expect(play(20, { work: 0.005, rate: 30 }).at(-1)).toMatchObject(BEST)
})
