// Woods as the ground shows them from afar, by the rules that place their trees. The twin of systems' scatteredIn.
const int MOST_WOODS = 3;
uniform int u_woods;
// The offset of the noise that makes clumps, the share that those cover, and the share of that under crowns.
uniform vec4 u_woodClumps[MOST_WOODS];
// The least and greatest height, and the least y of the normal.
uniform vec3 u_woodLimits[MOST_WOODS], u_woodColours[MOST_WOODS];

// What is left of the leaves' colour in a wood as a whole, with the shade between its trees.
const float WOOD_SHADE = 0.42;
// Metres across a pixel between which clumps fade to their mean, before their repeats could show.
const vec2 CLUMPS_END = vec2(8, 30);
// How much the noise is stretched, and how softly a wood ends: in metres of height, and in the normal's y.
const float CLUMP_CONTRAST = 2.6, SOFT_HEIGHT = 5.0, SOFT_SLOPE = 0.04;

// Gives the share of the ground that they hide. `inClumps` is the place in the noise that makes clumps.
float addWoods(inout vec3 albedo, Cover cover, vec2 inClumps) {
  float fertile = smoothstep(0.5, 0.9, cover.weights.base.y + cover.weights.debris.x + cover.weights.debris.y), bare = 1.0;
  for (int wood = 0; wood < u_woods; wood++) {
    vec4 clumps = u_woodClumps[wood];
    vec3 limits = u_woodLimits[wood];
    float clump = 0.5 + CLUMP_CONTRAST * (textureLod(u_noise, inClumps + clumps.xy, 0.0).b - 0.5);
    float thickness = clumps.z >= 1.0 ? 1.0 : 1.0 - smoothstep(clumps.z - 0.08, clumps.z + 0.05, clump);
    thickness = mix(thickness, min(clumps.z, 1.0), smoothstep(CLUMPS_END.x, CLUMPS_END.y, cover.spot.footprint));
    float within = min(cover.spot.place.y - limits.x, limits.y - cover.spot.place.y);
    float suits = saturate(within / SOFT_HEIGHT) * saturate(0.5 + (cover.site.normal.y - limits.z) / SOFT_SLOPE);
    float share = fertile * thickness * suits * clumps.w;
    albedo = mix(albedo, u_woodColours[wood] * WOOD_SHADE * (1.0 + 2.0 * cover.fine.b), share);
    bare *= 1.0 - share;
  }
  return 1.0 - bare;
}
