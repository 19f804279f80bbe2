in vec3 v_uvAloft;
flat in vec4 v_picture, v_tint;
flat in vec3 v_toward, v_centre;

// Colour and cover; and the normal in the card's axes, and leafiness. All are multiplied by the cover.
uniform sampler2DArray u_colours, u_shapesOfLight;

// The share of the step between two pictures over which their pixels are shared out.
const float CHANGE = 0.35;
const float ALPHA_PER_LEVEL = 0.16;
// What a crown's own shadow leaves of the sun on its far side, and on its near side.
const vec2 SELF_SHADOW = vec2(0.12, 0.85);

void main() {
  vec2 picture = floor(v_picture.xy + 0.5 + CHANGE * (fract(7.0 * pixelNoise()) - 0.5));
  picture = vec2(mod(picture.x, PICTURES.x), clamp(picture.y, 0.0, PICTURES.y - 1.0));
  vec2 smoothUv = v_uvAloft.xy / PICTURES, texels = smoothUv * vec2(textureSize(u_colours, 0));
  vec3 uv = vec3(smoothUv + picture / PICTURES, v_picture.z);
  float level = 0.5 * log2(dot(dFdy(texels), dFdy(texels)) + 1e-9);
  vec4 colour = textureLod(u_colours, uv, level);
  if (colour.a * keptAlpha(texels, ALPHA_PER_LEVEL) < 0.5 || isFadedOut(v_picture.w)) discard;
#ifndef DEPTH
  vec4 shape = textureLod(u_shapesOfLight, uv, level) / colour.a;
  vec3 albedo = toLinear(colour.rgb / colour.a) * v_tint.rgb;
  vec3 normal = normalize(cardAxes(v_toward) * (2.0 * shape.xyz - 1.0));
  vec2 reach = lightAbove(v_position.xz, v_uvAloft.z);
  // The shadow maps are read on the sunny side of its own card, and its own shadow is reckoned from its shape.
  vec3 inFront = v_position + u_lightDirection * (v_tint.a - dot(v_position - v_centre, u_lightDirection));
  float own = mix(SELF_SHADOW.x, SELF_SHADOW.y, smoothstep(-0.3, 0.8, dot(normal, u_lightDirection)));
  reach.x *= sunlightPast(inFront, vec3(0)) * mix(1.0, own, saturate(2.0 * shape.a));
  vec3 light = lit(albedo, normal, reach, 0.0, v_position) + albedo * lamplightOn(v_position, normal);
  finish(light + throughLeaf(albedo, v_position) * shape.a * reach.x);
#endif
}
