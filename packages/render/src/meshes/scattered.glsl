// Where a scattered thing stands, as a mesh or as an impostor.

// The distance past which things thin out, that at which they end, and how much they sway.
uniform vec3 u_strewn;

// Scatter is kept from frame to frame, in the coordinates of u_camera.
vec3 fromCamera(vec3 place) {
  place -= u_camera;
  place.xz = mod(place.xz + 4096.0, 8192.0) - 4096.0;
  return place;
}

// The twin of `shareAt` in scatter/select.ts. Each shrinks away as its turn comes, and the rest grow to fill in.
float thinnedScale(float distance, float rank) {
  float share = min(1.0, u_strewn.x * u_strewn.x / (distance * distance));
  float kept = share * saturate(4.0 - 4.0 * distance / u_strewn.y);
  return saturate((1.15 * kept - rank) / (0.15 * share)) * min(inversesqrt(sqrt(share)), 1.6);
}

// Metres that a point at a height of one metre leans in a wind of one metre a second. It grows with the height's square.
const float BENDING = 1.6e-4;

// How far the wind has moved a point. Each thing swings in its own time, and its leaves flutter.
vec3 swayOf(vec3 place, vec3 offset, float rank, float leafiness) {
  vec2 wind = breezeAt(place.xz) * u_strewn.z;
  float height = max(offset.y, 0.0), phase = 40.0 * rank;
  vec2 lean = wind * (1.0 + 0.7 * swinging(0.3, phase)) + wind.yx * vec2(0.3, -0.3) * swinging(0.45, 2.0 * phase);
  float bough = swinging(0.7, phase + dot(offset, vec3(0.9, 0.5, 0.7))), leaf = swinging(2.1, dot(offset, vec3(5, 7, 6)));
  float flutter = min(length(wind), 12.0) * (0.0012 * length(offset.xz) * bough + 0.004 * leafiness * leaf);
  return vec3(lean * BENDING * height * height, 0).xzy + flutter * vec3(0.6, 1, 0.5);
}
