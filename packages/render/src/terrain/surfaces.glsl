// Colour. Then slope in x and y, and brightness against the mean.
uniform sampler2DArray u_albedos, u_reliefs;
steady float u_texels;
// A column for each surface: mean colour and gloss; tint and repeats a metre.
steady mat4 u_means, u_layerMeans, u_tints, u_layerTints;
// How strongly each is laid again, 16 times larger, for the middle distance. For an image it is 0.
steady vec4 u_broads, u_layerBroads;

struct Surface {
  vec3 albedo;
  vec3 bump;
  float gloss;
};

// A number for each surface. Vectors and no arrays, because indexing is slow on a software renderer.
struct Weights {
  vec4 base, layers;
};

#if defined(PAINT) || defined(BLEND_MAP)
#define MIX(weights, ofBase, ofLayers) (ofBase * weights.base + ofLayers * weights.layers)
#define LARGEST(weights) largest(max(weights.base, weights.layers))
#else
#define MIX(weights, ofBase, ofLayers) (ofBase * weights.base)
#define LARGEST(weights) largest(weights.base)
#endif

float largest(vec4 values) {
  vec2 pair = max(values.xy, values.zw);
  return max(pair.x, pair.y);
}

// Gives 1 for the heaviest surface and 0 for the rest, and takes it out of `weights`.
Weights takeHeaviest(inout Weights weights, out float weight) {
  weight = LARGEST(weights);
  Weights picked = Weights(step(weight, weights.base), step(weight, weights.layers));
  weights = Weights(weights.base - picked.base, weights.layers - picked.layers);
  return picked;
}

#ifdef ANISOTROPIC
#define READ(array, uv, scale) textureGrad(array, vec3(uv, index), FLATTEN(dx) * scale, FLATTEN(dy) * scale)
#else
#define READ(array, uv, scale) textureLod(array, vec3(uv, index), level + log2(scale))
#endif
// Projects along `axis`.
#define FLATTEN(point) (vec2(axis.x > 0.0 ? point.z : point.x, axis.y > 0.0 ? point.z : -point.y) * tint.a)

// Mean colours blend by all the weights. Textures are read for the two heaviest surfaces only, and on the two planes
// that face the ground best. Taking away the third weight keeps that continuous.
// `warp` bends generated textures, so that no repeat shows from the air.
Surface surfaceAt(Weights weights, vec3 normal, vec3 place, vec3 dx, vec3 dy, float footprint, vec2 warp) {
  vec4 blend = MIX(weights, u_means, u_layerMeans);
  Surface surface = Surface(blend.rgb, vec3(0), blend.a);
  if (u_view == REFLECTION) return surface;

  // No two weights may be equal.
  weights = Weights(weights.base + vec4(1, 2, 3, 4) * 1e-6, weights.layers + vec4(5, 6, 7, 8) * 1e-6);
  vec2 shares;
  Weights picked = takeHeaviest(weights, shares.x);
  vec3 facing = abs(normal);
  vec3 wall = facing.x > facing.z ? vec3(1, 0, 0) : vec3(0, 0, 1);
  vec2 walls = vec2(max(facing.x, facing.z), min(facing.x, facing.z));
  float up = 1.15 * facing.y;
  vec3 axis = up > walls.x ? vec3(0, 1, 0) : wall;
#ifdef FINE
  Weights lighter = takeHeaviest(weights, shares.y);
  shares -= LARGEST(weights);
  vec3 best = axis, next = up > walls.x ? wall : up > walls.y ? vec3(0, 1, 0) : vec3(1, 0, 1) - wall;
  float aside = saturate(0.5 - 3.5 * abs(walls.x - max(up, walls.y)));
  float weight = shares.x * (1.0 - aside);
  for (int turn = 0;;) {
#else
  float weight = shares.x - 0.5 * LARGEST(weights);
#endif
    vec4 tint = MIX(picked, u_tints, u_layerTints);
    vec3 mean = MIX(picked, u_means, u_layerMeans).rgb;
    float index = dot(MIX(picked, vec4(0, 1, 2, 3), vec4(4, 5, 6, 7)), vec4(1));
    float broad = dot(MIX(picked, u_broads, u_layerBroads), vec4(1));
    // Rounded, because a software renderer reads four pixels at once only if their levels are equal.
    float generated = sign(broad), repeats = footprint * tint.a, level = round(log2(repeats * u_texels));
    vec2 uv = FLATTEN(place) + generated * warp, slope = vec2(0);
    vec3 colour = mean;
    // A generated texture has faded to its mean before its repeats could show.
    float near = saturate(1.6 - generated * repeats * 34.0);
    if (near > 0.0) {
      colour = mix(mean, toLinear(READ(u_albedos, uv, 1.0).rgb) * tint.rgb, near);
#ifdef FINE
      slope = (READ(u_reliefs, uv, 1.0).xy - 0.5) * near;
#endif
    }
    vec3 large = (READ(u_reliefs, (uv + warp) * 0.0625, 0.0625).xyz - 0.5) * broad * (1.0 - 0.55 * near);
    slope = (slope + large.xy) * weight;
    surface.albedo += weight * (colour * (1.0 + 2.0 * large.z) - mean);
    surface.bump -= vec3(slope.x * (1.0 - axis.x), slope.y * (axis.y - 1.0), slope.x * axis.x + slope.y * axis.y);
#ifdef FINE
    // The heaviest on the best plane, then on the next; then the lighter likewise.
    turn += aside > 0.0 ? 1 : 2;
    if (turn > (shares.y > 0.03 ? 3 : 1)) break;
    bool second = (turn & 1) == 1;
    axis = second ? next : best;
    weight = (turn > 1 ? shares.y : shares.x) * (second ? aside : 1.0 - aside);
    if (turn > 1) picked = lighter;
  }
#endif
  return surface;
}
