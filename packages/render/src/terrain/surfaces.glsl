// Colour. Then slope in x and y, brightness against the mean, and height.
uniform sampler2DArray u_albedos, u_reliefs;
uniform float u_texels;

const float BROAD_SCALE = 1.0 / 16.0;
// Repeats by which the noises bend a generated texture, so that no repeat shows from the air.
const float FINE_WARP = 0.16, BROAD_WARP = 3.5;
// A second surface that is further behind the first than this cannot show through it.
const float LONGEST_ODDS = 0.8;
// Metres across a pixel at which surfaces have come to blend smoothly, since crisp edges would shimmer.
const float SMOOTH_FOOTPRINT = 7.0;
// A generated texture fades to its mean before its repeats could show: as they shrink through this many pixels.
// Their twin is in material.ts.
const float FADING_PIXELS = 34.0, FADED = 1.6;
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

// The plane on which textures are laid at a pixel: its two axes, and in metres, the pixel's place and its steps on it.
struct Plane {
  mat2x3 axes;
  vec2 place, dx, dy;
  // The mipmap level of a texture that repeats once a metre.
  float level;
};

// One surface's texture at a pixel. Its height is from about -0.5 to 0.5.
struct Texel {
  vec3 colour;
  float height;
  vec2 slope;
};

// The plane that the ground faces most nearly. Where two are close, they share out the pixels.
Plane planeFor(Spot spot, vec3 normal) {
  vec3 facing = abs(normal) * vec3(1, LEVEL_BIAS, 1);
  float dither = u_fineDetail ? (pixelNoise() - 0.5) / PLANE_SHARPNESS : 0.0;
  bool isLevel = facing.y + dither > max(facing.x, facing.z), facesX = !isLevel && facing.x + dither > facing.z;
  mat2x3 axes = mat2x3(facesX ? vec3(0, 0, 1) : vec3(1, 0, 0), isLevel ? vec3(0, 0, 1) : vec3(0, -1, 0));
  return Plane(axes, spot.place * axes, spot.dx * axes, spot.dy * axes, log2(spot.footprint * u_texels));
}

// Without anisotropy, a level between the pixel's two steps keeps a slanting view sharper than the GPU's own choice.
vec4 readLayer(sampler2DArray array, vec2 uv, int index, float repeatsPerMetre, Plane plane) {
#ifdef ANISOTROPIC
  return textureGrad(array, vec3(uv, index), plane.dx * repeatsPerMetre, plane.dy * repeatsPerMetre);
#else
  return textureLod(array, vec3(uv, index), plane.level + log2(repeatsPerMetre));
#endif
}

// A surface's relief laid larger, about zero.
vec4 broadRelief(int index, Plane plane, vec2 warp, float footprint) {
  float repeats = u_tints[index].a;
  vec4 relief = readLayer(u_reliefs, (plane.place * repeats + 2.0 * warp) * BROAD_SCALE, index, repeats * BROAD_SCALE, plane) - 0.5;
  return relief * (u_traits[index].x * saturate(FADED_OUT - footprint * repeats * 0.5));
}

Texel texelOf(int index, Plane plane, Cover cover) {
  vec3 colour = u_means[index].rgb;
  vec4 traits = u_traits[index];
#ifdef TILE_BAKE
  return Texel(colour * weathering(cover, traits), 0.0, vec2(0));
#else
  vec2 warp = FINE_WARP * cover.fine.gb + BROAD_WARP * cover.broad.gb;
  vec4 broad = broadRelief(index, plane, warp, cover.spot.footprint), fine = vec4(0);
#ifdef CLOSE
  vec4 tint = u_tints[index];
  float generated = sign(traits.x), near = saturate(FADED - generated * cover.spot.footprint * tint.a * FADING_PIXELS);
  if (near > 0.0) {
    vec2 uv = plane.place * tint.a + generated * warp;
    colour = mix(colour, toLinear(readLayer(u_albedos, uv, index, tint.a, plane).rgb) * tint.rgb, near);
    if (u_fineDetail) fine = (readLayer(u_reliefs, uv, index, tint.a, plane) - 0.5) * near;
  }
  broad *= 1.0 - NEAR_SHARE * near;
#endif
  return Texel(colour * (1.0 + 2.0 * broad.z) * weathering(cover, traits), broad.a + fine.a, broad.xy + fine.xy);
#endif
}

// The two heaviest surfaces are read. Whichever stands higher shows, with its weight added to its height (Mishkinis,
// "Advanced Terrain Texture Splatting", 2013).
Surface surfaceAt(Cover cover) {
  Ranking ranking = rankingOf(cover.weights);
  ivec2 indices = ranking.indices;
  float both = ranking.weights.x + ranking.weights.y, lead = (ranking.weights.x - ranking.weights.y) / max(both, 1e-6);
  Plane plane = planeFor(cover.spot, cover.site.normal);
  Texel upper = texelOf(indices.x, plane, cover), lower = Texel(u_means[indices.y].rgb, 0.0, vec2(0));
  if (u_fineDetail && lead < LONGEST_ODDS) lower = texelOf(indices.y, plane, cover);

  float softness = max(saturate(cover.spot.footprint / SMOOTH_FOOTPRINT), 1.0 - u_crispness);
  float rise = (lower.height - upper.height) * HEIGHT_WEIGHT * saturate(3.0 * (LONGEST_ODDS - lead)) * (1.0 - softness);
  float showing = saturate(0.5 + 0.5 * (rise - lead) / mix(CRISP_EDGE, 1.0, softness));
  // A smooth blend takes in the lesser surfaces too.
  vec3 rest = ranking.mean.rgb - ranking.weights.x * u_means[indices.x].rgb - ranking.weights.y * u_means[indices.y].rgb;
#ifdef COLOUR_MAP
  float total = both;
#else
  float total = mix(1.0, both, softness);
#endif
  vec3 albedo = total * mix(upper.colour, lower.colour, showing) + softness * rest;
  return Surface(albedo, plane.axes * (-total * mix(upper.slope, lower.slope, showing)), ranking.mean.a);
}
