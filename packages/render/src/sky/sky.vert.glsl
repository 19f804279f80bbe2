layout(location = 0) in vec2 a_grid;

// The slope below the horizon down to which the sky is drawn.
uniform float u_skirt;

// The screen's triangle is stood on that line. This far from the picture's middle, a line is outside it.
const float OUTSIDE = 1.5;

void main() {
  vec2 rise = vec2(u_viewRight.y, u_viewUp.y + 1e-6), upward = normalize(rise);
  float base = clamp(-(u_viewAhead.y + u_skirt) / length(rise), -OUTSIDE, OUTSIDE);
  bool isApex = a_grid.x + a_grid.y < 0.0;
  vec2 corner = upward * (isApex ? base + 4.0 * OUTSIDE : base) + vec2(upward.y, -upward.x) * (a_grid.x - a_grid.y);
  v_position = u_viewAhead + corner.x * u_viewRight + corner.y * u_viewUp;
  v_haze = vec4(0);
  gl_Position = vec4(corner, 1, 1);
}
