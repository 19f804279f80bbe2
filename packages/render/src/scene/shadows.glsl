// The shadows of meshes and scatter, which shadow-pass.ts draws.
SWITCH bool u_hasShadows;
uniform highp sampler2DShadow u_shadowAtlas;
// Across the light, up, and toward it.
uniform mat3 u_shadowAxes;
// For each cascade: its centre along those axes, and one over its radius.
uniform vec4 u_shadowCascades[4];
// How many cascades there are, a cascade's share of the atlas's width, and a texel's share of a cascade's.
uniform vec3 u_shadowLayout;

// Radii of depth on each side of a cascade's centre. Its twin is in cascades.ts.
const float CASCADE_DEPTH = 2.0;
// The share of a cascade's radius over which it gives way to the next.
const float CASCADE_BLEND = 0.15;
// Texels by which a point is lifted off its surface, so that it does not shade itself (Holbert, 2011).
const float CASCADE_LIFT = 1.2;

// Four bilinear comparisons, which soften an edge over three texels.
float sunlightInCascade(int index, vec3 place) {
  vec2 uv = (0.5 + 0.5 * place.xy + vec2(index & 1, index >> 1)) * u_shadowLayout.y;
  vec3 middle = vec3(uv, 0.5 - 0.5 * place.z / CASCADE_DEPTH);
  vec3 reach = vec3(0.8, 0.35, 0) * u_shadowLayout.y * u_shadowLayout.z, turned = vec3(-reach.y, reach.xz);
  return 0.25 * (textureLod(u_shadowAtlas, middle + reach, 0.0) + textureLod(u_shadowAtlas, middle - reach, 0.0) +
    textureLod(u_shadowAtlas, middle + turned, 0.0) + textureLod(u_shadowAtlas, middle - turned, 0.0));
}

// The share of the sun that gets past meshes and scatter to a point of a surface.
float sunlightPast(vec3 position, vec3 normal) {
  if (!u_hasShadows) return 1.0;
  vec3 point = position * u_shadowAxes, lift = normal * u_shadowAxes * (2.0 * CASCADE_LIFT * u_shadowLayout.z);
  float light = 0.0, left = 1.0;
  for (int index = 0; index < int(u_shadowLayout.x) && left > 0.0; index++) {
    vec3 place = (point - u_shadowCascades[index].xyz) * u_shadowCascades[index].w + lift;
    float outward = max(max(abs(place.x), abs(place.y)), abs(place.z) / CASCADE_DEPTH);
    float share = left * saturate((0.99 - outward) / CASCADE_BLEND);
    if (share > 0.0) light += share * sunlightInCascade(index, place);
    left -= share;
  }
  return light + left;
}
