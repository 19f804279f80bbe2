import { wrap, type Vector3 } from 'skerry/core'
import type { DrawnWaves } from 'skerry/systems'

/** Two vectors of four, as in waves.glsl. */
const MAX_WAVES = 8

/** For each layer of ripples: metres across, radians off the wind, and metres a second. */
const RIPPLE_LAYERS = [
  [7.3, -0.5, 0.42],
  [31, 0.35, 1.1],
  [173, -0.12, 2.9],
]

/** Phases are worked out at the camera in doubles, so waves are as smooth far away and long after as at the start. */
export function waveUniforms(
  { waves, time, drift, reach, shallows }: DrawnWaves,
  windDirection: number,
  [x, , z]: Readonly<Vector3>,
): object {
  const column = (value: (wave: (typeof waves)[number]) => number): number[] =>
    Array.from({ length: MAX_WAVES }, (_, index) => (waves[index] ? value(waves[index]) : 0))
  const number = ({ kx, kz }: (typeof waves)[number]): number => Math.hypot(kx, kz)
  return {
    u_waveX: column(({ kx }) => kx),
    u_waveZ: column(({ kz }) => kz),
    u_waveNumber: column(number),
    u_wavePhase: column(({ kx, kz, speed, phase }) => wrap(kx * x + kz * z + speed * time + phase, 2 * Math.PI)),
    u_waveAmplitude: column(({ amplitude }) => amplitude),
    u_waveSway: column((wave) => wave.sway && wave.sway / number(wave)),
    u_waveReach: reach,
    u_shallows: shallows,
    u_ripples: RIPPLE_LAYERS.flatMap(([size, turn, speed]) => {
      const [cos, sin] = [-Math.sin(windDirection + turn) / size, -Math.cos(windDirection + turn) / size]
      return [
        cos,
        sin,
        wrap(cos * (x - drift) + sin * z - (speed * time) / size, 1),
        wrap(cos * z - sin * (x - drift), 1),
      ]
    }),
    u_surf: wrap(time * 0.9, 2 * Math.PI),
  }
}
