// Smaller mipmaps average alpha down, and leaves would thin out. Each level gets some back (Golus, 2017).
float keptAlpha(vec2 texels, float perLevel) {
  vec2 dx = dFdx(texels), dy = dFdy(texels);
  return 1.0 + perLevel * 0.5 * log2(max(min(dot(dx, dx), dot(dy, dy)), 1.0));
}

// While one level of detail gives way to the next, they share out the pixels. The finer one's `fade` is the share that
// it has given up, and the coarser one's is minus that.
bool isFadedOut(float fade) {
  return fade > 0.0 ? pixelNoise() < fade : fade < 0.0 && pixelNoise() >= -fade;
}
