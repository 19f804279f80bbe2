layout(location = 0) in vec2 a_grid;

void main() {
  v_position = u_viewAhead + a_grid.x * u_viewRight + a_grid.y * u_viewUp;
  v_haze = vec4(0);
  gl_Position = vec4(a_grid, 1, 1);
}
