import { Transform, type Pose, type World } from 'skerry/core'
import { Renderer } from 'skerry/render'
import { Camera, groundHeight } from 'skerry/systems'
import type { Session } from '../session.ts'
import { showNotice, showProgress } from './notices.ts'

const SECONDS = 20
/** Metres from the origin. */
const RADIUS = 1250
/** Metres that the flight keeps clear, at least. */
const ABOVE_SEA = 150
const ABOVE_GROUND = 60

/** Flies once round the origin, and reports the frame rate. */
export async function flyBenchmark({ world, canvas }: Session): Promise<void> {
  const camera = world.ref(world.single(Camera))
  const home = world.get(camera.entity, Transform)
  const progress = showProgress('Benchmark flight')
  const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame)
  const times = [await nextFrame()]
  let pixels = 0
  let done = 0
  while (done < 1 && !progress.signal.aborted && world.resolve(camera) !== undefined) {
    world.set(camera.entity, Transform, poseAt(world, 2 * Math.PI * done))
    const now = await nextFrame()
    times.push(now)
    done = (now - times[0]) / 1000 / SECONDS
    progress.set(done)
    pixels += canvas.width * canvas.height
  }
  progress.close()
  if (world.resolve(camera) === undefined) return
  world.set(camera.entity, Transform, home)
  if (progress.signal.aborted) return
  const { quality } = world.get(world.single(Renderer), Renderer)
  showNotice(reportOf(times, pixels, quality))
}

/** It looks inward, a little to one side. */
function poseAt(world: World, angle: number): Partial<Pose> {
  const x = RADIUS * Math.sin(angle)
  const z = RADIUS * Math.cos(angle)
  const y = Math.max(ABOVE_SEA, (groundHeight(world, x, z) ?? 0) + ABOVE_GROUND)
  return { position: [x, y, z], yaw: angle - 0.5, pitch: -0.08 }
}

/** `times` are the milliseconds at which the frames began, and `pixels` is the sum over them all. */
function reportOf(times: number[], pixels: number, quality: string): string {
  const frames = times.slice(1).map((time, index) => time - times[index])
  const rate = (1000 * frames.length) / (times.at(-1)! - times[0])
  const slow = frames.toSorted((a, b) => a - b)[Math.floor(0.99 * (frames.length - 1))]
  const megapixels = pixels / frames.length / 1e6
  return `${rate.toFixed(1)} frames a second on ${quality}, at ${megapixels.toFixed(2)} megapixels. 99% of frames took ${slow.toFixed(0)} ms or less.`
}
