// While one level of detail gives way to the next, they share out the pixels. The finer one's `fade` is the share that
// it has given up, and the coarser one's is minus that.
bool isFadedOut(float fade) {
  return fade > 0.0 ? pixelNoise() < fade : fade < 0.0 && pixelNoise() >= -fade;
}
