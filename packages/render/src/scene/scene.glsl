// What every shader of the scene shares. Positions are metres from the screen's camera, along the world's axes.
const int MAIN = 0, REFLECTION = 1, REFRACTION = 2, SHADOW_VIEW = 3;

uniform sampler2D u_skyTable, u_noise;
uniform sampler2DArray u_lightMaps;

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
  if (inNear < 1.0 && inFar > 0.0) light = mix(light, textureLod(u_lightMaps, vec3(far, 1), 0.0), inFar);
  if (inNear > 0.0) light = mix(light, textureLod(u_lightMaps, vec3(near, 0), 0.0), inNear);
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
  return mix(u_groundBounce, u_ambient, 0.55 + 0.45 * normal.y);
}

// Ambient and diffuse light, and Blinn and Phong's highlight.
vec3 lit(vec3 albedo, vec3 normal, vec2 reach, float gloss, vec3 position) {
  vec3 halfway = u_lightDirection + normalize(u_eye - position);
  float aligned = max(dot(normal, halfway), 0.0) * inversesqrt(dot(halfway, halfway));
  // Schlick's stand-in for a power.
  const float POWER = 48.0;
  float highlight = gloss * aligned / (POWER - (POWER - 1.0) * aligned) * aligned * aligned;
  vec3 direct = u_direct * (max(dot(normal, u_lightDirection), 0.0) * reach.x);
  return albedo * (skylightOn(normal) * reach.y + direct) + highlight * direct;
}
