// Colour. Then slope in x and y, and brightness against the mean.
uniform sampler2DArray u_albedos, u_reliefs;
uniform float u_texels;
uniform bool u_anisotropic;
// For each surface: mean colour and gloss; tint and repeats a metre.
uniform vec4 u_means[8], u_tints[8];
// How strongly each is laid again, larger, for the middle distance. For an image it is 0.
uniform float u_broads[8];

const float BROAD_SCALE = 1.0 / 16.0;
// A second surface with less weight than this is left at its mean colour.
const float LEAST_SHARE = 0.03;

struct Surface {
  vec3 albedo;
  vec3 bump;
  float gloss;
};

// How much of the ground is each of the four base surfaces, and each of the four layers.
struct Weights {
  vec4 base, layers;
};

// Where a pixel is on the ground, and how far its neighbours are.
struct Spot {
  vec3 place, dx, dy;
  // Metres across it.
  float footprint;
  // Bends generated textures, so that no repeat shows from the air.
  vec2 warp;
};

// The three heaviest surfaces, each as its weight and its index.
struct Ranking {
  vec2 first, second, third;
};

// Each index has one place at most, even where a compiler works a weight out twice with different results.
void rank(inout Ranking ranking, float weight, int index) {
  vec2 entry = vec2(weight, index);
  if (weight > ranking.first.x) ranking = Ranking(entry, ranking.first, ranking.second);
  else if (weight > ranking.second.x) ranking = Ranking(ranking.first, entry, ranking.second);
  else if (weight > ranking.third.x) ranking.third = entry;
}

void addMeans(inout vec4 blend, inout Ranking ranking, vec4 weights, int firstIndex) {
  for (int each = 0; each < 4; each++) {
    blend += weights[each] * u_means[firstIndex + each];
    rank(ranking, weights[each], firstIndex + each);
  }
}

vec2 projectAlong(vec3 axis, vec3 point) {
  return vec2(axis.x > 0.0 ? point.z : point.x, axis.y > 0.0 ? point.z : -point.y);
}

// Without anisotropy, a level between the pixel's two steps keeps a slanting view sharper than the GPU's own choice.
vec3 readLayer(sampler2DArray array, vec2 uv, int index, float repeatsPerMetre, vec3 axis, Spot spot) {
  vec3 texel = vec3(uv, index);
  if (!u_anisotropic) return textureLod(array, texel, log2(spot.footprint * repeatsPerMetre * u_texels)).rgb;
  return textureGrad(array, texel, projectAlong(axis, spot.dx) * repeatsPerMetre, projectAlong(axis, spot.dy) * repeatsPerMetre).rgb;
}

// Replaces a share of one surface's mean colour by its texture, laid on the plane across `axis`.
void addTexture(inout Surface surface, int index, float share, vec3 axis, Spot spot) {
  vec3 mean = u_means[index].rgb, colour = mean;
  vec4 tint = u_tints[index];
  float broad = u_broads[index], generated = sign(broad);
  vec2 uv = projectAlong(axis, spot.place) * tint.a + generated * spot.warp, slope = vec2(0);
  // A generated texture has faded to its mean before its repeats could show.
  float near = saturate(1.6 - generated * spot.footprint * tint.a * 34.0);
  if (near > 0.0) {
    colour = mix(mean, toLinear(readLayer(u_albedos, uv, index, tint.a, axis, spot)) * tint.rgb, near);
    if (u_fineDetail) slope = (readLayer(u_reliefs, uv, index, tint.a, axis, spot).xy - 0.5) * near;
  }
  vec3 large = readLayer(u_reliefs, (uv + spot.warp) * BROAD_SCALE, index, tint.a * BROAD_SCALE, axis, spot) - 0.5;
  large *= broad * (1.0 - 0.55 * near);
  slope = (slope + large.xy) * share;
  surface.albedo += share * (colour * (1.0 + 2.0 * large.z) - mean);
  surface.bump -= vec3(slope.x * (1.0 - axis.x), slope.y * (axis.y - 1.0), slope.x * axis.x + slope.y * axis.y);
}

// The two axes that the ground faces most nearly. Returns the second one's share.
float choosePlanes(vec3 normal, out vec3 best, out vec3 next) {
  const vec3 UP = vec3(0, 1, 0);
  vec3 facing = abs(normal) * vec3(1, 1.15, 1);
  vec3 wall = facing.x > facing.z ? vec3(1, 0, 0) : vec3(0, 0, 1);
  float steep = max(facing.x, facing.z), across = min(facing.x, facing.z);
  best = facing.y > steep ? UP : wall;
  next = facing.y > steep ? wall : facing.y > across ? UP : vec3(1, 0, 1) - wall;
  return saturate(0.5 - 3.5 * abs(steep - max(facing.y, across)));
}

// Mean colours blend by all the weights. Textures are read for the two heaviest surfaces only, and on the two planes
// that face the ground best. Taking away the third weight keeps that continuous.
Surface surfaceAt(Weights weights, vec3 normal, Spot spot) {
  vec4 blend = vec4(0);
  Ranking ranking = Ranking(vec2(0), vec2(0), vec2(0));
  addMeans(blend, ranking, weights.base, 0);
  if (weights.layers != vec4(0)) addMeans(blend, ranking, weights.layers, 4);
  Surface surface = Surface(blend.rgb, vec3(0), blend.a);
  // Waves blur the mirror, so mean colours do there.
  if (u_view == REFLECTION) return surface;

  vec3 best, next;
  float aside = choosePlanes(normal, best, next);
  vec2 shares = vec2(ranking.first.x, ranking.second.x) - ranking.third.x;
  if (!u_fineDetail) {
    shares = vec2(ranking.first.x - 0.5 * ranking.second.x, 0);
    aside = 0.0;
  }
  // The heaviest on the best plane, then on the next; then the lighter likewise.
  for (int turn = 0; turn < (shares.y > LEAST_SHARE ? 4 : 2); turn += aside > 0.0 ? 1 : 2) {
    bool isLighter = turn > 1, isAside = (turn & 1) == 1;
    float share = (isLighter ? shares.y : shares.x) * (isAside ? aside : 1.0 - aside);
    addTexture(surface, int(isLighter ? ranking.second.y : ranking.first.y), share, isAside ? next : best, spot);
  }
  return surface;
}
