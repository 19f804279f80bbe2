import { wrap, type Vector3 } from 'skerry/core'
import type { DrawnWaves } from 'skerry/systems'

/** Two vectors of four, as in waves.glsl. */
const MAX_WAVES = 8

/** `size` is metres across, `turn` is radians off the wind, and `speed` is metres a second. */
const RIPPLE_LAYERS = [
  { size: 7.3, turn: -0.5, speed: 0.42 },
  { size: 31, turn: 0.35, speed: 1.1 },
  { size: 173, turn: -0.12, speed: 2.9 },
]
/** Radians a second at which the bands of surf run up the shore. */
const SURF_RATE = 0.9

export type WaveUniforms = Record<
  `u_wave${'X' | 'Z' | 'Number' | 'Phase' | 'Amplitude' | 'Sway'}` | 'u_ripples',
  Float32Array
> &
  Record<'u_waveReach' | 'u_shallows' | 'u_surf', number>

export function createWaveUniforms(): WaveUniforms {
  return {
    u_waveX: new Float32Array(MAX_WAVES),
    u_waveZ: new Float32Array(MAX_WAVES),
    u_waveNumber: new Float32Array(MAX_WAVES),
    u_wavePhase: new Float32Array(MAX_WAVES),
    u_waveAmplitude: new Float32Array(MAX_WAVES),
    u_waveSway: new Float32Array(MAX_WAVES),
    u_ripples: new Float32Array(4 * RIPPLE_LAYERS.length),
    u_waveReach: 0,
    u_shallows: 0,
    u_surf: 0,
  }
}

const CALM = { kx: 0, kz: 0, speed: 0, phase: 0, amplitude: 0, sway: 0 }

/** Phases are worked out at the camera in doubles, so waves are as smooth far away and long after as at the start. */
export function updateWaveUniforms(
  uniforms: WaveUniforms,
  { waves, time, drift, reach, shallows }: DrawnWaves,
  windDirection: number,
  [x, , z]: Readonly<Vector3>,
): void {
  for (let index = 0; index < MAX_WAVES; index++) {
    const { kx, kz, speed, phase, amplitude, sway } = waves[index] ?? CALM
    const waveNumber = Math.sqrt(kx * kx + kz * kz)
    uniforms.u_waveX[index] = kx
    uniforms.u_waveZ[index] = kz
    uniforms.u_waveNumber[index] = waveNumber
    uniforms.u_wavePhase[index] = wrap(kx * x + kz * z + speed * time + phase, 2 * Math.PI)
    uniforms.u_waveAmplitude[index] = amplitude
    uniforms.u_waveSway[index] = sway && sway / waveNumber
  }
  for (const [layer, { size, turn, speed }] of RIPPLE_LAYERS.entries()) {
    const east = -Math.sin(windDirection + turn) / size
    const south = -Math.cos(windDirection + turn) / size
    const along = wrap(east * (x - drift) + south * z - (speed * time) / size, 1)
    const across = wrap(east * z - south * (x - drift), 1)
    uniforms.u_ripples.set([east, south, along, across], 4 * layer)
  }
  uniforms.u_waveReach = reach
  uniforms.u_shallows = shallows
  uniforms.u_surf = wrap(time * SURF_RATE, 2 * Math.PI)
}
