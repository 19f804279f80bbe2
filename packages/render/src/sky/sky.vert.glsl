in vec2 a_grid;
steady vec2 u_cells;
// The view's right, up and ahead, each reaching the picture's edge.
uniform mat3 u_axes;

void main() {
  vec2 place = 2.0 * a_grid / u_cells - 1.0;
  v_position = u_axes * vec3(place, 1);
  v_haze = vec4(0);
  gl_Position = vec4(place, 1, 1);
#ifdef COVER
  gl_CullDistance[0] = openness(gl_Position);
#endif
}
