import type { Track } from '../meshes/rig.ts'

/** Writes a track's value at a time into a pose, by glTF 2.0's appendix C. */
export function sampleTrack(track: Track, time: number, pose: Float64Array): void {
  const { times, values, size, offset, interpolation } = track
  const key = keyBefore(times, time)
  const isCubic = interpolation === 'CUBICSPLINE'
  const stride = isCubic ? 3 * size : size
  const from = key * stride + (isCubic ? size : 0)
  for (let part = 0; part < size; part++) pose[offset + part] = values[from + part]
  if (interpolation === 'STEP' || time <= times[key] || key === times.length - 1) return

  const span = times[key + 1] - times[key]
  const t = (time - times[key]) / span
  const to = from + stride
  if (isCubic) {
    // Hermite's weights: for the next value, and for the two tangents.
    const end = t * t * (3 - 2 * t)
    const leaving = span * t * (1 - t) ** 2
    const arriving = span * t * t * (t - 1)
    for (let part = 0; part < size; part++)
      pose[offset + part] +=
        end * (values[to + part] - values[from + part]) +
        leaving * values[from + size + part] +
        arriving * values[to - size + part]
    if (track.isRotation) normalize(pose, offset)
  } else if (track.isRotation) turnToward(pose, offset, values, to, t)
  else moveToward(pose, offset, values, to, size, t)
}

export function moveToward(
  pose: Float64Array,
  at: number,
  goals: ArrayLike<number>,
  from: number,
  size: number,
  share: number,
): void {
  for (let part = 0; part < size; part++) pose[at + part] += share * (goals[from + part] - pose[at + part])
}

/** Shoemake's slerp, the short way round. gl-matrix's would need a view of each quaternion. */
export function turnToward(
  pose: Float64Array,
  at: number,
  goals: ArrayLike<number>,
  from: number,
  share: number,
): void {
  let dot = 0
  for (let part = 0; part < 4; part++) dot += pose[at + part] * goals[from + part]
  let kept = 1 - share
  let taken = share
  if (Math.abs(dot) < NEARLY_PARALLEL) {
    const angle = Math.acos(Math.abs(dot))
    kept = Math.sin(kept * angle)
    taken = Math.sin(taken * angle)
  }
  if (dot < 0) taken = -taken
  for (let part = 0; part < 4; part++) pose[at + part] = kept * pose[at + part] + taken * goals[from + part]
  normalize(pose, at)
}

/** Past this cosine, a straight line is within a thousandth of a degree of the arc. */
const NEARLY_PARALLEL = 0.9995

function normalize(pose: Float64Array, at: number): void {
  const length = Math.sqrt(pose[at] ** 2 + pose[at + 1] ** 2 + pose[at + 2] ** 2 + pose[at + 3] ** 2) || 1
  for (let part = 0; part < 4; part++) pose[at + part] /= length
}

/** The last key at or before a time, or the first. */
function keyBefore(times: Float32Array, time: number): number {
  let low = 0
  let high = times.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (times[middle] <= time) low = middle
    else high = middle - 1
  }
  return low
}
