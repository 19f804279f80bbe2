// From 0 to CELLS. The skirt's hem is at a y of -1.
layout(location = 0) in vec2 a_grid;
// The corner's column and row, counted from a sample near the camera; samples between vertices; and morph.
layout(location = 1) in vec4 a_place;
// The corner's texel, texels between vertices, and fade.
layout(location = 2) in vec4 a_tile;
// The same in the tile's parent, and the skirt's depth, which is -1 for the wall at the map's west or north edge.
layout(location = 3) in vec4 a_parent;
// Cells to the map's east and south edges, and the cosine and sine that turn a skirt to its side.
layout(location = 4) in vec4 a_edge;

uniform sampler2D u_heights;
uniform vec2 u_spacing;
// Where that sample is.
uniform vec2 u_nearSample;
// Signs and shifts in x and z, for a mirror image of the map.
uniform vec4 u_copy;
uniform vec4 u_map;
uniform float u_atlasTexel, u_texelAngle, u_lowest, u_edgeFade;
uniform bool u_isFinite, u_isSurrounded;

// In the tile, and in its parent. At the centroid, or multisampling would carry it into another tile's slot.
centroid out vec4 v_uv;
// The parent's share of the shading; more than 0 on the wall at the map's edge; and how much of it shows through water.
centroid out vec3 v_blend;
#ifdef DEBUG
// The place in the patch, and its level.
out vec3 v_cell;
#endif

const float CELLS = 16.0;
// How many times too fine a tile's texels are as its parent's begin to take over, and as they have.
const vec2 HANDOVER = vec2(1.35, 2);

float heightAt(vec2 grid) {
  return texelFetch(u_heights, ivec2(a_tile.xy + min(grid, a_edge.xy) * a_tile.z + 0.5), 0).r;
}

// From 0 at a finite map's edge to 1 at this share of its width inside.
float withinMap(vec2 onMap, float margin) {
  vec2 inside = smoothstep(0.0, margin, min(onMap, 1.0 - onMap));
  return inside.x * inside.y;
}

// Thickens the haze where the ground ends, to hide that.
void fadeAtEdge(vec2 onMap) {
  float beyond = length(max(abs(v_position.xz * u_map.zw + u_map.xy - 0.5) - 0.5, 0.0));
  float clear = u_isSurrounded ? (1.0 - smoothstep(0.0, 1.0, beyond)) * exp(-1.2 * beyond) : withinMap(onMap, u_edgeFade);
  float added = (1.0 - clear) * (1.0 - v_haze.a);
  v_haze = vec4(mix(v_haze.rgb, skyColour(normalize(v_position - u_eye)), added / (added + v_haze.a + 1e-6)), v_haze.a + added);
}

// A sea floor sinks out of sight toward the map's edge, which would otherwise show as a line in the water.
float floorPresence(vec2 onMap, float height) {
  // The share of the map's width over which it sinks.
  const float SINKING = 0.06;
  return u_isFinite ? mix(1.0, withinMap(onMap, SINKING), saturate(0.5 * (u_seaLevel - height))) : 1.0;
}

void main() {
  vec2 turned = 0.5 * CELLS + mat2(a_edge.zw, -a_edge.w, a_edge.z) * (a_grid - 0.5 * CELLS);
  vec2 whole = clamp(turned, 0.0, CELLS), grid = min(whole, a_edge.xy);
  float height = heightAt(grid);
  if (a_place.w < 1.0) {
    // An odd vertex lies midway along an edge or the diagonal of the coarser level's cell.
    vec2 odd = mod(grid, 2.0) * step(whole, a_edge.xy);
    height = mix(0.5 * (heightAt(grid - odd) + heightAt(grid + odd)), height, a_place.w);
  }
  // Whole numbers add exactly, so neighbours agree on a shared vertex to the last bit.
  vec2 xz = ((a_place.xy + grid * a_place.z) * u_spacing + u_nearSample) * u_copy.xy + u_copy.zw;
  vec3 position = vec3(xz.x, height - u_camera.y, xz.y);

  bool hem = a_grid.y < 0.0, wall = any(greaterThan(turned, a_edge.xy + 1e-3)) || (hem && a_parent.w < 0.0);
  if (wall) position.y = min(u_lowest, u_seaLevel > -1e5 ? u_seaLevel - u_clearDepth : u_lowest) - u_camera.y;
  gl_Position = project(position);
  // A skirt is shaded as the ground above it.
  if (hem && !wall) gl_Position -= u_viewProjection[1] * a_parent.w;

  v_uv = (vec4(a_tile.xy + grid * a_tile.z, a_parent.xy + grid * a_parent.z) + 0.5) * u_atlasTexel;
  float texel = a_place.z / a_tile.z * max(u_spacing.x, u_spacing.y);
  float parent = max(1.0 - a_tile.w, smoothstep(HANDOVER.x, HANDOVER.y, distance(position, u_eye) * u_texelAngle / texel));
  vec2 onMap = (xz * u_copy.xy + u_copy.zw) * u_map.zw + u_map.xy;
  v_blend = vec3(parent, wall, floorPresence(onMap, position.y + u_camera.y));
#ifdef FADES_AT_EDGE
  if (u_isSurrounded || u_edgeFade > 0.0) fadeAtEdge(onMap);
#endif
#ifdef DEBUG
  v_cell = vec3(grid, log2(a_place.z));
#endif
}
