// Takes the colours that render systems have drawn back into the scene's light. What they left alone keeps its light.
uniform sampler2D u_sceneColour, u_displayColour;

void main() {
  // The film curve never quite reaches white. Then the difference that rounding and dither can make.
  const float WHITEST = 0.999, UNCHANGED = 1.5 / 255.0;
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec3 before = min(tone(unpackLight(texelFetch(u_sceneColour, pixel, 0).rgb) * u_exposure), 1.0);
  vec3 after = texelFetch(u_displayColour, pixel, 0).rgb;
  if (all(lessThan(abs(after - before), vec3(UNCHANGED)))) discard;
  writeLight(untone(min(after, WHITEST)) / u_exposure, 1.0);
}
