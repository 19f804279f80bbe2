centroid in vec4 v_uv;
centroid in vec2 v_blend;
in vec3 v_cell;

uniform bool u_finite, u_painted, u_hasBlendMap, u_hasColourMap, u_wireframe, u_levelColours;
uniform sampler2D u_normals, u_paint, u_blendMap, u_colourMap, u_detailMap;
// From a position's xz to its place on a finite map, from 0 to 1: offset and scale.
uniform vec4 u_map;
// Bump, specular and wetness.
uniform vec3 u_strengths;
uniform float u_detailRepeats, u_hideBelow, u_edgeFade;
uniform float u_seaTime;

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

// Two drifting nets of light, brightest where they cross.
float caustics(vec2 xz, float depth, float footprint) {
  float strength = saturate(depth * 2.0) * saturate(1.0 - depth / 9.0) * saturate(1.2 - footprint * 2.2);
  if (strength <= 0.0) return 1.0;
  vec2 uv = xz / 8.0 + u_seaTime * vec2(0.021, 0.013), other = xz.yx / 8.0 - u_seaTime * vec2(0.017, 0.026);
  float net = saturate(1.0 - 7.0 * abs(textureLod(u_noise, uv, 2.0).g - textureLod(u_noise, other, 2.0).b));
  return 1.0 + strength * (net * net * net - 0.2) * 0.8;
}

vec4 layerWeights(vec2 onMap) {
  vec4 layers = vec4(0);
  if (u_hasBlendMap) layers = fromMap(u_blendMap, onMap);
  if (u_painted) layers = clamp(layers + fromTiles(u_paint), 0.0, 1.0);
  return layers / max(1.0, dot(layers, vec4(1)));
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

void main() {
  vec3 place = v_position + u_camera;
  vec3 dx = dFdx(v_position), dy = dFdy(v_position);
  vec2 onMap = v_position.xz * u_map.zw + u_map.xy;
  vec4 shape = fromTiles(u_normals);
  vec3 normal = shape.xyz * vec3(2.008, 1, 2.008) - vec3(1.008, 0, 1.008);
  if (v_blend.y > 0.0) normal = normalize(cross(dx, dy)) * (u_view == REFLECTION ? -1.0 : 1.0);
  float hollow = shape.a - 0.5;
  // Metres across a pixel. The longer step of a slanting view would blur the ground away, so this is between the two.
  float footprint = 0.9 * sqrt(sqrt(dot(dx, dx) * dot(dy, dy)));
  // Noise fades out before its repeats could show.
  vec4 broad = (texture(u_noise, place.xz / 2048.0) - 0.5) * saturate(1.5 - footprint / 32.0);
  vec4 fine = (texture(u_noise, place.xz / 128.0) - 0.5) * saturate(1.5 - footprint / 12.0);

  vec4 layers = layerWeights(onMap);
  float uncovered = 1.0 - dot(layers, vec4(1));
  vec4 base = u_hasColourMap ? vec4(0) : baseWeights(place.y, normal.y, vec2(broad.r, fine.r)) * uncovered;
  Surface surface = surfaceAt(Weights(base, layers), normal, Spot(place, dx, dy, footprint, 0.16 * fine.gb + 3.5 * broad.gb));

  // Grass dries on ridges and is lush in hollows. Rock shows its beds.
  vec3 natural = base.xyz * sign(vec3(u_broads[0], u_broads[1], u_broads[2]));
  float dry = clamp(1.4 * broad.g + 0.8 * fine.g - 1.3 * hollow, -0.6, 0.9) * natural.y;
  float stain = natural.z * (0.5 * fine.a - 0.9 * hollow) + natural.x * 0.3 * fine.b;
  surface.albedo *= 1.0 + stain + (dry + natural.z * broad.b) * vec3(0.75, 0.36, 0.25);
  if (u_hasColourMap) {
    vec3 detail = texture(u_detailMap, place.xz * u_detailRepeats).rgb;
    surface.albedo += uncovered * 0.8 * toLinear(max(fromMap(u_colourMap, onMap).rgb + detail - 0.5, 0.0));
  }

  float above = place.y - u_seaLevel;
  float wet = (1.0 - smoothstep(0.25, 0.95, above + 0.6 * fine.a)) * u_strengths.z * mix(0.55, 1.0, saturate(above + 1.0));
  surface.albedo *= 1.0 - wet * vec3(0.42, 0.45, 0.47);
  normal = normalize(normal + 2.0 * u_strengths.x * (surface.bump - normal * dot(surface.bump, normal)));
  vec2 reach = bakedLight(v_position.xz).xy;
  reach.y *= 1.0 - saturate(hollow * 1.2) * u_shadowing.y;
  if (u_fineDetail && u_view == REFRACTION) reach.x *= caustics(place.xz, -above, footprint);

  if (u_levelColours) surface.albedo = 0.3 + 0.26 * cos(v_cell.z * 2.2 + vec3(0, 2.1, 4.2));
  vec3 light = shade(max(surface.albedo, 0.0), normal, reach, (surface.gloss + 0.3 * wet * step(0.0, above)) * u_strengths.y);
  if (u_wireframe) light *= wireframe();
  if (u_edgeFade > 0.0) light = mix(skyColour(normalize(v_position - u_eye)), light, withinMap(onMap, u_edgeFade));
#ifdef HIDE_BELOW
  if (place.y < u_hideBelow) discard;
#endif
  finish(light);
  // A sea floor sinks out of sight toward the map's edge, which would otherwise show as a line in the water.
  if (u_finite && u_view == REFRACTION) o_colour *= mix(1.0, withinMap(onMap, 0.06), saturate(-0.5 * above));
}
