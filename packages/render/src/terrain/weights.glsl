// The twin of systems/terrain/material/weights.ts.
uniform vec4 u_rampFirst, u_rampStarts[2], u_rampRates[2];
uniform mat4 u_rampChanges[2];
uniform float u_rampBase, u_slopePower, u_irregularity;

// Sand, grass, rock and snow.
vec4 baseWeights(float height, float up, float broad, float fine) {
  broad *= u_irregularity;
  fine *= u_irregularity;
  float above = (height - u_rampBase) * (1.0 + 0.6 * broad + 0.25 * fine) + 2.5 * fine;
  vec4 weights = u_rampFirst;
  for (int group = 0; group < 2; group++)
    weights += u_rampChanges[group] * clamp((above - u_rampStarts[group]) * u_rampRates[group], 0.0, 1.0);
  float level = smoothstep(0.42, 0.58, pow(max(up, 1e-4), u_slopePower) + (0.25 * broad + 0.45 * fine) * min(1.0, 8.0 * (1.0 - up)));
  return mix(vec4(0, 0, 1, 0), weights, level);
}
