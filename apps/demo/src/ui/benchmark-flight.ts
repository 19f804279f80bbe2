import { Transform } from 'skerry/core'
import { Renderer } from 'skerry/render'
import { Camera, groundHeight } from 'skerry/systems'
import type { Session } from '../session.ts'
import { showNotice, showProgress } from './notices.ts'

const SECONDS = 20
const RADIUS = 1250

/** Flies once round the origin, and reports the frame rate. */
export async function flyBenchmark({ world, canvas }: Session): Promise<void> {
  const camera = world.ref(world.single(Camera))
  const home = world.get(camera.entity, Transform)
  const progress = showProgress('Benchmark flight')
  const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame)
  const times = [await nextFrame()]
  let pixels = 0
  for (let done = 0; done < 1 && !progress.signal.aborted && world.resolve(camera) !== undefined;) {
    const angle = 2 * Math.PI * done
    const [x, z] = [RADIUS * Math.sin(angle), RADIUS * Math.cos(angle)]
    world.set(camera.entity, Transform, {
      position: [x, Math.max(150, (groundHeight(world, x, z) ?? 0) + 60), z],
      yaw: angle - 0.5,
      pitch: -0.08,
    })
    progress.set((done = (times[times.push(await nextFrame()) - 1] - times[0]) / 1000 / SECONDS))
    pixels += canvas.width * canvas.height
  }
  progress.close()
  if (world.resolve(camera) === undefined) return
  world.set(camera.entity, Transform, home)
  if (progress.signal.aborted) return
  const frames = times
    .slice(1)
    .map((time, index) => time - times[index])
    .sort((a, b) => a - b)
  const { quality } = world.get(world.single(Renderer), Renderer)
  const [rate, slow, megapixels] = [
    (1000 * frames.length) / (times.at(-1)! - times[0]),
    frames[Math.floor(0.99 * (frames.length - 1))],
    pixels / frames.length / 1e6,
  ]
  showNotice(
    `${rate.toFixed(1)} frames a second on ${quality}, at ${megapixels.toFixed(2)} megapixels. 99% of frames took ${slow.toFixed(0)} ms or less.`,
  )
}
