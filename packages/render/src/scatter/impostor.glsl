// Columns and rows of pictures.
const vec2 PICTURES = vec2(YAWS, PITCHES);

// Right, up, and toward the viewer.
mat3 cardAxes(vec3 toward) {
  vec3 right = normalize(vec3(toward.z + 1e-9, 0, -toward.x));
  return mat3(right, cross(toward, right), toward);
}
