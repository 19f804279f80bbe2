// The shadows of meshes and scatter, which shadow-pass.ts draws.
SWITCH bool u_hasShadows;
uniform highp sampler2DShadow u_shadowAtlas;
// Across the light, up, and toward it.
uniform mat3 u_shadowAxes;
// For each cascade: its centre along those axes, and one over its radius. Then the same for its map, which may be larger.
uniform vec4 u_shadowCascades[4], u_shadowMaps[4];
// How many cascades there are, a map's share of the atlas's width, and a texel's share of a map's.
uniform vec3 u_shadowLayout;

// Radii of depth on each side of a cascade's centre. Its twin is in cascades.ts.
const float CASCADE_DEPTH = 2.0;
// The share of a cascade's radius at which it ends, and that over which it gives way to the next.
const float CASCADE_END = 0.99, CASCADE_BLEND = 0.15;
// Texels by which a point is lifted off its surface, so that it does not shade itself (Holbert, 2011).
const float CASCADE_LIFT = 1.2;
// Texels from a point to the first of the four that are read round it.
const vec2 SOFTENING = vec2(0.8, 0.35);

// From 1 well inside a cascade to 0 at its end. `point` is along the light's axes.
float shareOfCascade(int index, vec3 point) {
  vec3 place = abs(point - u_shadowCascades[index].xyz) * u_shadowCascades[index].w;
  return saturate((CASCADE_END - max(max(place.x, place.y), place.z / CASCADE_DEPTH)) / CASCADE_BLEND);
}

// Where a point is in the atlas, and its depth. `lift` is in radii.
vec3 placeInAtlas(int index, vec3 point, vec3 lift) {
  vec3 place = (point - u_shadowMaps[index].xyz) * u_shadowMaps[index].w + lift;
  vec2 uv = (0.5 + 0.5 * place.xy + vec2(index & 1, index >> 1)) * u_shadowLayout.y;
  return vec3(uv, 0.5 - 0.5 * place.z / CASCADE_DEPTH);
}

// Direct3D 11 can read a shadow map in a vertex shader, or in a loop, only at level 0. ANGLE asks for that only of textureGrad.
float compareDepth(vec3 place) {
  return textureGrad(u_shadowAtlas, place, vec2(0), vec2(0));
}

// Four bilinear comparisons, which soften an edge over three texels.
float softSunlightAt(vec3 middle) {
  vec3 reach = vec3(SOFTENING, 0) * u_shadowLayout.y * u_shadowLayout.z, turned = vec3(-reach.y, reach.xz);
  return 0.25 * (compareDepth(middle + reach) + compareDepth(middle - reach) + compareDepth(middle + turned) + compareDepth(middle - turned));
}

// Leaves are too ragged to show how soft an edge is, so for them one comparison does.
float sunlightPast(vec3 position, vec3 normal, bool isSoft) {
  if (!u_hasShadows) return 1.0;
  vec3 point = position * u_shadowAxes, lift = normal * u_shadowAxes * (2.0 * CASCADE_LIFT * u_shadowLayout.z);
  float light = 0.0, left = 1.0;
  for (int index = 0; index < int(u_shadowLayout.x) && left > 0.0; index++) {
    float share = left * shareOfCascade(index, point);
    if (share <= 0.0) continue;
    vec3 place = placeInAtlas(index, point, lift);
    light += share * (isSoft ? softSunlightAt(place) : compareDepth(place));
    left -= share;
  }
  return light + left;
}

// The share of the sun that gets past meshes and scatter to a point of a surface.
float sunlightPast(vec3 position, vec3 normal) {
  return sunlightPast(position, normal, true);
}

// The same from the last cascade alone, for what is small on the screen.
float farSunlightPast(vec3 position) {
  if (!u_hasShadows) return 1.0;
  int last = int(u_shadowLayout.x) - 1;
  vec3 point = position * u_shadowAxes;
  float share = shareOfCascade(last, point);
  return share > 0.0 ? mix(1.0, compareDepth(placeInAtlas(last, point, vec3(0))), share) : 1.0;
}
