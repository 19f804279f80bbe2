// The heights along a road.
import { clamp, mix, smoothstep } from 'skerry/core'
import type { Station } from './centre-line.ts'
import type { Beneath } from './shape.ts'

/** Each pass mixes a height with its neighbours'. These smooth away what is shorter than about 25 m. */
const SMOOTHING_PASSES = 12

/** Metres to each side over which it eases toward a height that it must meet. */
const SHORTEST_EASING = 12
const LONGEST_EASING = 200

/** It follows the smoothed ground within its grade, and meets the ground at its ends, other shapes, and the heights that it was given. */
export function profileOf(stations: readonly Station[], beneath: Beneath, grade: number): number[] {
  const ground = stations.map(({ x, z, y }) => y ?? beneath.heightAt(x, z))
  const isOnBridge = (at: number): boolean => stations[at].bridge && stations[at - 1]?.bridge === true
  const pins = stations.map(({ x, z, y }, at) => {
    const isEnd = at === 0 || at === stations.length - 1
    return y !== undefined || isEnd || (!isOnBridge(at) && beneath.isLevelled(x, z)) ? ground[at] : undefined
  })
  const isSpanned = (at: number): boolean => isOnBridge(at) && pins[at] === undefined

  let heights = withinGrade(stations, spanned(ground, isSpanned), grade)
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) heights = smoothed(heights)
  for (const [at, pin] of pins.entries()) if (pin !== undefined) easeToward(stations, heights, at, pin, grade)
  heights = withinGrade(stations, heights, grade)

  const highest = envelope(stations, (at) => pins[at] ?? Infinity, grade, Math.min)
  const lowest = envelope(stations, (at) => pins[at] ?? -Infinity, -grade, Math.max)
  // Where the grade cannot join two pins, it misses both by as much.
  const pinned = heights.map((height, at) =>
    lowest[at] <= highest[at] ? clamp(height, lowest[at], highest[at]) : (lowest[at] + highest[at]) / 2,
  )
  return withinGrade(stations, spanned(pinned, isSpanned), grade)
}

/** Brings one station to a height, and its neighbours part of the way, so that the road has no sharp crest there. */
function easeToward(stations: readonly Station[], heights: number[], at: number, height: number, grade: number): void {
  const rise = height - heights[at]
  if (rise === 0) return
  const reach = Math.min(SHORTEST_EASING + (2 * Math.abs(rise)) / grade, LONGEST_EASING)
  heights[at] = height
  for (const way of [-1, 1])
    for (let next = at + way, metres = 0; next in stations && metres < reach; next += way) {
      metres += stations[Math.min(next, next - way)].run
      heights[next] += rise * (1 - smoothstep(0, reach, metres))
    }
}

/** Runs straight across the stations that are spanned. The first and the last are not. */
function spanned(heights: readonly number[], isSpanned: (at: number) => boolean): number[] {
  const straight = [...heights]
  let start = 0
  for (let end = 1; end < heights.length; end++) {
    if (isSpanned(end)) continue
    for (let at = start + 1; at < end; at++)
      straight[at] = mix(heights[start], heights[end], (at - start) / (end - start))
    start = end
  }
  return straight
}

function smoothed(heights: readonly number[]): number[] {
  const last = heights.length - 1
  return heights.map((height, at) =>
    at === 0 || at === last ? height : (heights[at - 1] + height + heights[at + 1]) / 3,
  )
}

/** Midway between cutting alone and filling alone, so that it does about as much of each. */
function withinGrade(stations: readonly Station[], heights: readonly number[], grade: number): number[] {
  const cut = envelope(stations, (at) => heights[at], grade, Math.min)
  const filled = envelope(stations, (at) => heights[at], -grade, Math.max)
  return cut.map((height, at) => (height + filled[at]) / 2)
}

/** What `pick` leaves of the slopes that lead away from every station's height, both ways. */
function envelope(
  stations: readonly Station[],
  heightAt: (at: number) => number,
  slope: number,
  pick: (one: number, other: number) => number,
): number[] {
  const heights = stations.map((_, at) => heightAt(at))
  for (let at = 1; at < heights.length; at++)
    heights[at] = pick(heights[at], heights[at - 1] + slope * stations[at - 1].run)
  for (let at = heights.length - 2; at >= 0; at--)
    heights[at] = pick(heights[at], heights[at + 1] + slope * stations[at].run)
  return heights
}
