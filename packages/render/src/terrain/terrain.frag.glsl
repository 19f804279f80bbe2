uniform bool u_finite;
SWITCH bool u_surrounded, u_fadesAtEdge, u_wireframe, u_levelColours;
uniform sampler2D u_colourMap, u_detailMap;
// Bump, specular and wetness.
uniform vec3 u_strengths;
uniform float u_detailRepeats, u_hideBelow, u_edgeFade;
uniform float u_seaTime;

// Two drifting nets of light, brightest where they cross.
float caustics(vec2 xz, float depth, float footprint) {
  // Metres: the depth at which they end, and in which they repeat. Then the repeats that each drifts in a second.
  const float DEEPEST = 12.0, PERIOD = 4.0, THINNESS = 7.0;
  const vec2 DRIFT = vec2(0.042, 0.026), OTHER_DRIFT = vec2(0.034, 0.052);
  float strength = saturate(depth * 2.0) * saturate(1.0 - depth / DEEPEST) * saturate(1.2 - footprint * 2.2);
  if (strength <= 0.0) return 1.0;
  vec2 uv = xz / PERIOD + u_seaTime * DRIFT, other = xz.yx / PERIOD - u_seaTime * OTHER_DRIFT;
  float net = saturate(1.0 - THINNESS * abs(textureLod(u_noise, uv, 3.0).g - textureLod(u_noise, other, 3.0).b));
  float lines = net * net * net;
  // Seen through the waves, they are blurred.
  return 1.0 + strength * (u_view == MAIN ? 2.2 * lines * lines - 0.35 : 0.8 * lines - 0.16);
}

// Dark along the triangles' edges.
float wireframe() {
  vec3 lines = vec3(v_cell.xy, v_cell.x - v_cell.y);
  lines = abs(fract(lines + 0.5) - 0.5) / (fwidth(lines) + 1e-6);
  return 0.08 + 0.92 * saturate(min(min(lines.x, lines.y), lines.z));
}

// From 0 at a finite map's edge to 1 at this share of its width inside.
float withinMap(vec2 onMap, float margin) {
  vec2 inside = smoothstep(0.0, margin, min(onMap, 1.0 - onMap));
  return inside.x * inside.y;
}

// How much of the ground shows through the haze that hides where it ends.
float clearOfEdge(vec2 onMap) {
  if (!u_surrounded) return withinMap(onMap, u_edgeFade);
  float beyond = length(max(abs(v_position.xz * u_map.zw + u_map.xy - 0.5) - 0.5, 0.0));
  return (1.0 - smoothstep(0.0, 1.0, beyond)) * exp(-1.2 * beyond);
}

vec3 mappedColour(Cover cover) {
  vec3 detail = texture(u_detailMap, cover.spot.place.xz * u_detailRepeats).rgb;
  float uncovered = 1.0 - dot(cover.weights.layers, vec4(1));
  return uncovered * 0.8 * toLinear(max(fromMap(u_colourMap, cover.onMap).rgb + detail - 0.5, 0.0));
}

// From 0 to 1, at this many metres above the sea. Under water, the ground looks less wet than at its edge.
float wetness(float above, float noise) {
  const vec2 DRIES = vec2(0.25, 0.95);
  const float RAGGED = 0.6, SUBMERGED = 0.55;
  return (1.0 - smoothstep(DRIES.x, DRIES.y, above + RAGGED * noise)) * mix(SUBMERGED, 1.0, saturate(above + 1.0));
}

void main() {
  const vec3 WET_DARKENING = vec3(0.42, 0.45, 0.47);
  // The gloss of wet ground, the share of the bump that a picture hides, and that of a map over which its floor sinks.
  const float WET_GLOSS = 0.3, PICTURED_BUMP = 0.7, SINKING = 0.06;
  Cover cover = coverHere();
  vec3 place = cover.spot.place;
  Surface surface = surfaceAt(cover);
  if (u_hasWoods) surface.albedo = withWoods(surface.albedo, cover);
  if (u_hasPictures) surface.bump *= 1.0 - PICTURED_BUMP * drape(surface.albedo, cover.spot.footprint);
  if (u_hasColourMap) surface.albedo += mappedColour(cover);

  float above = place.y - u_seaLevel;
  float wet = wetness(above, cover.fine.a) * u_strengths.z;
  surface.albedo *= 1.0 - wet * WET_DARKENING;
  vec3 normal = normalize(cover.normal + 2.0 * u_strengths.x * (surface.bump - cover.normal * dot(surface.bump, cover.normal)));
  vec2 reach = reachOf(cover);
  if (u_view == REFRACTION ? u_fineDetail : isSeenUnderSea()) reach.x *= caustics(place.xz, -above, cover.spot.footprint);

  if (u_levelColours) surface.albedo = 0.3 + 0.26 * cos(v_cell.z * 2.2 + vec3(0, 2.1, 4.2));
  vec3 light = shade(max(surface.albedo, 0.0), normal, reach, (surface.gloss + WET_GLOSS * wet * step(0.0, above)) * u_strengths.y);
  if (u_wireframe) light *= wireframe();
  if (u_surrounded || u_fadesAtEdge) light = mix(skyColour(normalize(v_position - u_eye)), light, clearOfEdge(cover.onMap));
#ifdef HIDE_BELOW
  if (place.y < u_hideBelow) discard;
#endif
  finish(light);
  // A sea floor sinks out of sight toward the map's edge, which would otherwise show as a line in the water.
  if (u_finite && u_view == REFRACTION) o_colour *= mix(1.0, withinMap(cover.onMap, SINKING), saturate(-0.5 * above));
}
