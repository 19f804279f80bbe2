// What every shader of the scene shares. Positions are metres from the camera, along the world's axes. Light is linear.
precision highp float;
precision highp int;
precision highp sampler2D;
precision mediump sampler2DArray;

const int MAIN = 0, REFLECTION = 1, REFRACTION = 2, SHADOW_VIEW = 3;

// What differs between views and qualities is a switch (gpu/switches.ts), so that no change needs another program.
#define SWITCH uniform
SWITCH int u_view;
SWITCH bool u_fineDetail;
uniform mat4 u_viewProjection;
// The camera's place. x and z repeat every 8,192 m, which keeps them precise: patterns must repeat within that too.
uniform vec3 u_camera;
// Where this view is seen from: zero, or the camera's mirror image.
uniform vec3 u_eye;
uniform vec3 u_lightDirection, u_direct, u_ambient;
uniform float u_exposure;
// Seconds on the world's clock. It starts again every hour, which keeps it precise.
uniform float u_worldTime;
uniform vec2 u_sunBearing;
uniform sampler2D u_skyTable, u_noise, u_nearLight, u_farLight;
// From a position's xz to each light map: offset and scale. Then how sharply each ends.
uniform vec4 u_nearLightMap, u_farLightMap;
uniform vec2 u_lightEdges;
// How much of the sun's shadows and the sky's occlusion to show.
uniform vec2 u_shadowing;
// Density at sea level, the height that it is measured from, and the range at which haze hides all.
uniform vec3 u_haze;
// Far below everything where there is no sea.
uniform float u_seaLevel;
uniform vec3 u_absorption, u_waterColour;
// Metres of depth past which nothing shows through the water.
uniform float u_clearDepth;
// A line of sight starts under the sea if its dot product with this is negative. Then the glow of the water there.
uniform vec3 u_lensWaterline, u_seaMurk;
SWITCH bool u_isLensWet;

float saturate(float value) {
  return clamp(value, 0.0, 1.0);
}

// Reads a table of gpu/table.ts.
vec4 tableTexel(sampler2D table, int index) {
  return texelFetch(table, ivec2(index & 1023, index >> 10), 0);
}

// The sky without sun or clouds. daylight.ts gives the table's layout.
vec3 skyColour(vec3 direction) {
  const float TEXELS = 24.0;
  float bearing = dot(direction.xz, u_sunBearing) * inversesqrt(dot(direction.xz, direction.xz) + 1e-9);
  vec2 place = sqrt(max(vec2(0.5 - 0.5 * bearing, direction.y), 0.0));
  return textureLod(u_skyTable, (place * (TEXELS - 1.0) + 0.5) / TEXELS, 0.0).rgb;
}

float insideMap(vec2 uv, float sharpness) {
  vec2 off = abs(uv - 0.5);
  return saturate((0.5 - max(off.x, off.y)) * sharpness);
}

// Sun, sky, water depth and the shadow's height, as light/bake.ts writes them.
vec4 bakedLight(vec2 xz) {
  vec2 near = xz * u_nearLightMap.zw + u_nearLightMap.xy;
  vec2 far = xz * u_farLightMap.zw + u_farLightMap.xy;
  float inNear = insideMap(near, u_lightEdges.x), inFar = insideMap(far, u_lightEdges.y);
  vec4 light = vec4(1, 1, 1, 0);
  if (inNear < 1.0 && inFar > 0.0) light = mix(light, textureLod(u_farLight, far, 0.0), inFar);
  if (inNear > 0.0) light = mix(light, textureLod(u_nearLight, near, 0.0), inNear);
  // Land that hides the sky is lit itself, so only this share is lost.
  const float SKY_LOST = 0.55;
  return vec4(mix(vec2(1), light.xy, u_shadowing * vec2(1, SKY_LOST)), light.zw);
}

// The shares of sun and sky that reach a point this many metres above the ground.
vec2 lightAbove(vec2 xz, float height) {
  // Metres: the deepest shadow that a map holds, and those above its top between which the sun comes in.
  const float DEEPEST = 128.0;
  const vec2 PENUMBRA = vec2(1, 12);
  vec4 light = bakedLight(xz);
  return vec2(mix(light.r, 1.0, smoothstep(PENUMBRA.x, PENUMBRA.y, height - light.a * DEEPEST)), light.g);
}

// What a white surface gives back of all but the sun. What faces down sees sunlit ground in place of sky.
vec3 skylightOn(vec3 normal) {
  const vec3 GROUND_ALBEDO = vec3(0.17, 0.18, 0.11);
  vec3 bounce = (u_direct * u_lightDirection.y + u_ambient) * GROUND_ALBEDO;
  return mix(bounce, u_ambient, 0.55 + 0.45 * normal.y);
}

// Ambient and diffuse light, and Blinn and Phong's highlight.
vec3 lit(vec3 albedo, vec3 normal, vec2 reach, float gloss, vec3 position) {
  vec3 toLight = u_lightDirection, direct = u_direct;
  vec3 toEye = normalize(u_view == REFLECTION ? u_eye - position : -position);
  vec3 around = skylightOn(normal) * reach.y;
  float aligned = max(dot(normal, normalize(toLight + toEye)), 0.0);
  // Schlick's stand-in for a power.
  const float POWER = 48.0;
  float highlight = gloss * aligned / (POWER - (POWER - 1.0) * aligned) * aligned * aligned;
  return albedo * around + (albedo + highlight) * direct * (max(dot(normal, toLight), 0.0) * reach.x);
}
