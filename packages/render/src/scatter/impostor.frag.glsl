// impostor.vert.glsl says what each is. All that is the same across a card is worked out there.
in vec4 v_uvReach;
in vec4 v_picture, v_tint, v_toward, v_toLight, v_through;

// Colour and cover; and the normal in the card's axes, and leafiness. All are multiplied by the cover.
uniform sampler2DArray u_colours, u_shapesOfLight;

// The share of the step between two pictures over which their pixels are shared out.
#ifdef PLAIN
// At a low resolution, that would show as stripes.
const float CHANGE = 0.0;
#else
const float CHANGE = 0.35;
#endif
// What a crown's own shadow leaves of the sun on its far side, and on its near side, and the cosines that bound those.
const vec2 SELF_SHADOW = vec2(0.12, 0.85), SIDES = vec2(-0.3, 0.8);

void main() {
  float level = v_toward.w, leastCover = v_through.a;
  vec2 picture = floor(v_picture.xy + 0.5 + CHANGE * (fract(7.0 * pixelNoise()) - 0.5));
  picture = vec2(mod(picture.x, PICTURES.x), clamp(picture.y, 0.0, PICTURES.y - 1.0));
  vec3 uv = vec3((v_uvReach.xy + picture) / PICTURES, v_picture.z);
  vec4 colour = textureLod(u_colours, uv, level);
  if (colour.a < leastCover || isFadedOut(v_picture.w)) discard;
#ifndef DEPTH
  vec4 shape = textureLod(u_shapesOfLight, uv, level) / colour.a;
  vec3 albedo = toLinear(colour.rgb / colour.a) * v_tint.rgb, normal = normalize(2.0 * shape.xyz - 1.0);
  float facing = dot(normal, v_toLight.xyz), upward = normal.y * v_tint.a + normal.z * v_toward.y;
  // Its own shadow is reckoned from its shape, and the shadow map is read on the sunny side of its card.
  float own = mix(SELF_SHADOW.x, SELF_SHADOW.y, smoothstep(SIDES.x, SIDES.y, facing));
  float sun = v_uvReach.z * mix(1.0, own, saturate(2.0 * shape.a));
#ifndef PLAIN
  sun *= farSunlightPast(v_position + u_lightDirection * (v_toLight.w - dot(v_position, u_lightDirection)), vec3(0));
#endif
  vec3 light = skylightOn(vec3(0, upward, 0)) * v_uvReach.w + (u_direct * max(facing, 0.0) + v_through.rgb * shape.a) * sun;
#ifndef PLAIN
  if (u_hasLamps) light += lamplightOn(v_position, cardAxes(v_toward.xyz) * normal);
#endif
  finish(albedo * light);
#endif
}
