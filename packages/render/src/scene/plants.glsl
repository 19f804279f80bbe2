// What trees, their impostors and grass share: the wind, and light through leaves.

// The wind's velocity in x and z, and the camera's place in the noise that it blows along.
uniform vec4 u_breeze;

// Metres in which gusts repeat. Its twin is in environment.ts.
const float GUST_PERIOD = 64.0;

// The wind's velocity at a place, which gusts take from almost nothing to twice its mean.
vec2 breezeAt(vec2 xz) {
  return u_breeze.xy * max(0.15, 1.0 + 4.5 * (textureLod(u_noise, xz / GUST_PERIOD + u_breeze.zw, 2.5).g - 0.5));
}

// A swing from -1 to 1. Whole turns fit into the hour after which the clock repeats.
float swinging(float turnsPerSecond, float phase) {
  return sin(6.2831853 * fract(u_worldTime * turnsPerSecond) + phase);
}

// The sunlight that a leaf passes on. It is yellower than what it reflects, and strongest against the sun.
vec3 throughLeaf(vec3 albedo, vec3 position) {
  float against = max(dot(normalize(position - u_eye), u_lightDirection), 0.0);
  return albedo * u_direct * vec3(1.15, 1.1, 0.5) * (0.22 + 0.9 * against * against * against);
}
