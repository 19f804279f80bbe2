// The wave sum of systems/sea/waves.ts, four waves to a vector.
uniform mat2x4 u_wavePhase;
uniform mat2x4 u_waveX, u_waveZ, u_waveNumber, u_waveAmplitude;
// Divided by the wave number, so that times (x, z) it is metres.
uniform mat2x4 u_waveSway;
uniform float u_waveReach, u_shallows;

vec4 waveAngles(int group, vec2 rest) {
  return u_waveX[group] * rest.x + u_waveZ[group] * rest.y + u_wavePhase[group];
}

// Waves too short for samples this many metres apart fade out, or they would shimmer.
vec4 waveShares(int group, float spacing) {
  return clamp(2.2 - u_waveNumber[group] * (1.1 * spacing), 0.0, 1.0);
}

// The twin of systems/sea/shallows.ts. `depth` is a light map's blue.
float shoaling(float depth) {
  const float AT_THE_SHORE = 0.14, DEEPEST = 32.0;
  return u_shallows > 0.0 ? mix(AT_THE_SHORE, 1.0, smoothstep(0.0, u_shallows, depth * DEEPEST)) : 1.0;
}
