#version 300 es
precision highp float;

uniform highp sampler2D u_depth;
// Pixels along a tile's side.
uniform int u_tile;
// The depth of a plane, from a pixel's x, y and 1.
uniform vec3 u_plane;
out vec4 o_colour;

// 1 if any of the plane shows in this tile.
void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * u_tile, last = min(first + u_tile, textureSize(u_depth, 0));
  vec3 plane = u_plane;
  float behind = -1.0;
  for (int y = first.y; y < last.y; y++)
    for (int x = first.x; x < last.x; x++)
      behind = max(behind, texelFetch(u_depth, ivec2(x, y), 0).r - dot(plane, vec3(x, y, 1)));
  o_colour = vec4(step(0.0, behind));
}
