// What every fragment shader of the terrain's patches shares. terrain.vert.glsl says what its inputs are.
centroid in vec4 v_uv;
centroid in vec3 v_blend;

uniform sampler2D u_canopy, u_bakedColours;
// From a position's xz to its place on a finite map, and on the canopy's map, from 0 to 1: offset and scale.
uniform vec4 u_map, u_canopyMap, u_copy;
uniform bool u_isPainted;
uniform float u_hideBelow;

vec4 fromTiles(sampler2D atlas) {
  vec4 texel = textureLod(atlas, v_uv.xy, 0.0);
  if (v_blend.x > 0.0) texel = mix(texel, textureLod(atlas, v_uv.zw, 0.0), v_blend.x);
  return texel;
}

// Where this pixel is, or on a mirror image of the map, where its original is.
vec2 originalPlace() {
  return v_position.xz * u_copy.xy + u_copy.zw;
}

Spot spotHere() {
  vec3 dx = dFdx(v_position), dy = dFdy(v_position);
  // The longer step of a slanting view would blur the ground away, so this is between the two.
  return Spot(v_position + u_camera, dx, dy, 0.9 * sqrt(sqrt(dot(dx, dx) * dot(dy, dy))));
}

vec2 canopyHere() {
#ifdef CLOSE
  const float EDGE_SHARPNESS = 6.0;
  vec2 uv = v_position.xz * u_canopyMap.zw + u_canopyMap.xy;
  return textureLod(u_canopy, uv, 0.0).rg * insideMap(uv, EDGE_SHARPNESS);
#else
  return vec2(0);
#endif
}

Cover coverHere() {
  Spot spot = spotHere();
  vec4 shape = fromTiles(u_normals), paint = vec4(0);
  vec3 normal = decodeNormal(shape) * vec3(u_copy.x, 1, u_copy.y);
#ifdef RARE
  if (v_blend.y > 0.0) normal = normalize(cross(spot.dx, spot.dy)) * (u_view == REFLECTION ? -1.0 : 1.0);
#endif
  if (u_isPainted) paint = fromTiles(u_paint);
  return coverOf(spot, Site(normal, shape.a - 0.5, paint, originalPlace() * u_map.zw + u_map.xy, canopyHere()));
}

// The shares of sun and of sky that the land's shape and the woods let through.
vec2 reachHere(float hollow, vec2 canopy) {
  // The shares of the sky that are hidden by a hollow, by crowns, at a foot, and at most.
  const float IN_HOLLOW = 0.6, UNDER_CROWNS = 0.22, AT_FOOT = 0.45, MOST_HIDDEN = 0.8;
  vec2 reach = bakedLight(originalPlace()).xy;
  // A mirror image would have its shadows on the wrong side.
  if (min(u_copy.x, u_copy.y) < 0.0) reach.x = 1.0;
  float hidden = IN_HOLLOW * saturate(hollow * 1.2) + UNDER_CROWNS * canopy.x + AT_FOOT * canopy.y;
  return vec2(reach.x, reach.y * (1.0 - min(hidden, MOST_HIDDEN) * u_shadowing.y));
}

vec3 bumped(vec3 normal, vec3 bump) {
  return normalize(normal + 2.0 * u_strengths.x * (bump - normal * dot(bump, normal)));
}

#ifdef DEBUG
in vec3 v_cell;
uniform bool u_wireframe, u_levelColours;

// Dark along the triangles' edges.
float wireframe() {
  vec3 lines = vec3(v_cell.xy, v_cell.x - v_cell.y);
  lines = abs(fract(lines + 0.5) - 0.5) / (fwidth(lines) + 1e-6);
  return 0.08 + 0.92 * saturate(min(min(lines.x, lines.y), lines.z));
}
#endif

// Lights the ground, and writes the pixel.
void finishGround(vec3 albedo, vec3 normal, vec2 reach, float gloss) {
#ifdef DEBUG
  if (u_levelColours) albedo = 0.3 + 0.26 * cos(v_cell.z * 2.2 + vec3(0, 2.1, 4.2));
#endif
  vec3 light = lit(albedo, normal, reach, gloss * u_strengths.y, v_position);
#ifdef RARE
  light += albedo * lamplightOn(v_position, normal);
#endif
#ifdef DEBUG
  if (u_wireframe) light *= wireframe();
#endif
#ifdef HIDE_BELOW
  if (v_position.y + u_camera.y < u_hideBelow) discard;
#endif
  finish(light, v_blend.z);
}
