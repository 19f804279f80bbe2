layout(location = 0) in vec2 a_grid;
// Position and width; colour and opacity; then glow, seed, and the share of its life that is gone.
layout(location = 1) in vec4 a_place;
layout(location = 2) in vec4 a_colour;
layout(location = 3) in vec4 a_state;

out vec4 v_colour;
// From -1 to 1 across the quad, and the same in the noise.
out vec4 v_spot;
// Glow, and the share of its life that is gone.
out vec2 v_state;

// Radians that it may turn in its life, either way.
const float SPIN = 1.5;
// How much taller than wide a glowing one is, as a flame is.
const float FLAME_STRETCH = 0.7;

void main() {
  vec3 toEye = normalize(u_eye - a_place.xyz);
  vec3 right = normalize(cross(vec3(1e-4, 1, 0), toEye)), up = cross(toEye, right);
  vec2 corner = 2.0 * a_grid - 1.0;
  float radius = 0.5 * a_place.w, seed = a_state.y;
  // Drawn a little toward the eye, so that the ground cuts less of it off.
  gl_Position = project(a_place.xyz + radius * (corner.x * right + corner.y * (1.0 + FLAME_STRETCH * a_state.x) * up + 0.5 * toEye));

  float angle = 50.0 * seed + SPIN * (2.0 * seed - 1.0) * a_state.z;
  v_spot = vec4(corner, mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * corner * 0.13 + seed * vec2(17, 31));
  vec2 reach = bakedLight(a_place.xz).xy;
  vec3 lit = u_ambient * reach.y + 0.6 * u_direct * reach.x + lamplightOn(a_place.xyz, vec3(0));
  // One that the eye is inside would fill the screen.
  float clear = saturate(distance(u_eye, a_place.xyz) / a_place.w - 0.5);
  v_state = a_state.xz;
  v_colour = vec4(a_colour.rgb * mix(lit, vec3(1), a_state.x), a_colour.a * clear);
}
