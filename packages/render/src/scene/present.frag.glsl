#version 300 es
precision highp float;

uniform sampler2D u_picture;
uniform vec2 u_pixel;
uniform vec3 u_waterline;
uniform bool u_filterEdges;
out vec4 o_colour;

const vec3 LUMA = vec3(0.3, 0.5, 0.2);
// The contrast that makes an edge, the most pixels along it that are read, and how much of the blur is used.
const float EDGE = 0.1, LONGEST = 1.5, BLUR = 0.7;

vec3 near(vec2 offset) {
  return textureLod(u_picture, (gl_FragCoord.xy + offset) * u_pixel, 0.0).rgb;
}

// Where the sea meets the lens it climbs the glass, which bends and dims a narrow band of the picture.
vec3 withMeniscus(vec3 colour) {
  const float HALF_WIDTH = 0.022, DIM_FOOT = 0.7, BRIGHT_LIP = 1.12;
  float across = dot(u_waterline, vec3(2.0 * gl_FragCoord.xy * u_pixel - 1.0, 1)) / HALF_WIDTH;
  if (abs(across) >= 1.0) return colour;
  vec2 reach = u_waterline.xy * HALF_WIDTH * 0.5 / u_pixel;
  vec3 bent = mix(near(reach * (-1.0 - across)), near(reach * (1.0 - across)), smoothstep(-0.5, 1.0, across));
  return mix(colour, bent * mix(DIM_FOOT, BRIGHT_LIP, smoothstep(-0.3, 0.7, across)), 1.0 - smoothstep(0.6, 1.0, abs(across)));
}

// Blurs along an edge and not across it, after Lottes's FXAA (2009).
void main() {
  vec3 colour = texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0).rgb;
  float luma = dot(colour, LUMA);
  // Derivatives see the edges within a block of 2x2 pixels. Reading outward from the block sees those between blocks.
  ivec2 outward = 2 * (ivec2(gl_FragCoord.xy) & 1) - 1;
  ivec2 beyond = clamp(ivec2(gl_FragCoord.xy) + outward, ivec2(0), ivec2(1.0 / u_pixel - 0.5));
  float contrast = max(fwidth(luma), abs(luma - dot(texelFetch(u_picture, beyond, 0).rgb, LUMA)));
  if (u_filterEdges && contrast > EDGE) {
    float rising = dot(near(vec2(0.5, 0.5)) - near(vec2(-0.5, -0.5)), LUMA);
    float falling = dot(near(vec2(0.5, -0.5)) - near(vec2(-0.5, 0.5)), LUMA);
    vec2 along = vec2(falling - rising, rising + falling);
    along = clamp(along / (4.0 * min(abs(along.x), abs(along.y)) + 0.03), -LONGEST, LONGEST) + 0.6 * along / (length(along) + 1e-3);
    colour = mix(colour, 0.5 * (near(0.7 * along) + near(-0.7 * along)), BLUR);
  }
  o_colour = vec4(withMeniscus(colour), 1);
}
