// The ground's surfaces, by index: the four base ones, litter and scree, and the four layers.
const int SAND = 0, GRASS = 1, ROCK = 2, FIRST_DEBRIS = 4, FIRST_LAYER = 6, SURFACES = 10;

// For each: mean colour and gloss; tint and repeats a metre.
uniform vec4 u_means[SURFACES], u_tints[SURFACES];
// How strongly each is laid again, larger, for the middle distance, which for an image is 0. And 1 if it is grass.
uniform float u_broads[SURFACES], u_grassy[SURFACES];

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
  // Bends generated textures, so that no repeat shows from the air.
  vec2 warp;
};

// The three heaviest surfaces, each as its weight and its index, and the mean of all by their weights.
struct Ranking {
  vec2 first, second, third;
  vec4 mean;
};

// Each index has one place at most, even where a compiler works a weight out twice with different results.
void rank(inout Ranking ranking, float weight, int index) {
  vec2 entry = vec2(weight, index);
  vec4 mean = ranking.mean += weight * u_means[index];
  if (weight > ranking.first.x) ranking = Ranking(entry, ranking.first, ranking.second, mean);
  else if (weight > ranking.second.x) ranking = Ranking(ranking.first, entry, ranking.second, mean);
  else if (weight > ranking.third.x) ranking.third = entry;
}

Ranking rankingOf(Weights weights) {
  Ranking ranking = Ranking(vec2(0), vec2(0), vec2(0), vec4(0));
  for (int each = 0; each < 4; each++) rank(ranking, weights.base[each], each);
  for (int each = 0; each < 2; each++) rank(ranking, weights.debris[each], FIRST_DEBRIS + each);
  if (weights.layers != vec4(0)) for (int each = 0; each < 4; each++) rank(ranking, weights.layers[each], FIRST_LAYER + each);
  return ranking;
}
