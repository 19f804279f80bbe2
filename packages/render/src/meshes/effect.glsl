// What a MeshEffect can use in both of its parts.
#define time u_worldTime

// Smooth noise from about 0.2 to 0.8, with features about one unit across.
float noise(vec3 point) {
  vec4 slices = textureLod(u_noise, (point.xz + point.y * vec2(0.37, 0.61)) / 8.0, 0.0);
  return mix(slices.r, slices.g, 0.5 + 0.5 * sin(2.0 * point.y));
}
