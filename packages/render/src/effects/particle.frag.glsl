in vec4 v_colour, v_spot;
in vec2 v_state;

// How much of what lies behind it a glowing particle still hides. With none, a fire would wash out to white by day.
const float GLOW_COVER = 0.92;

void main() {
  float disc = saturate(1.0 - dot(v_spot.xy, v_spot.xy));
  float billows = texture(u_noise, v_spot.zw).r - 0.5;
  // It frays as it ages. A flame has a sharper edge than smoke.
  float glow = v_state.x, edge = disc + 3.0 * billows - 0.3 - 0.35 * v_state.y;
  float cover = v_colour.a * disc * saturate(edge * mix(1.5, 3.0, glow));
  // A flame is hottest in its heart.
  finish(v_colour.rgb * mix(1.0, 0.3 + 2.0 * saturate(edge) * disc, glow));
  o_colour = vec4(o_colour.rgb, mix(1.0, GLOW_COVER, glow)) * cover;
}
