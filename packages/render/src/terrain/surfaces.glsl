// Colour. Then slope in x and y, brightness against the mean, and height.
uniform sampler2DArray u_albedos, u_reliefs;
uniform float u_texels;
SWITCH bool u_anisotropic;

const float BROAD_SCALE = 1.0 / 16.0;
// A second surface that is further behind the first than this cannot show through it.
const float LONGEST_ODDS = 0.8;
// Metres across a pixel at which surfaces have come to blend smoothly, since crisp edges would shimmer.
const float SMOOTH_FOOTPRINT = 7.0;
// A generated texture fades to its mean before its repeats could show: as they shrink through this many pixels.
const float FADING_PIXELS = 34.0;
// How much of the larger copy gives way to the texture itself, close to.
const float NEAR_SHARE = 0.55;
// How much level ground is favoured over walls, and how quickly one plane gives way to another.
const float LEVEL_BIAS = 1.15, PLANE_SHARPNESS = 6.0;
// What a surface's height counts for beside its weight, and the lead over which a crisp edge blends.
const float HEIGHT_WEIGHT = 2.2, CRISP_EDGE = 0.07;

struct Surface {
  vec3 albedo;
  vec3 bump;
  float gloss;
};

// One surface's texture at a pixel: its colour and, from about -0.5 to 0.5, its height.
struct Texel {
  vec4 colourHeight;
  vec3 bump;
};

vec2 projectAlong(vec3 axis, vec3 point) {
  return vec2(axis.x > 0.0 ? point.z : point.x, axis.y > 0.0 ? point.z : -point.y);
}

// Without anisotropy, a level between the pixel's two steps keeps a slanting view sharper than the GPU's own choice.
vec4 readLayer(sampler2DArray array, vec2 uv, int index, float repeatsPerMetre, vec3 axis, Spot spot) {
  vec3 texel = vec3(uv, index);
  if (!u_anisotropic) return textureLod(array, texel, log2(spot.footprint * repeatsPerMetre * u_texels));
  return textureGrad(array, texel, projectAlong(axis, spot.dx) * repeatsPerMetre, projectAlong(axis, spot.dy) * repeatsPerMetre);
}

// A surface's texture, laid on the plane across `axis`.
Texel texelOf(int index, vec3 axis, Spot spot) {
  vec3 colour = u_means[index].rgb;
  vec4 tint = u_tints[index], relief = vec4(0);
  float broad = u_broads[index], generated = sign(broad);
  vec2 uv = projectAlong(axis, spot.place) * tint.a + generated * spot.warp;
  float near = saturate(1.6 - generated * spot.footprint * tint.a * FADING_PIXELS);
  if (near > 0.0) {
    colour = mix(colour, toLinear(readLayer(u_albedos, uv, index, tint.a, axis, spot).rgb) * tint.rgb, near);
    if (u_fineDetail) relief = (readLayer(u_reliefs, uv, index, tint.a, axis, spot) - 0.5) * near;
  }
  vec4 large = readLayer(u_reliefs, (uv + spot.warp) * BROAD_SCALE, index, tint.a * BROAD_SCALE, axis, spot) - 0.5;
  large *= broad * (1.0 - NEAR_SHARE * near) * saturate(FADED_OUT - spot.footprint * tint.a * 0.5);
  relief += large;
  vec3 bump = -vec3(relief.x * (1.0 - axis.x), relief.y * (axis.y - 1.0), relief.x * axis.x + relief.y * axis.y);
  return Texel(vec4(colour * (1.0 + 2.0 * large.z), relief.a), bump);
}

// The two axes that the ground faces most nearly. Returns the second one's share.
float choosePlanes(vec3 normal, out vec3 best, out vec3 next) {
  const vec3 UP = vec3(0, 1, 0);
  vec3 facing = abs(normal) * vec3(1, LEVEL_BIAS, 1);
  vec3 wall = facing.x > facing.z ? vec3(1, 0, 0) : vec3(0, 0, 1);
  float steep = max(facing.x, facing.z), across = min(facing.x, facing.z);
  best = facing.y > steep ? UP : wall;
  next = facing.y > steep ? wall : facing.y > across ? UP : vec3(1, 0, 1) - wall;
  return saturate(0.5 - PLANE_SHARPNESS * abs(steep - max(facing.y, across)));
}

// The two heaviest surfaces are read, on the two planes that face the ground best. Whichever stands higher shows, with
// its weight added to its height (Mishkinis, "Advanced Terrain Texture Splatting", 2013).
Surface surfaceAt(Cover cover) {
  Ranking ranking = rankingOf(cover.weights);
  // Waves blur the mirror, so mean colours do there.
  if (u_view == REFLECTION || ranking.first.x <= 0.0) return Surface(ranking.mean.rgb, vec3(0), ranking.mean.a);
  ivec2 indices = ivec2(ranking.first.y, ranking.second.y);
  float both = ranking.first.x + ranking.second.x, lead = (ranking.first.x - ranking.second.x) / both;
  bool readsSecond = u_fineDetail && lead < LONGEST_ODDS;

  vec3 best, next;
  float aside = choosePlanes(cover.normal, best, next) * float(u_fineDetail);
  Texel upper = Texel(vec4(0), vec3(0)), lower = upper;
  if (!readsSecond) lower.colourHeight.rgb = u_means[indices.y].rgb;
  // The heaviest on the best plane, then on the next; then the lighter likewise.
  for (int turn = 0; turn < (readsSecond ? 4 : 2); turn += aside > 0.0 ? 1 : 2) {
    bool isLighter = turn > 1, isAside = (turn & 1) == 1;
    Texel texel = texelOf(isLighter ? indices.y : indices.x, isAside ? next : best, cover.spot);
    float share = isAside ? aside : 1.0 - aside;
    if (isLighter) lower = Texel(lower.colourHeight + share * texel.colourHeight, lower.bump + share * texel.bump);
    else upper = Texel(upper.colourHeight + share * texel.colourHeight, upper.bump + share * texel.bump);
  }

  float softness = max(saturate(cover.spot.footprint / SMOOTH_FOOTPRINT), 1.0 - u_crispness);
  float rise = (lower.colourHeight.a - upper.colourHeight.a) * HEIGHT_WEIGHT * saturate(3.0 * (LONGEST_ODDS - lead)) * (1.0 - softness);
  float showing = saturate(0.5 + 0.5 * (rise - lead) / mix(CRISP_EDGE, 1.0, softness));
  vec3 albedo = mix(upper.colourHeight.rgb * weathering(cover, indices.x), lower.colourHeight.rgb * weathering(cover, indices.y), showing);
  // A smooth blend takes in the lesser surfaces too. Under a colour map, the weights add up to less than 1.
  float total = u_hasColourMap ? both : mix(1.0, both, softness);
  vec4 rest = ranking.mean - ranking.first.x * u_means[indices.x] - ranking.second.x * u_means[indices.y];
  return Surface(total * albedo + softness * rest.rgb, total * mix(upper.bump, lower.bump, showing), ranking.mean.a);
}
