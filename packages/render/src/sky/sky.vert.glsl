layout(location = 0) in vec2 a_grid;
// The view's right, up and ahead, each reaching the picture's edge.
uniform mat3 u_axes;

void main() {
  v_position = u_axes * vec3(a_grid, 1);
  v_haze = vec4(0);
  gl_Position = vec4(a_grid, 1, 1);
}
