// The water between a diver and all that is solid.
uniform sampler2D u_sceneColour, u_sceneDepth;

void main() {
  if (!isSeenUnderSea()) discard;
  // Metres past which the water hides all.
  const float FURTHEST = 2000.0;
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec3 position = v_position * min(distanceAhead(texelFetch(u_sceneDepth, pixel, 0).r), FURTHEST);
  writeLight(throughSeaMurk(unpackLight(texelFetch(u_sceneColour, pixel, 0).rgb), position), 1.0);
}
