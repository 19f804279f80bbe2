// Segment and ring.
layout(location = 0) in vec2 a_grid;
// The wedge's place round the circle, and the first of its rings that the ground does not hide.
layout(location = 1) in vec4 a_wedge;
// Segments in a wedge, segments in the circle, and rings.
uniform vec3 u_mesh;
uniform float u_meshScale;
// The surface at the lens: its height from the eye, its slope, and 1 while it crosses the lens.
uniform vec4 u_lensPlane;
uniform mat4 u_mirrorProjection;

// Where this water lies when the sea is calm.
out vec2 v_rest;
out vec3 v_inMirror;

// Rings widen by e to this power, out to where waves are too small to see. The last few leap to the horizon.
// Its twin is in sea-mesh.ts.
const float GROWTH = 5.6, HORIZON = 2e6;
const float FULL_TURN = 6.2831853;
// The share of the rings that leap, and the power of e by which they do.
const float LEAPING = 1.0 / 7.0, LEAP = 7.5;
// Metres from the eye between which the lens's plane becomes the surface.
const vec2 AT_LENS = vec2(0.3, 1.5);

void main() {
  float segment = mod(a_wedge.x * u_mesh.x + a_grid.x + 0.5, u_mesh.y) - 0.5;
  float angle = FULL_TURN * segment / u_mesh.y;
  // Hidden rings fold onto the first that shows, and so cover nothing.
  float ring = max(a_grid.y, a_wedge.y) / u_mesh.z, leap = saturate(1.0 - (1.0 - ring) / LEAPING);
  float radius = min(u_meshScale * (exp(GROWTH * ring + LEAP * leap * leap) - 1.0), HORIZON + 500.0 * u_meshScale);
  float spacing = (radius + u_meshScale) * GROWTH / u_mesh.z * (1.0 + 20.0 * leap);
  vec2 xz = u_eye.xz + radius * vec2(cos(angle), sin(angle));

  // The vertex stays put, and finds which water the waves have brought to it, just as seaHeight does.
  vec4 shares[2] = vec4[](waveShares(0, spacing), waveShares(1, spacing));
  vec2 rest = xz;
  for (int pass = 0; pass < 4; pass++) {
    vec4 a = u_waveSway[0] * shares[0] * cos(waveAngles(0, rest));
    vec4 b = u_waveSway[1] * shares[1] * cos(waveAngles(1, rest));
    rest = xz - vec2(dot(a, u_waveX[0]) + dot(b, u_waveX[1]), dot(a, u_waveZ[0]) + dot(b, u_waveZ[1]));
  }
  float lift = dot(u_waveAmplitude[0] * shares[0], sin(waveAngles(0, rest)));
  lift += dot(u_waveAmplitude[1] * shares[1], sin(waveAngles(1, rest)));
  lift *= shoaling(bakedLight(xz).b);

  float level = u_seaLevel - u_camera.y;
  // There it is the very plane that tells what is under water.
  lift = mix(lift, u_lensPlane.x + dot(u_lensPlane.yz, xz) - level, u_lensPlane.w * (1.0 - smoothstep(AT_LENS.x, AT_LENS.y, radius)));
  v_rest = rest;
  // Looking the mirror up at the water's own height makes a reflection meet the foot of what stands in the waves.
  v_inMirror = (u_mirrorProjection * vec4(xz.x, level + max(lift, 0.0), xz.y, 1)).xyw;
  gl_Position = project(vec3(xz.x, level + lift, xz.y));
}
