// Shows a picture: with TONE_MAP one of linear light, and otherwise one that has been tone mapped already.
uniform sampler2D u_picture;
uniform bool u_filterEdges;
// The water's edge on the lens, as the a, b and c of a line on a picture that runs from -1 to 1.
uniform vec3 u_waterline;

const vec3 LUMA = vec3(0.3, 0.5, 0.2);
// The contrast that makes an edge, the most pixels along it that are read, and how much of the blur is used.
const float EDGE = 0.1, LONGEST = 1.5, BLUR = 0.7;

vec3 shown(vec3 stored) {
#ifdef TONE_MAP
  return tone(unpackLight(stored) * u_exposure);
#else
  return stored;
#endif
}

// About as bright as `shown` makes it, for a third of the work.
float lumaOf(vec3 stored) {
#ifdef TONE_MAP
  // The light that shows as half of white.
  const float MIDDLE = 0.24;
  float light = dot(unpackLight(stored), LUMA) * u_exposure;
  return light / (light + MIDDLE);
#else
  return dot(stored, LUMA);
#endif
}

vec3 near(vec2 offset) {
  return textureLod(u_picture, (gl_FragCoord.xy + offset) * u_viewPixel.xy, 0.0).rgb;
}

#ifdef MENISCUS
// Where the sea meets the lens it climbs the glass, which bends and dims a narrow band of the picture.
vec3 withMeniscus(vec3 colour) {
  const float HALF_WIDTH = 0.022, DIM_FOOT = 0.7, BRIGHT_LIP = 1.12;
  float across = dot(u_waterline, vec3(2.0 * gl_FragCoord.xy * u_viewPixel.xy - 1.0, 1)) / HALF_WIDTH;
  if (abs(across) >= 1.0) return colour;
  vec2 reach = u_waterline.xy * HALF_WIDTH * 0.5 / u_viewPixel.xy;
  vec3 bent = mix(shown(near(reach * (-1.0 - across))), shown(near(reach * (1.0 - across))), smoothstep(-0.5, 1.0, across));
  return mix(colour, bent * mix(DIM_FOOT, BRIGHT_LIP, smoothstep(-0.3, 0.7, across)), 1.0 - smoothstep(0.6, 1.0, abs(across)));
}
#endif

#ifdef FILTER_EDGES
// Blurs along an edge and not across it, after Lottes's FXAA (2009).
vec3 withSmoothEdges(vec3 stored) {
  float luma = lumaOf(stored);
  // Derivatives see the edges within a block of 2x2 pixels. Reading outward from the block sees those between blocks.
  ivec2 outward = 2 * (ivec2(gl_FragCoord.xy) & 1) - 1;
  ivec2 beyond = clamp(ivec2(gl_FragCoord.xy) + outward, ivec2(0), ivec2(1.0 / u_viewPixel.xy - 0.5));
  float contrast = max(fwidth(luma), abs(luma - lumaOf(texelFetch(u_picture, beyond, 0).rgb)));
  if (!u_filterEdges || contrast <= EDGE) return stored;
  float rising = lumaOf(near(vec2(0.5, 0.5))) - lumaOf(near(vec2(-0.5, -0.5)));
  float falling = lumaOf(near(vec2(0.5, -0.5))) - lumaOf(near(vec2(-0.5, 0.5)));
  vec2 along = vec2(falling - rising, rising + falling);
  along = clamp(along / (4.0 * min(abs(along.x), abs(along.y)) + 0.03), -LONGEST, LONGEST) + 0.6 * along / (length(along) + 1e-3);
  vec3 blurred = 0.5 * (near(0.7 * along) + near(-0.7 * along));
  // Weighed against their brightness, so that a glint does not swell (Karis, "Tone mapping", 2013).
  float own = (1.0 - BLUR) / (1.0 + dot(stored, LUMA)), others = BLUR / (1.0 + dot(blurred, LUMA));
  return mix(stored, blurred, others / (own + others));
}
#endif

void main() {
  vec3 stored = texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0).rgb;
#ifdef FILTER_EDGES
  stored = withSmoothEdges(stored);
#endif
  vec3 colour = shown(stored);
#ifdef MENISCUS
  colour = withMeniscus(colour);
#endif
#ifdef TONE_MAP
  // Noise of one step hides banding.
  colour += (pixelNoise() - 0.5) / 255.0;
#endif
  o_colour = vec4(colour, 1);
}
