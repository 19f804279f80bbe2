// The corner, from 0 to 3, and the card's place in its GL instance.
layout(location = 0) in vec2 a_grid;

uniform sampler2D u_instances;
// The first instance, how many there are, and the cards in a GL instance.
uniform ivec3 u_cards;
// For each shape: half its card's width and height, and the height of its middle.
uniform vec3 u_shapes[16];
// Texels up one picture.
uniform float u_pictureHeight;

// On the card from 0 to 1, and the land's sun and sky.
out vec4 v_uvReach;
// The picture for this line of sight, as a column and a row that need not be whole; the layer; and the fade.
out vec4 v_picture;
// The colour, and the y of the card's upward axis.
out vec4 v_tint;
// The way to the eye, and the mipmap's level.
out vec4 v_toward;
// The way to the light in the card's axes, and how far along it the crown's sunny side is.
out vec4 v_toLight;
// What a white leaf lets through, and the cover under which a pixel is cut.
out vec4 v_through;

// Smaller mipmaps average alpha down, and crowns would thin out. Each level gets this much back.
const float ALPHA_PER_LEVEL = 0.16;
// A card is drawn this many radii nearer than it is, and no larger, so that a slope behind it does not cut it.
const float BROUGHT_FORWARD = 0.7;

float mipmapLevel(vec3 centre, vec3 halfHeight) {
  vec4 top = u_viewProjection * vec4(centre + halfHeight, 1), foot = u_viewProjection * vec4(centre - halfHeight, 1);
  float pixels = 0.5 / u_viewPixel.y * abs(top.y / top.w - foot.y / foot.w);
  return log2(u_pictureHeight / (pixels + 1e-4));
}

void main() {
  int index = gl_InstanceID * u_cards.z + int(a_grid.y);
  gl_Position = vec4(2, 2, 2, 1);
  if (index >= u_cards.y) return;
  Scattered instance = scatteredAt(u_instances, u_cards.x + index);
  vec3 place = instance.place, shape = u_shapes[int(instance.shape)] * instance.scale;

  vec3 centre = place + vec3(0, shape.z, 0);
  vec3 toward = u_view == SHADOW_VIEW ? u_lightDirection : normalize(u_eye - centre);
  mat3 axes = cardAxes(toward);
  vec2 corner = vec2(int(a_grid.x) & 1, int(a_grid.x) >> 1);
  vec3 offset = vec3(0, shape.z, 0) + axes * vec3((2.0 * corner - 1.0) * shape.xy, 0);
  vec3 position = place + offset + swayOf(place, vec3(0, offset.y, 0), instance.rank, 0.0);
  if (u_view != SHADOW_VIEW) position = mix(position, u_eye, min(0.5, BROUGHT_FORWARD * shape.x / distance(u_eye, centre)));
  gl_Position = project(position);

  float turns = (atan(toward.x, toward.z + 1e-9) - instance.yaw) / FULL_TURN;
  float level = mipmapLevel(centre, axes[1] * shape.y);
  v_picture = vec4(turns * PICTURES.x, asin(clamp(toward.y, 0.0, 1.0)) / PITCH_STEP, instance.shape, instance.fade);
  v_uvReach = vec4(corner, u_view == SHADOW_VIEW ? vec2(1) : lightAbove(position.xz, offset.y));
  v_tint = vec4(instance.tint, axes[1].y);
  v_toward = vec4(toward, level);
  v_toLight = vec4(u_lightDirection * axes, shape.x + dot(centre, u_lightDirection));
  v_through = vec4(throughLeaf(vec3(1), centre), 0.5 / (1.0 + ALPHA_PER_LEVEL * max(level, 0.0)));
}
