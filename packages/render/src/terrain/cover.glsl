// What the ground is made of at a pixel. The terrain and the grass both read it, and so agree.
centroid in vec4 v_uv;
centroid in vec2 v_blend;
in vec3 v_cell;

SWITCH bool u_painted, u_hasBlendMap, u_hasColourMap;
uniform sampler2D u_normals, u_paint, u_blendMap, u_canopy;
// From a position's xz to its place on a finite map, and on the canopy's map, from 0 to 1: offset and scale.
uniform vec4 u_map, u_canopyMap, u_copy;
// How much litter and scree there is, and how crisply surfaces meet.
uniform float u_debris, u_crispness;

// Metres in which each noise repeats, and those across a pixel over which it fades out, before its repeats could show.
const vec2 BROAD_NOISE = vec2(2048, 32), FINE_NOISE = vec2(128, 12), PATCH_NOISE = vec2(16, 1);
// A noise has gone by this many times those.
const float FADED_OUT = 1.5;

struct Cover {
  Weights weights;
  Spot spot;
  vec3 normal;
  float hollow;
  vec2 onMap;
  // Noise about zero.
  vec4 broad, fine;
  // How much is overhead, and how near it is to the foot of a trunk or a boulder.
  vec2 canopy;
};

vec4 fromTiles(sampler2D atlas) {
  vec4 texel = textureLod(atlas, v_uv.xy, 0.0);
  if (v_blend.x > 0.0) texel = mix(texel, textureLod(atlas, v_uv.zw, 0.0), v_blend.x);
  return texel;
}

// A map's corner pixels lie on the terrain's corners.
vec4 fromMap(sampler2D map, vec2 place) {
  vec2 size = vec2(textureSize(map, 0));
  return texture(map, (place * (size - 1.0) + 0.5) / size);
}

vec4 layerWeights(vec2 onMap) {
  vec4 layers = vec4(0);
  if (u_hasBlendMap) layers = fromMap(u_blendMap, onMap);
  if (u_painted) layers = clamp(layers + fromTiles(u_paint), 0.0, 1.0);
  return layers / max(1.0, dot(layers, vec4(1)));
}

vec2 canopyOver(vec2 xz) {
  vec2 uv = xz * u_canopyMap.zw + u_canopyMap.xy;
  float inside = insideMap(uv, 6.0);
  return inside > 0.0 ? textureLod(u_canopy, uv, 0.0).rg * inside : vec2(0);
}

// Shares of the grass that give way to litter and to scree. Stones gather in hollows that are almost too steep for grass.
vec2 debrisOn(Cover cover, vec4 patches) {
  // The share of level at which ground is steep enough for scree, and too gentle.
  const vec2 SCREE_SLOPES = vec2(0.58, 0.78);
  float litter = smoothstep(0.25, 0.95, cover.canopy.x + 1.3 * patches.a + 0.9 * cover.fine.a) * saturate(5.0 * cover.canopy.x);
  float isSteep = 1.0 - smoothstep(SCREE_SLOPES.x, SCREE_SLOPES.y, pow(max(cover.normal.y, 1e-4), u_slopePower));
  float scree = isSteep * smoothstep(0.06, 0.3, cover.hollow + 0.5 * cover.fine.b + 0.3 * patches.b);
  return vec2(litter * (1.0 - scree), scree) * u_debris;
}

vec4 noiseAt(vec2 xz, vec2 noise, float footprint) {
  return (texture(u_noise, xz / noise.x) - 0.5) * saturate(FADED_OUT - footprint / noise.y);
}

// Close to, where surfaces meet each wins in patches of its own.
vec4 patchesAt(vec2 xz, float footprint) {
  const float NOISE_TEXELS = 256.0;
  float share = saturate(FADED_OUT - footprint / PATCH_NOISE.y);
  if (share == 0.0) return vec4(0);
  return (textureLod(u_noise, xz / PATCH_NOISE.x, log2(footprint * NOISE_TEXELS / PATCH_NOISE.x)) - 0.5) * share;
}

