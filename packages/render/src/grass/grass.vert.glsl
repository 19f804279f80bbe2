// The plant's place in its square, from 0 to 1, its rank, and a random number.
layout(location = 0) in vec4 a_plant;
// Metres from its root, and the share of the way up it.
layout(location = 1) in vec4 a_shape;
// A colour, and how much the ground's takes its place.
layout(location = 2) in vec4 a_colour;

const int BLADES = 0, FLOWERS = 1, FERNS = 2;
const int MOST_WALKERS = 8;
// Metres in which the drifts of flowers and ferns repeat, and by which a root is sunk.
const float DRIFT_PERIOD = 32.0, SUNK = 0.02;
// The least and greatest size of a plant, and the power of the thinning by which blades widen.
const vec2 SIZES = vec2(0.6, 1.25);
const float WIDENING = 0.42;
// What the ground's colour is multiplied by: at a blade's foot and at its tip, and for a lush and a dry one.
const float AT_FOOT = 0.7, AT_TIP = 1.6;
const vec3 LUSH = vec3(0.8, 0.95, 0.9), DRY = vec3(1.45, 1.2, 1);
const float GLOSS = 0.012, TRANSLUCENCE = 0.45;

// For each square: its corner, and the offset by which its plants differ from those of others.
uniform sampler2D u_squares;
// The place from which their corners are counted.
uniform vec3 u_squaresOrigin;
uniform int u_firstSquare, u_kind, u_walkerCount;
// Metres: a square's side, the distance past which plants thin out, and that at which they end. Then their scale.
uniform vec4 u_sizes;
// Feet and radius.
uniform vec4 u_walkers[MOST_WALKERS];

out vec3 v_light;

// From 0 to 1: how much of this kind grows here. Flowers keep to drifts in the open, and ferns to the shade.
float abundance(GroundCover ground, vec4 drifts) {
  if (u_kind == BLADES) return ground.grassy;
  if (u_kind == FLOWERS) return ground.grassy * (1.0 - ground.shaded) * (0.05 + smoothstep(0.52, 0.66, drifts.b));
  return smoothstep(0.2, 0.6, ground.shaded) * smoothstep(0.42, 0.58, drifts.a);
}

// How far it leans, as a share of its height: with the wind, and away from whoever walks through it.
vec2 leanOf(vec3 root, float random) {
  vec2 lean = windAt(root.xz) * (0.035 + 0.02 * oscillation(0.9, 9.0 * random)) * (u_kind == FERNS ? 0.3 : 1.0);
  for (int each = 0; each < u_walkerCount; each++) {
    vec3 away = root - u_walkers[each].xyz;
    lean += 2.0 * away.xz / (length(away.xz) + 0.01) * (1.0 - smoothstep(0.35, 1.0, length(away) / u_walkers[each].w));
  }
  return lean;
}

// It is lit as the ground is, and fades to that colour: `own` is how much it has not. Its foot is in the shade of the rest.
vec3 lightOn(GroundCover ground, vec3 position, vec2 tilt, float own, float random) {
  float dry = fract(57.0 * random);
  vec3 variety = mix(AT_FOOT, AT_TIP, a_shape.w) * mix(LUSH, DRY, dry * dry * dry);
  vec3 albedo = mix(a_colour.rgb, ground.colour * mix(vec3(1), variety, own), a_colour.a);
  vec3 normal = normalize(ground.normal + own * vec3(tilt, 0).xzy);
  vec2 reach = ground.reach * vec2(sunlightPast(position, ground.normal, u_fineDetail, random), 1);
  vec3 reflected = lit(albedo, normal, reach, GLOSS, position) + albedo * lamplightOn(position, normal);
  return reflected + throughLeaf(albedo, position) * (TRANSLUCENCE * own * a_shape.w * reach.x);
}

void main() {
  vec4 square = tableTexel(u_squares, u_firstSquare + gl_InstanceID);
  vec2 xz = u_squaresOrigin.xz + square.xy + fract(a_plant.xy + square.zw) * u_sizes.x;
  gl_Position = vec4(2, 2, 2, 1);
  if (length(xz) > u_sizes.z) return;
  GroundCover ground = groundCoverAt(xz);
  vec3 root = vec3(xz.x, ground.height, xz.y);
  vec4 drifts = textureLod(u_noise, (xz + u_camera.xz) / DRIFT_PERIOD, 0.0);
  float random = fract(a_plant.w + 7.0 * square.z), distance = length(root), far = distance / u_sizes.z;
  // Each shrinks away as its turn comes, and the rest widen to fill in. Its twin is in grass-render.ts.
  float share = min(1.0, u_sizes.y * u_sizes.y / (distance * distance));
  float size = saturate(4.0 * (1.0 - a_plant.z / share)) * saturate(3.0 - 3.0 * far);
  size *= saturate(6.0 * (abundance(ground, drifts) - 0.85 * fract(31.0 * random)));
  if (size <= 0.0) return;

  size *= u_sizes.w * mix(SIZES.x, SIZES.y, fract(13.0 * random));
  vec3 shape = a_shape.xyz * size;
  if (u_kind == BLADES) shape *= vec3(pow(share, -WIDENING), vec2(clamp(1.0 + 3.0 * (drifts.r - 0.5), 0.5, 1.6)));
  vec2 facing = vec2(cos(FULL_TURN * random), sin(FULL_TURN * random)), lean = leanOf(root, random) * a_shape.w;
  shape.xz = mat2(facing.x, facing.y, -facing.y, facing.x) * shape.xz;
  float stoop = inversesqrt(1.0 + dot(lean, lean));
  vec3 position = root + vec3(shape.xz + lean * stoop * shape.y, shape.y * stoop - SUNK).xzy;
  gl_Position = project(position);
  vec2 tilt = 0.3 * (vec2(-facing.y, facing.x) + lean * stoop);
  v_light = lightOn(ground, position, tilt, saturate(1.6 - 2.0 * far), random);
}
