// The shadows of meshes and scatter, which shadow-pass.ts draws. In the frame's block:
// u_shadowAxes takes a position to the light's axes: across it, up, and toward it.
// u_shadowCascades has columns of x, y and z, for the cascades' centres along those axes, and of one over their radii.
// u_shadowMaps has a column of those four for each cascade's map, which may be larger.
uniform highp sampler2DShadow u_shadowAtlas;

// Radii of depth on each side of a cascade's centre. Its twin is in cascades.ts.
const float CASCADE_DEPTH = 2.0;
// The share of a cascade's radius at which it ends, and that over which it gives way to the next.
const float CASCADE_END = 0.99, CASCADE_BLEND = 0.15;
// Texels by which a point is lifted off its surface, so that it does not shade itself (Holbert, 2011).
const float CASCADE_LIFT = 1.2;
// Texels from a point to the first of the four that are read round it.
const vec2 SOFTENING = vec2(0.8, 0.35);

// Where a point is in the atlas, and its depth. `lift` is in radii.
vec3 placeInAtlas(int index, vec3 point, vec3 lift) {
  vec4 map = u_shadowMaps[index];
  vec3 place = (point - map.xyz) * map.w + lift;
  vec2 uv = (0.5 + 0.5 * place.xy + vec2(index & 1, index >> 1)) * u_shadowLayout.y;
  return vec3(uv, 0.5 - 0.5 * place.z / CASCADE_DEPTH);
}

// Direct3D 11 can read a shadow map in a vertex shader, or in a loop, only at level 0. ANGLE asks for that only of textureGrad.
float shadowAtlasAt(vec3 place) {
  return textureGrad(u_shadowAtlas, place, vec2(0), vec2(0));
}

// Four bilinear comparisons, which soften an edge over three texels.
float softSunlightAt(vec3 middle) {
  vec3 reach = vec3(SOFTENING, 0) * u_shadowLayout.y * u_shadowLayout.z, turned = vec3(-reach.y, reach.xz);
  return 0.25 * (shadowAtlasAt(middle + reach) + shadowAtlasAt(middle - reach) + shadowAtlasAt(middle + turned) + shadowAtlasAt(middle - turned));
}

// The share of the sun that gets past meshes and scatter to a point of a surface. Where two cascades meet, each point
// reads one of them, by `dither`, from 0 to 1. Leaves are too ragged to show how soft an edge is, so one comparison does.
float sunlightPast(vec3 position, vec3 normal, bool isSoft, float dither) {
  if (!u_hasShadows) return 1.0;
  vec3 point = position * mat3(u_shadowAxes);
  vec4 across = max(abs(point.x - u_shadowCascades[0]), abs(point.y - u_shadowCascades[1]));
  vec4 off = max(across, abs(point.z - u_shadowCascades[2]) / CASCADE_DEPTH) * u_shadowCascades[3];
  vec4 shares = (CASCADE_END - off) / CASCADE_BLEND;
  float strength = min(max(max(shares.x, shares.y), max(shares.z, shares.w)), 1.0), least = 0.99 * dither * strength;
  if (strength <= 0.0) return 1.0;
  int index = min(shares.x > least ? 0 : shares.y > least ? 1 : shares.z > least ? 2 : 3, int(u_shadowLayout.x) - 1);
  vec3 place = placeInAtlas(index, point, normal * mat3(u_shadowAxes) * (2.0 * CASCADE_LIFT * u_shadowLayout.z));
  return mix(1.0, isSoft ? softSunlightAt(place) : shadowAtlasAt(place), strength);
}

float sunlightPast(vec3 position, vec3 normal) {
  return sunlightPast(position, normal, true, 0.5);
}

// The same from the last cascade alone, for what is small on the screen.
float farSunlightPast(vec3 position, vec3 normal) {
  if (!u_hasShadows) return 1.0;
  vec3 point = position * mat3(u_shadowAxes);
  vec3 off = abs(point - vec3(u_shadowCascades[0].w, u_shadowCascades[1].w, u_shadowCascades[2].w));
  float share = (CASCADE_END - max(max(off.x, off.y), off.z / CASCADE_DEPTH) * u_shadowCascades[3].w) / CASCADE_BLEND;
  if (share <= 0.0) return 1.0;
  vec3 lift = normal * mat3(u_shadowAxes) * (2.0 * CASCADE_LIFT * u_shadowLayout.z);
  return mix(1.0, shadowAtlasAt(placeInAtlas(int(u_shadowLayout.x) - 1, point, lift)), min(share, 1.0));
}
