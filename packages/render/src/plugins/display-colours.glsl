// For defineRenderSystem, `finish` writes colours as they are shown, except in the mirror.
uniform bool u_writesDisplayColours, u_isAfterWaterFog;

void finish(vec3 light, float alpha) {
  light = mix(light, v_haze.rgb, v_haze.a);
  if (u_isAfterWaterFog && isSeenUnderSea()) light = throughSeaMurk(light, v_position);
  writeLight(light, alpha);
  if (u_writesDisplayColours) o_colour.rgb = tone(max(light, 0.0) * u_exposure) + (pixelNoise() - 0.5) / 255.0;
}
