// The twin of systems/surfaces/weights.ts.
// By the square root of the way from its first stop to its last, which keeps a narrow beach sharp.
uniform sampler2D u_ramp;
// The sea's level, the first stop, and one over the metres to the last.
uniform vec3 u_rampHeights;
uniform float u_slopePower, u_irregularity;

// Sand, grass, rock and snow.
vec4 baseWeights(float height, float up, vec2 noise) {
  noise *= u_irregularity;
  float broad = noise.x, fine = noise.y;
  float above = (height - u_rampHeights.x) * (1.0 + 0.6 * broad + 0.25 * fine) + 2.5 * fine;
  vec4 weights = textureLod(u_ramp, vec2(sqrt(max(above - u_rampHeights.y, 0.0) * u_rampHeights.z), 0), 0.0);
  float level = smoothstep(0.42, 0.58, pow(max(up, 1e-4), u_slopePower) + (0.25 * broad + 0.45 * fine) * min(1.0, 8.0 * (1.0 - up)));
  return mix(vec4(0, 0, 1, 0), weights, level);
}
