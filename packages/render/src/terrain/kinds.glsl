// The ground's surfaces, by index: the four base ones, litter and scree, and the four layers.
const int SAND = 0, GRASS = 1, ROCK = 2, FIRST_DEBRIS = 4, FIRST_LAYER = 6, SURFACES = 10;

// For each: mean colour and gloss; tint and repeats a metre.
uniform vec4 u_means[SURFACES], u_tints[SURFACES];
// How strongly each is laid again, larger, for the middle distance, which for an image is 0.
// Then 1 if it weathers as sand does, as rock does, and as grass does.
uniform vec4 u_traits[SURFACES];
uniform bool u_hasLayers;

// How much of the ground is each.
struct Weights {
  vec4 base;
  vec2 debris;
  vec4 layers;
};

// Where a pixel is on the ground, and how far its neighbours are.
struct Spot {
  vec3 place, dx, dy;
  // Metres across it.
  float footprint;
};

// The two heaviest surfaces, and the mean of all by their weights.
struct Ranking {
  ivec2 indices;
  vec2 weights;
  vec4 mean;
};

// A key has a weight in its high bits and an index in its low four, so the greatest key is the heaviest surface.
const float KEY_STEPS = 4096.0;

ivec4 keysOf(vec4 weights, int first) {
  return ivec4(weights * KEY_STEPS) << 4 | first + ivec4(0, 1, 2, 3);
}

// The greater two of two pairs, each of which has its greater first.
ivec2 greatestOf(ivec2 one, ivec2 other) {
  return ivec2(max(one.x, other.x), max(min(one.x, other.x), max(one.y, other.y)));
}

ivec2 ordered(ivec2 keys) {
  return ivec2(max(keys.x, keys.y), min(keys.x, keys.y));
}

ivec2 greatestOf(ivec4 keys) {
  return greatestOf(ordered(keys.xy), ordered(keys.zw));
}

Ranking rankingOf(Weights weights) {
  ivec2 keys = greatestOf(greatestOf(keysOf(weights.base, 0)), ordered(keysOf(weights.debris.xyxy, FIRST_DEBRIS).xy));
  vec4 mean = mat4(u_means[0], u_means[1], u_means[2], u_means[3]) * weights.base + mat2x4(u_means[4], u_means[5]) * weights.debris;
  if (u_hasLayers) {
    keys = greatestOf(keys, greatestOf(keysOf(weights.layers, FIRST_LAYER)));
    mean += mat4(u_means[6], u_means[7], u_means[8], u_means[9]) * weights.layers;
  }
  return Ranking(keys & 15, vec2(keys >> 4) / KEY_STEPS, mean);
}
