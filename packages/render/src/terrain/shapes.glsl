// The surfaces of roads and sites, from shape-map.ts, which has the twins of these constants.
uniform sampler2DArray u_shapeMap;
uniform vec2 u_shapeOrigin;

// Metres across the fine level and the coarse one, and those that a byte spans.
const vec2 SHAPE_LEVELS = vec2(1024, 4096);
const float SHAPE_SPAN = 4.0;

// For each layer: the metres inside the edge of its shapes.
vec4 insideShapes() {
  // Shares of a level's width from the camera. The fine level gives way to the coarse, and that fades out.
  const float FINE_ENDS = 0.48, FADE_BEGINS = 0.38, FADE_ENDS = 0.48;
  vec2 off = max(abs(v_position.x), abs(v_position.z)) / SHAPE_LEVELS;
  bool isFine = off.x < FINE_ENDS;
  vec2 uv = (v_position.xz + u_shapeOrigin) / (isFine ? SHAPE_LEVELS.x : SHAPE_LEVELS.y);
  vec4 texel = textureLod(u_shapeMap, vec3(uv, isFine ? 0.0 : 1.0), 0.0);
  return (texel * (1.0 - smoothstep(FADE_BEGINS, FADE_ENDS, off.y)) - 0.5) * SHAPE_SPAN;
}

// About zero: one noise that wanders over some metres, and one that frays.
vec2 edgeNoise(Spot spot) {
  const float PERIOD = 16.0, TEXELS = 256.0;
  return textureLod(u_noise, spot.place.xz / PERIOD, log2(spot.footprint * TEXELS / PERIOD)).ga - 0.5;
}

// How much of a pixel each layer's shapes cover. Its twin is in systems/surfaces/weights.ts.
vec4 shapeShares(Spot spot) {
  // Metres over which a surface gives way, and by which noise moves its edge.
  const float EDGE = 0.8, RAGGED = 1.1;
  float width = clamp(2.5 * spot.footprint, EDGE, SHAPE_SPAN);
  float fraying = RAGGED * edgeNoise(spot).x * saturate(1.0 - spot.footprint);
  vec4 shares = clamp(0.5 + (insideShapes() + fraying) / width, 0.0, 1.0);
  return shares / max(1.0, dot(shares, vec4(1)));
}

vec4 withShapes(vec4 layers, Spot spot) {
  vec4 shares = shapeShares(spot);
  return layers * (1.0 - dot(shares, vec4(1))) + shares;
}

// For ground that has only baked colours.
vec3 underShapes(vec3 albedo, Spot spot) {
  vec4 shares = shapeShares(spot);
  mat4 means = mat4(u_means[FIRST_LAYER], u_means[FIRST_LAYER + 1], u_means[FIRST_LAYER + 2], u_means[FIRST_LAYER + 3]);
  return albedo * (1.0 - dot(shares, vec4(1))) + (means * shares).rgb;
}

// What wheels do to a road's colour: a pale, packed rut along each side.
float wear(Spot spot) {
  // Metres from the edge to a rut's middle, and to each side of that.
  const float RUT = 1.05, HALF_WIDTH = 0.42, PALER = 0.5;
  vec4 inside = insideShapes();
  vec2 noise = edgeNoise(spot);
  float fromRut = abs(max(max(inside.x, inside.y), max(inside.z, inside.w)) - RUT + 0.25 * noise.x);
  float rut = (1.0 - smoothstep(0.0, HALF_WIDTH, fromRut)) * saturate(1.0 - spot.footprint);
  return 1.0 + PALER * rut * (1.0 + 2.0 * noise.y);
}
