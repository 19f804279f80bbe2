in vec3 v_position;
centroid in vec4 v_haze;
#ifdef OWN_OUTPUT
vec4 o_colour;
#else
layout(location = 0) out vec4 o_colour;
#endif

// Textures and the screen hold the square root of light: close to sRGB's curve, and far cheaper.
vec3 toLinear(vec3 encoded) {
  return encoded * encoded;
}

// Narkowicz's fit of the ACES film curve, 2016, with a gentler toe, so that shade keeps its colour.
vec3 tone(vec3 light) {
  vec3 x = light * 0.62;
  return sqrt(x * (2.51 * x + 0.09) / (x * (2.43 * x + 0.72) + 0.14));
}

// The light that shows as this colour. Its twin is in sky/sky-images.ts.
vec3 untone(vec3 shown) {
  vec3 y = shown * shown, a = 2.51 - 2.43 * y, b = 0.09 - 0.72 * y;
  return (sqrt(b * b + 0.56 * a * y) - b) / (1.24 * a);
}

// Interleaved gradient noise (Jimenez, 2014), from 0 to 1.
float pixelNoise() {
  return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
}

// The light in a texel of the scene. Without float targets, it is kept in bytes through Reinhard's curve.
vec3 unpackLight(vec3 stored) {
#ifdef PACKED_LIGHT
  return stored * stored / (1.02 - stored * stored);
#else
  return stored;
#endif
}

// Metres ahead of the eye, from a texel of the scene's depth. Its twin is in view.ts.
float distanceAhead(float depth) {
  return u_viewNear / max(0.9999995 - depth, 1e-9);
}

// Writes the pixel, in linear light. Noise of one step hides banding in bytes.
void writeLight(vec3 light, float alpha) {
  // The most that half floats can blend and filter.
  const float BRIGHTEST = 1e4;
  o_colour = vec4(clamp(light, 0.0, BRIGHTEST), alpha);
#ifdef PACKED_LIGHT
  o_colour.rgb = sqrt(1.02 * o_colour.rgb / (1.0 + o_colour.rgb)) + (pixelNoise() - 0.5) / 255.0;
#endif
}

// `reach` is the share of sun and of sky that the terrain lets through. Meshes' shadows and lamps are added here.
vec3 shade(vec3 albedo, vec3 normal, vec2 reach, float gloss) {
  if (reach.x * dot(normal, u_lightDirection) > 0.0) reach.x *= sunlightPast(v_position, normal, true, pixelNoise());
  return lit(albedo, normal, reach, gloss, v_position) + albedo * lamplightOn(v_position, normal);
}

// For a matt surface near the ground, in the terrain's shadows.
vec3 shade(vec3 albedo, vec3 normal) {
  return shade(albedo, normal, bakedLight(v_position.xz).xy, 0.0);
}

bool isSeenUnderSea() {
  return u_isLensWet && dot(u_lensWaterline, v_position) < 0.0;
}

// Open water from within: brighter upward, and toward the sun.
vec3 seaMurkToward(vec3 direction) {
  const float BELOW = 0.35, ABOVE = 1.7, SUNWARD = 0.7;
  float toSun = max(dot(direction, u_lightDirection), 0.0);
  return u_seaMurk * (mix(BELOW, ABOVE, smoothstep(-0.8, 0.8, direction.y)) + SUNWARD * toSun * toSun * toSun);
}

// What reaches an eye under water of the light from a point.
vec3 throughSeaMurk(vec3 light, vec3 position) {
  // The share of light that specks in the water scatter in a metre.
  const float CLOUDINESS = 0.02;
  float depth = max(u_seaLevel - u_camera.y - position.y, 0.0);
  float way = length(position), murk = 1.0 - exp(-(u_absorption.g + CLOUDINESS) * way);
  vec3 kept = exp(-u_absorption * (depth + 0.5 * way)) * exp(-(0.5 * u_absorption.g + CLOUDINESS) * way);
  return light * kept + seaMurkToward(position / way) * murk;
}

// Takes a surface's light through the air to the eye, and writes the pixel. With DISPLAY_COLOURS, another file defines it.
void finish(vec3 light, float alpha);

#ifndef DISPLAY_COLOURS
void finish(vec3 light, float alpha) {
  light = mix(light, v_haze.rgb, v_haze.a);
#ifdef TRANSPARENT
  if (isSeenUnderSea()) light = throughSeaMurk(light, v_position);
#endif
  writeLight(light, alpha);
}
#endif

void finish(vec3 light) {
  finish(light, 1.0);
}
