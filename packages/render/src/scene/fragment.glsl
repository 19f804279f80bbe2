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

// Off screen, light goes through Reinhard's curve, which fits it into bytes and is quick to undo.
vec3 unpackLight(vec3 stored) {
  vec3 y = stored * stored;
  return y / (1.02 - y);
}

// Interleaved gradient noise (Jimenez, 2014), from 0 to 1.
float pixelNoise() {
  return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
}

// Writes the pixel. Noise of one step hides banding.
void writeLight(vec3 light, float alpha) {
  light = max(light, 0.0);
  float dither = pixelNoise() - 0.5;
  vec3 encoded = u_view == MAIN ? tone(light * u_exposure) : sqrt(1.02 * light / (1.0 + light));
  o_colour = vec4(encoded + dither / 255.0, alpha);
}

// `reach` is the share of sun and of sky that the terrain lets through. Meshes' shadows and lamps are added here.
vec3 shade(vec3 albedo, vec3 normal, vec2 reach, float gloss) {
  if (reach.x * dot(normal, u_lightDirection) > 0.0) reach.x *= sunlightPast(v_position, normal);
  return lit(albedo, normal, reach, gloss, v_position) + albedo * lamplightOn(v_position, normal);
}

// For a matt surface near the ground, in the terrain's shadows.
vec3 shade(vec3 albedo, vec3 normal) {
  return shade(albedo, normal, bakedLight(v_position.xz).xy, 0.0);
}

bool isSeenUnderSea() {
  return u_isLensWet && u_view == MAIN && dot(u_lensWaterline, v_position) < 0.0;
}

// Open water from within: brighter upward, and toward the sun.
vec3 seaMurkToward(vec3 direction) {
  const float BELOW = 0.35, ABOVE = 1.7, SUNWARD = 0.7;
  float toSun = max(dot(direction, u_lightDirection), 0.0);
  return u_seaMurk * (mix(BELOW, ABOVE, smoothstep(-0.8, 0.8, direction.y)) + SUNWARD * toSun * toSun * toSun);
}

// Takes a surface's light through the water or the air to the eye, and writes the pixel.
void finish(vec3 light, float alpha) {
  float depth = max(u_seaLevel - u_camera.y - v_position.y, 0.0);
  if (u_view == REFRACTION) {
    // Light goes down and comes up again. Refraction keeps the way up steep, however low the eye.
    float way = depth * (2.5 + 0.5 * v_position.y * inversesqrt(dot(v_position, v_position)));
    float shallow = 1.0 - sqrt(saturate(depth / u_clearDepth));
    writeLight(light * exp(-u_absorption * way) * saturate(4.0 * shallow), shallow);
    return;
  }
  if (isSeenUnderSea()) {
    // The share of light that specks in the water scatter in a metre.
    const float CLOUDINESS = 0.02;
    float way = length(v_position), murk = 1.0 - exp(-(u_absorption.g + CLOUDINESS) * way);
    vec3 kept = exp(-u_absorption * (depth + 0.5 * way)) * exp(-(0.5 * u_absorption.g + CLOUDINESS) * way);
    writeLight(light * kept + seaMurkToward(v_position / way) * murk, alpha);
    return;
  }
  writeLight(mix(light, v_haze.rgb, v_haze.a), alpha);
}

void finish(vec3 light) {
  finish(light, 1.0);
}
