// The twin of systems/surfaces/weights.ts.
// By the square root of the way from its first stop to its last, which keeps a narrow beach sharp.
uniform sampler2D u_ramp;
// The sea's level, the first stop, and one over the metres to the last.
uniform vec3 u_rampHeights;
uniform float u_slopePower, u_irregularity;

// Sand, grass, rock and snow.
vec4 baseWeights(float height, float up, vec2 noise) {
  // By how much the noises stretch the height, and the metres by which the fine one shifts it.
  const float BROAD_STRETCH = 0.6, FINE_STRETCH = 0.25, FINE_SHIFT = 2.5;
  // The shares of level between which rock gives way, and by how much the noises shift those on a slope.
  const vec2 ROCK_ENDS = vec2(0.42, 0.58), ROCK_SHIFTS = vec2(0.25, 0.45);
  noise *= u_irregularity;
  float broad = noise.x, fine = noise.y;
  float above = (height - u_rampHeights.x) * (1.0 + BROAD_STRETCH * broad + FINE_STRETCH * fine) + FINE_SHIFT * fine;
  vec4 weights = textureLod(u_ramp, vec2(sqrt(max(above - u_rampHeights.y, 0.0) * u_rampHeights.z), 0), 0.0);
  float shift = dot(ROCK_SHIFTS, noise) * min(1.0, 8.0 * (1.0 - up));
  float level = smoothstep(ROCK_ENDS.x, ROCK_ENDS.y, pow(max(up, 1e-4), u_slopePower) + shift);
  return mix(vec4(0, 0, 1, 0), weights, level);
}
