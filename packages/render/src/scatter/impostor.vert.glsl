// The corner, from 0 to 3, and the card's place in its GL instance.
layout(location = 0) in vec2 a_grid;

uniform sampler2D u_instances;
// How many there are, and the cards in a GL instance.
uniform ivec2 u_cards;
// For each shape: half its card's width and height, and the height of its middle.
uniform vec3 u_shapes[16];
// Radians between the rows of pictures.
uniform float u_pitchStep;

// On the card from 0 to 1, and metres above the ground.
out vec3 v_uvAloft;
// The picture for this line of sight, as a column and a row that need not be whole; the layer; and the fade.
flat out vec4 v_picture;
// The colour, and the radius.
flat out vec4 v_tint;
flat out vec3 v_toward, v_centre;

void main() {
  int instance = gl_InstanceID * u_cards.y + int(a_grid.y);
  gl_Position = vec4(2, 2, 2, 1);
  if (instance >= u_cards.x) return;
  int first = 5 * instance;
  vec3 place = fromCamera(tableTexel(u_instances, first).xyz);
  vec4 rotation = tableTexel(u_instances, first + 1), tint = tableTexel(u_instances, first + 2);
  vec2 fadeShape = tableTexel(u_instances, first + 4).xy;
  vec3 shape = u_shapes[int(fadeShape.y)] * tableTexel(u_instances, first + 3).x * thinnedScale(length(place), tint.a);

  v_centre = place + vec3(0, shape.z, 0);
  v_toward = u_view == SHADOW_VIEW ? u_lightDirection : normalize(u_eye - v_centre);
  mat3 axes = cardAxes(v_toward);
  vec2 corner = vec2(int(a_grid.x) & 1, int(a_grid.x) >> 1);
  vec3 offset = vec3(0, shape.z, 0) + axes * vec3((2.0 * corner - 1.0) * shape.xy, 0);
  vec3 position = place + offset + swayOf(place, vec3(0, offset.y, 0), tint.a, 0.0);
  // It is drawn nearer than it is, and no larger, so that a slope behind it does not cut it.
  if (u_view != SHADOW_VIEW) position = mix(position, u_eye, min(0.5, 0.7 * shape.x / distance(u_eye, v_centre)));
  gl_Position = project(position);

  float turns = (atan(v_toward.x, v_toward.z + 1e-9) - 2.0 * atan(rotation.y, rotation.w)) / 6.2831853;
  v_picture = vec4(turns * PICTURES.x, asin(clamp(v_toward.y, 0.0, 1.0)) / u_pitchStep, fadeShape.yx);
  v_uvAloft = vec3(corner, offset.y);
  v_tint = vec4(tint.rgb, shape.x);
}
