uniform bool u_finite;
SWITCH bool u_surrounded, u_fadesAtEdge, u_wireframe, u_levelColours;
uniform sampler2D u_colourMap, u_detailMap;
// Bump, specular and wetness.
uniform vec3 u_strengths;
uniform float u_detailRepeats, u_hideBelow, u_edgeFade;
uniform float u_seaTime;

// Two drifting nets of light, brightest where they cross.
float caustics(vec2 xz, float depth, float footprint) {
  float strength = saturate(depth * 2.0) * saturate(1.0 - depth / 12.0) * saturate(1.2 - footprint * 2.2);
  if (strength <= 0.0) return 1.0;
  vec2 uv = xz / 4.0 + u_seaTime * vec2(0.042, 0.026), other = xz.yx / 4.0 - u_seaTime * vec2(0.034, 0.052);
  float net = saturate(1.0 - 7.0 * abs(textureLod(u_noise, uv, 3.0).g - textureLod(u_noise, other, 3.0).b));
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
  return smoothstep(1.0, 0.0, beyond) * exp(-1.2 * beyond);
}

vec3 mappedColour(Cover cover) {
  vec3 detail = texture(u_detailMap, cover.spot.place.xz * u_detailRepeats).rgb;
  float uncovered = 1.0 - dot(cover.weights.layers, vec4(1));
  return uncovered * 0.8 * toLinear(max(fromMap(u_colourMap, cover.onMap).rgb + detail - 0.5, 0.0));
}

void main() {
  Cover cover = coverHere();
  vec3 place = cover.spot.place;
  Surface surface = surfaceAt(cover);
  if (u_hasWoods) surface.albedo = withWoods(surface.albedo, cover);
  if (u_hasPictures) surface.bump *= 1.0 - 0.7 * drape(surface.albedo, cover.spot.footprint);
  if (u_hasColourMap) surface.albedo += mappedColour(cover);

  float above = place.y - u_seaLevel;
  float wet = (1.0 - smoothstep(0.25, 0.95, above + 0.6 * cover.fine.a)) * u_strengths.z * mix(0.55, 1.0, saturate(above + 1.0));
  surface.albedo *= 1.0 - wet * vec3(0.42, 0.45, 0.47);
  vec3 normal = normalize(cover.normal + 2.0 * u_strengths.x * (surface.bump - cover.normal * dot(surface.bump, cover.normal)));
  vec2 reach = reachOf(cover);
  if (u_view == REFRACTION ? u_fineDetail : isSeenUnderSea()) reach.x *= caustics(place.xz, -above, cover.spot.footprint);

  if (u_levelColours) surface.albedo = 0.3 + 0.26 * cos(v_cell.z * 2.2 + vec3(0, 2.1, 4.2));
  vec3 light = shade(max(surface.albedo, 0.0), normal, reach, (surface.gloss + 0.3 * wet * step(0.0, above)) * u_strengths.y);
  if (u_wireframe) light *= wireframe();
  if (u_surrounded || u_fadesAtEdge) light = mix(skyColour(normalize(v_position - u_eye)), light, clearOfEdge(cover.onMap));
#ifdef HIDE_BELOW
  if (place.y < u_hideBelow) discard;
#endif
  finish(light);
  // A sea floor sinks out of sight toward the map's edge, which would otherwise show as a line in the water.
  if (u_finite && u_view == REFRACTION) o_colour *= mix(1.0, withinMap(cover.onMap, 0.06), saturate(-0.5 * above));
}
