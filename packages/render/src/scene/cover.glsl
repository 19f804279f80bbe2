#ifdef COVER
// cover.frag.glsl says what it holds.
uniform sampler2D u_cover;
// Tiles across the picture and up it.
uniform vec2 u_coverTiles;

// Negative if what is drawn already hides a vertex, and all round it for a tile and a half.
float openness(vec4 clip) {
  vec2 first = (clip.xy / clip.w * 0.5 + 0.5) * u_coverTiles - 1.5, size = vec2(textureSize(u_cover, 0));
  float open = step(clip.w, 0.0);
  // Each read lies between four tiles.
  for (int spot = 0; spot < 4; spot++)
    open += textureLod(u_cover, (floor(first) + 1.0 + 2.0 * vec2(spot & 1, spot >> 1)) / size, 0.0).r;
  return open - 0.1;
}
#endif