Cover coverHere() {
  // Bytes hold a normal's x and z as 128 + 127 times them.
  const vec3 NORMAL_SCALE = vec3(2.008, 1, 2.008), NORMAL_ZERO = vec3(1.008, 0, 1.008);
  // Repeats by which the noises bend a texture, and the stops by which a patch favours a surface.
  const float FINE_WARP = 0.16, BROAD_WARP = 3.5, PATCHINESS = 9.0;
  Cover cover;
  vec3 place = v_position + u_camera, dx = dFdx(v_position), dy = dFdy(v_position);
  vec4 shape = fromTiles(u_normals);
  cover.normal = shape.xyz * NORMAL_SCALE - NORMAL_ZERO;
  cover.normal.xz *= u_copy.xy;
  if (v_blend.y > 0.0) cover.normal = normalize(cross(dx, dy)) * (u_view == REFLECTION ? -1.0 : 1.0);
  cover.hollow = shape.a - 0.5;
  cover.onMap = (v_position.xz * u_copy.xy + u_copy.zw) * u_map.zw + u_map.xy;
  cover.canopy = canopyOver(v_position.xz);
  // Metres across a pixel. The longer step of a slanting view would blur the ground away, so this is between the two.
  float footprint = 0.9 * sqrt(sqrt(dot(dx, dx) * dot(dy, dy)));
  cover.broad = noiseAt(place.xz, BROAD_NOISE, footprint);
  cover.fine = noiseAt(place.xz, FINE_NOISE, footprint);
  vec4 patches = patchesAt(place.xz, footprint);
  cover.spot = Spot(place, dx, dy, footprint, FINE_WARP * cover.fine.gb + BROAD_WARP * cover.broad.gb);

  vec4 layers = layerWeights(cover.onMap), base = vec4(0);
  if (!u_hasColourMap) {
    base = baseWeights(place.y, cover.normal.y, vec2(cover.broad.r, cover.fine.r)) * exp2(PATCHINESS * u_irregularity * u_crispness * patches);
    base *= (1.0 - dot(layers, vec4(1))) / dot(base, vec4(1));
  }
  vec2 debris = base.y * debrisOn(cover, patches);
  base.y -= debris.x + debris.y;
  cover.weights = Weights(base, debris, layers);
  return cover;
}

// Grass dries on ridges and is lush in hollows. Rock shows its beds. An image is left as it is.
vec3 weathering(Cover cover, int index) {
  const vec3 BEDS = vec3(0.6, 0.4, 0.25), STRAW = vec3(0.85, 0.36, 0.25);
  const float LUSHEST = -0.25, DRIEST = 0.9;
  vec4 broad = cover.broad, fine = cover.fine;
  if (u_broads[index] == 0.0) return vec3(1);
  if (index == SAND) return vec3(1.0 + 0.3 * fine.b);
  if (index == ROCK) return 1.0 + 0.7 * fine.a - 0.9 * cover.hollow + broad.b * BEDS;
  float dry = clamp(1.4 * broad.g + 1.1 * fine.g - 1.3 * cover.hollow, LUSHEST, DRIEST);
  return 1.0 + dry * u_grassy[index] * STRAW;
}

// The shares of sun and of sky that the land's shape and the woods let through.
vec2 reachOf(Cover cover) {
  // The shares of the sky that are hidden by a hollow, by crowns, at a foot, and at most.
  const float IN_HOLLOW = 0.6, UNDER_CROWNS = 0.22, AT_FOOT = 0.45, MOST_HIDDEN = 0.8;
  vec2 reach = bakedLight(v_position.xz * u_copy.xy + u_copy.zw).xy;
  // A mirror image would have its shadows on the wrong side.
  if (u_copy.xy != vec2(1)) reach.x = 1.0;
  float hidden = IN_HOLLOW * saturate(cover.hollow * 1.2) + UNDER_CROWNS * cover.canopy.x + AT_FOOT * cover.canopy.y;
  return vec2(reach.x, reach.y * (1.0 - min(hidden, MOST_HIDDEN) * u_shadowing.y));
}
