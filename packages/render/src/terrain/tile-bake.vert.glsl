// From 0 to 1 across a tile's slot.
layout(location = 0) in vec2 a_grid;
// The slot's first texel, and that texel's x and z as u_camera counts them.
layout(location = 1) in vec4 a_corner;
// Its place on a finite map, and in the noise that makes woods' clumps.
layout(location = 2) in vec4 a_places;
// Metres between texels, in x and z.
layout(location = 3) in vec4 a_steps;

uniform float u_tileTexels;
uniform vec4 u_map;

out vec2 v_place;
out vec4 v_places;
out float v_texelWidth;

// Metres. Its twin is in tile-bake.ts.
const float CLUMP_PERIOD = 1900.0;

void main() {
  vec2 metres = (a_grid * u_tileTexels - 0.5) * a_steps.xy;
  v_place = a_corner.zw + metres;
  v_places = a_places + vec4(metres * u_map.zw, metres / CLUMP_PERIOD);
  v_texelWidth = max(a_steps.x, a_steps.y);
  v_position = vec3(0);
  v_haze = vec4(0);
  gl_Position = vec4(2.0 * (a_corner.xy + a_grid * u_tileTexels) * u_viewPixel.xy - 1.0, 0, 1);
}
