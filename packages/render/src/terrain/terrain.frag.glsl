// The ground with its surfaces worked out by the pixel. CLOSE adds their own textures, litter and soft shadows.
// RARE adds what few patches need: lamps, caustics, and the wall at a map's edge.
uniform sampler2D u_detailMap;
uniform float u_detailRepeats, u_seaTime;

// Two drifting nets of light, brightest where they cross.
float caustics(Spot spot) {
  // Metres: the depth at which they end, and in which they repeat. Then the repeats that each drifts in a second.
  const float DEEPEST = 12.0, PERIOD = 4.0, THINNESS = 7.0;
  const vec2 DRIFT = vec2(0.042, 0.026), OTHER_DRIFT = vec2(0.034, 0.052);
  float depth = u_seaLevel - spot.place.y;
  float strength = saturate(depth * 2.0) * saturate(1.0 - depth / DEEPEST) * saturate(1.2 - spot.footprint * 2.2);
  if (strength <= 0.0 || !(u_fineDetail || u_isLensWet)) return 1.0;
  vec2 uv = spot.place.xz / PERIOD + u_seaTime * DRIFT, other = spot.place.zx / PERIOD - u_seaTime * OTHER_DRIFT;
  float net = saturate(1.0 - THINNESS * abs(textureLod(u_noise, uv, 3.0).g - textureLod(u_noise, other, 3.0).b));
  float lines = net * net * net;
  // Seen through the waves, they are blurred.
  return 1.0 + strength * (isSeenUnderSea() ? 2.2 * lines * lines - 0.35 : 0.8 * lines - 0.16);
}

// The baked colour of a wood comes in as its trees' own shadows end.
vec3 withWoods(vec3 albedo, Spot spot) {
  // Metres. Its twin is in tiers.ts.
  const vec2 BEGIN = vec2(70, 300);
  vec4 baked = textureLod(u_bakedColours, v_blend.x > 0.5 ? v_uv.zw : v_uv.xy, 0.0);
#ifdef SHAPES
  baked.a *= saturate(1.0 - dot(shapeShares(spot), vec4(1)));
#endif
  return mix(albedo, toLinear(baked.rgb), smoothstep(BEGIN.x, BEGIN.y, distance(v_position, u_eye)) * saturate(3.0 * baked.a));
}

void main() {
  Cover cover = coverHere();
  Surface surface = surfaceAt(cover);
#ifdef COLOUR_MAP
  surface.albedo += mappedColour(cover, texture(u_detailMap, cover.spot.place.xz * u_detailRepeats).rgb);
#else
  surface.albedo = withWoods(surface.albedo, cover.spot);
#endif
#ifdef SHAPES
  surface.albedo *= wear(cover.spot);
#endif
#ifdef IMAGERY
  surface.bump *= drape(surface.albedo, cover.spot.footprint);
#endif
  surface.gloss += wet(surface.albedo, cover);
  vec3 normal = bumped(cover.site.normal, surface.bump);
  vec2 reach = reachHere(cover.site.hollow, cover.site.canopy);
#ifdef RARE
  reach.x *= caustics(cover.spot);
#endif
  if (reach.x * dot(normal, u_lightDirection) > 0.0)
#ifdef CLOSE
    reach.x *= sunlightPast(v_position, normal, true, pixelNoise());
#else
    reach.x *= farSunlightPast(v_position, normal);
#endif
  finishGround(max(surface.albedo, 0.0), normal, reach, surface.gloss);
}
