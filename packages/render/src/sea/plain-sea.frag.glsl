// The sea at its plainest: one layer of ripples, the sky's colour and the sun's glitter, blended over the sea floor.
uniform sampler2D u_rippleMap;
uniform vec4 u_ripples[3];
uniform float u_rippleSlope, u_reflection, u_glitter;

void main() {
  // Metres across a pixel at which the broad ripples take over, and the slopes of a texel's whole range.
  const float BROAD_FROM = 0.6, RIPPLES = 0.75, RIPPLE_TEXELS = 256.0;
  // The metres that a light map's depth counts up to, and the share of the floor that each hides.
  const float DEEPEST = 32.0, HIDING = 0.3;
  // What the shallows add to the water's colour, as a share of the light that falls on them.
  const vec3 SHALLOWS = vec3(0.02, 0.2, 0.17);
  const float SHALLOWS_FADE = 0.16, GLITTER_POWER = 600.0, SHADED = 0.55;
  vec3 sight = v_position - u_eye;
  float distance = length(sight);
  vec3 toEye = -sight / distance;
  toEye.y = abs(toEye.y);
  float footprint = distance * u_viewPixel.z * inversesqrt(toEye.y + 0.002);
  vec4 map = footprint > BROAD_FROM * (0.5 + pixelNoise()) ? u_ripples[2] : u_ripples[1];
  vec2 uv = vec2(dot(map.xy, v_position.xz), map.x * v_position.z - map.y * v_position.x) + map.zw;
  vec2 slope = textureLod(u_rippleMap, uv, floor(log2(footprint * length(map.xy) * RIPPLE_TEXELS) + 0.5)).xy - 0.5;
  vec3 normal = normalize(vec3(slope * RIPPLES * u_rippleSlope, 1).xzy);

  vec4 baked = bakedLight(v_position.xz);
  float depth = baked.b * DEEPEST, grazing = 1.0 - saturate(max(dot(normal, toEye), 0.02) + 0.1);
  float mirrored = mix(0.02, 1.0, grazing * grazing * grazing * grazing * grazing) * u_reflection;
  vec3 falling = u_ambient + u_direct * baked.r * u_lightDirection.y;
  vec3 glow = u_waterColour * mix(SHADED, 1.0, baked.r) + SHALLOWS * falling * exp(-depth * SHALLOWS_FADE) * (1.0 - baked.b);
  float aligned = max(dot(normal, normalize(toEye + u_lightDirection)), 0.0);
  float glitter = aligned / (GLITTER_POWER - (GLITTER_POWER - 1.0) * aligned) * aligned;
  // The haze has the colour of the sky just above the horizon, which is what a low eye sees mirrored.
  vec3 colour = mix(glow, v_haze.rgb, mirrored) + u_direct * baked.r * glitter * glitter * u_glitter;
  finish(colour, isSeenUnderSea() ? 0.6 : max(1.0 - exp(-depth * HIDING), mirrored * saturate(8.0 * depth)));
}
