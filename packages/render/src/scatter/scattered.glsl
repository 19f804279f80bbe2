// Where a scattered instance stands, as a mesh or as an impostor.

// The distance past which they thin out, that at which they end, and how much they sway.
uniform vec3 u_scatter;

// Scatter is kept from frame to frame, in the coordinates of u_camera.
vec3 fromCamera(vec3 place) {
  const float PERIOD = 8192.0;
  place -= u_camera;
  place.xz = mod(place.xz + 0.5 * PERIOD, PERIOD) - 0.5 * PERIOD;
  return place;
}

// The twin of `shareAt` in scatter/select.ts. Each shrinks away as its turn comes, and the rest grow to fill in.
float thinnedScale(float distance, float rank) {
  const float SHRINKING_AT = 1.15, ENDING = 0.25, MOST_GROWTH = 1.6;
  float share = min(1.0, u_scatter.x * u_scatter.x / (distance * distance));
  float kept = share * saturate((1.0 - distance / u_scatter.y) / ENDING);
  return saturate((SHRINKING_AT * kept - rank) / ((SHRINKING_AT - 1.0) * share)) * min(inversesqrt(sqrt(share)), MOST_GROWTH);
}

struct Scattered {
  vec3 place, tint;
  float rank, yaw, scale, fade, shape;
};

// From two texels, as instances.ts has them.
Scattered scatteredAt(sampler2D table, int index) {
  vec4 first = tableTexel(table, 2 * index), second = tableTexel(table, 2 * index + 1);
  vec3 place = fromCamera(first.xyz);
  // No two are quite the same colour. The yaw is as good as chance.
  float yaw = second.x, light = 0.85 + 0.35 * fract(yaw * 7.0), warmth = 0.9 + 0.25 * fract(yaw * 31.0);
  float scale = second.y * thinnedScale(distance(place, u_eye), first.w);
  return Scattered(place, vec3(light * warmth, light, light), first.w, yaw, scale, second.z, second.w);
}

// Metres that a point at a height of one metre leans in a wind of one metre a second. It grows with the height's square.
const float BENDING = 1.6e-4;

// How far the wind has moved a point. Each swings in its own time, and its leaves flutter.
vec3 swayOf(vec3 place, vec3 offset, float rank, float leafiness) {
  // Swings in a second.
  const float ALONG = 0.3, ACROSS = 0.45, BOUGHS = 0.7, LEAVES = 2.1;
  // For each metre a second of wind, up to the last: how far a metre of bough moves, and a leaf.
  const float BOUGH_REACH = 0.0012, LEAF_REACH = 0.004, STRONGEST = 12.0;
  vec2 wind = windAt(place.xz) * u_scatter.z;
  float height = max(offset.y, 0.0), phase = 40.0 * rank;
  vec2 lean = wind * (1.0 + 0.7 * oscillation(ALONG, phase)) + wind.yx * vec2(0.3, -0.3) * oscillation(ACROSS, 2.0 * phase);
  float bough = oscillation(BOUGHS, phase + dot(offset, vec3(0.9, 0.5, 0.7))), leaf = oscillation(LEAVES, dot(offset, vec3(5, 7, 6)));
  float flutter = min(length(wind), STRONGEST) * (BOUGH_REACH * length(offset.xz) * bough + LEAF_REACH * leafiness * leaf);
  return vec3(lean * BENDING * height * height, 0).xzy + flutter * vec3(0.6, 1, 0.5);
}
