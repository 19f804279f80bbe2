#version 300 es
layout(location = 0) in vec2 a_grid;

void main() {
  gl_Position = vec4(a_grid, 0, 1);
}
