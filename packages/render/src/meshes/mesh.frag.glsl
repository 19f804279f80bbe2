centroid in vec3 v_light, v_normal;
in float v_aloft;
in vec2 v_uv;

uniform sampler2D u_texture;

void main() {
#ifdef SHADOW
  o_colour = vec4(0, 0.01, 0.02, v_light.r * saturate(1.5 - 2.0 * dot(v_uv, v_uv)));
#elif defined(TEXTURED)
  vec4 texel = texture(u_texture, v_uv);
  // A little under a half, or leaves would thin out in the smaller mipmaps.
  if (texel.a < 0.42) discard;
  finish(shade(v_light * toLinear(texel.rgb), normalize(v_normal), lightAbove(v_position.xz, v_aloft), 0.0));
#else
  finish(shade(v_light, normalize(v_normal), lightAbove(v_position.xz, v_aloft), 0.0));
#endif
}
