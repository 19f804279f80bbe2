// What trees, their impostors and grass share: the wind, and light through leaves.

// Metres in which gusts repeat. Its twin is in block-values.ts.
const float GUST_PERIOD = 64.0;
const float FULL_TURN = 6.2831853;

// The wind's velocity at a place, which gusts take from almost nothing to twice its mean.
vec2 windAt(vec2 xz) {
  const float LULL = 0.15, GUSTINESS = 4.5, BLUR = 2.5;
  return u_windAndGusts.xy * max(LULL, 1.0 + GUSTINESS * (textureLod(u_noise, xz / GUST_PERIOD + u_windAndGusts.zw, BLUR).g - 0.5));
}

// A swing from -1 to 1. Whole turns fit into the hour after which the clock repeats.
float oscillation(float turnsPerSecond, float phase) {
  return sin(FULL_TURN * fract(u_worldTime * turnsPerSecond) + phase);
}

// The sunlight that a leaf passes on. It is yellower than what it reflects, and strongest against the sun.
vec3 throughLeaf(vec3 albedo, vec3 position) {
  const vec3 YELLOWING = vec3(1.15, 1.1, 0.5);
  const float ALL_ROUND = 0.22, BACKLIT = 0.9;
  float against = max(dot(normalize(position - u_eye), u_lightDirection), 0.0);
  return albedo * u_direct * YELLOWING * (ALL_ROUND + BACKLIT * against * against * against);
}
