// What the ground is made of at a spot. The terrain, its baked tiles and the grass all read it, and so agree.
uniform sampler2D u_normals, u_paint, u_blendMap, u_colourMap;
// How much litter and scree there is, and how crisply surfaces meet.
uniform float u_debris, u_crispness;
// Bump, specular and wetness.
uniform vec3 u_strengths;

// Metres in which each noise repeats, and those across a pixel over which it fades out, before its repeats could show.
const vec2 BROAD_NOISE = vec2(2048, 32), FINE_NOISE = vec2(128, 12), PATCH_NOISE = vec2(16, 1);
// A noise has gone by this many times those.
const float FADED_OUT = 1.5;

// What the tiles and the maps say of a spot.
struct Site {
  vec3 normal;
  float hollow;
  vec4 paint;
  // Its place on a finite map, from 0 to 1.
  vec2 onMap;
  // How much is overhead, and how near it is to the foot of a trunk or a boulder.
  vec2 canopy;
};

struct Cover {
  Spot spot;
  Site site;
  Weights weights;
  // Noise about zero.
  vec4 broad, fine;
};

vec3 decodeNormal(vec4 texel) {
  // Bytes hold a normal's x and z as 128 + 127 times them.
  const vec3 SCALE = vec3(2.008, 1, 2.008), ZERO = vec3(1.008, 0, 1.008);
  return texel.xyz * SCALE - ZERO;
}

// A map's corner pixels lie on the terrain's corners.
vec4 fromMap(sampler2D map, vec2 place) {
  vec2 size = vec2(textureSize(map, 0));
  return texture(map, (place * (size - 1.0) + 0.5) / size);
}

vec4 layerWeights(Site site) {
  vec4 layers = site.paint;
#ifdef BLEND_MAP
  layers += fromMap(u_blendMap, site.onMap);
#endif
  if (!u_hasLayers) return vec4(0);
  layers = clamp(layers, 0.0, 1.0);
  return layers / max(1.0, dot(layers, vec4(1)));
}

// Shares of the grass that give way to litter and to scree. Stones gather in hollows that are almost too steep for grass.
vec2 debrisOn(Cover cover, vec4 patches) {
  // The share of level at which ground is steep enough for scree, and too gentle.
  const vec2 SCREE_SLOPES = vec2(0.58, 0.78);
  float overhead = cover.site.canopy.x;
  float litter = smoothstep(0.25, 0.95, overhead + 1.3 * patches.a + 0.9 * cover.fine.a) * saturate(5.0 * overhead);
  float isSteep = 1.0 - smoothstep(SCREE_SLOPES.x, SCREE_SLOPES.y, pow(max(cover.site.normal.y, 1e-4), u_slopePower));
  float scree = isSteep * smoothstep(0.06, 0.3, cover.site.hollow + 0.5 * cover.fine.b + 0.3 * patches.b);
  return vec2(litter * (1.0 - scree), scree) * u_debris;
}

vec4 noiseAt(Spot spot, vec2 noise) {
  const float TEXELS = 256.0;
  float level = log2(spot.footprint) + log2(TEXELS / noise.x);
  return (textureLod(u_noise, spot.place.xz / noise.x, level) - 0.5) * saturate(FADED_OUT - spot.footprint / noise.y);
}

Cover coverOf(Spot spot, Site site) {
  // The stops by which a patch favours a surface.
  const float PATCHINESS = 9.0;
  Cover cover = Cover(spot, site, Weights(vec4(0), vec2(0), layerWeights(site)), noiseAt(spot, BROAD_NOISE), noiseAt(spot, FINE_NOISE));
#ifdef SHAPES
  cover.weights.layers = withShapes(cover.weights.layers, spot);
#endif
#ifndef COLOUR_MAP
  vec4 base = baseWeights(spot.place.y, site.normal.y, vec2(cover.broad.r, cover.fine.r)), patches = vec4(0);
#ifndef TILE_BAKE
  // Close to, where surfaces meet each wins in patches of its own.
  patches = noiseAt(spot, PATCH_NOISE);
  base *= exp2(PATCHINESS * u_irregularity * u_crispness * patches);
#endif
  base *= (1.0 - dot(cover.weights.layers, vec4(1))) / dot(base, vec4(1));
  cover.weights.debris = base.y * debrisOn(cover, patches);
  base.y -= cover.weights.debris.x + cover.weights.debris.y;
  cover.weights.base = base;
#endif
  return cover;
}

// Grass dries on ridges and is lush in hollows. Rock shows its beds. An image is left as it is.
vec3 weathering(Cover cover, vec4 traits) {
  const vec3 BEDS = vec3(0.6, 0.4, 0.25), STRAW = vec3(0.85, 0.36, 0.25);
  const float LUSHEST = -0.25, DRIEST = 0.9;
  vec4 broad = cover.broad, fine = cover.fine;
  vec3 rock = 0.7 * fine.a - 0.9 * cover.site.hollow + broad.b * BEDS;
  float dry = clamp(1.4 * broad.g + 1.1 * fine.g - 1.3 * cover.site.hollow, LUSHEST, DRIEST);
  return 1.0 + traits.y * 0.3 * fine.b + traits.z * rock + traits.w * dry * STRAW;
}

// What a colour map adds. `detail` is about a half.
vec3 mappedColour(Cover cover, vec3 detail) {
  const float ALBEDO = 0.8;
  float uncovered = 1.0 - dot(cover.weights.layers, vec4(1));
  return uncovered * ALBEDO * toLinear(max(fromMap(u_colourMap, cover.site.onMap).rgb + detail - 0.5, 0.0));
}

// Darkens ground that the sea wets, and gives the gloss that this adds. Under water, it looks less wet than at its edge.
float wet(inout vec3 albedo, Cover cover) {
  // Metres above the sea.
  const vec2 DRIES = vec2(0.25, 0.95);
  const vec3 DARKENING = vec3(0.42, 0.45, 0.47);
  const float RAGGED = 0.6, SUBMERGED = 0.55, GLOSS = 0.3;
  float above = cover.spot.place.y - u_seaLevel;
  float wetness = (1.0 - smoothstep(DRIES.x, DRIES.y, above + RAGGED * cover.fine.a)) * mix(SUBMERGED, 1.0, saturate(above + 1.0)) * u_strengths.z;
  albedo *= 1.0 - wetness * DARKENING;
  return GLOSS * wetness * step(0.0, above);
}
