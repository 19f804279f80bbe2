#if defined(PAINT) || defined(BLEND_MAP)
const int SURFACES = 8;
#else
const int SURFACES = 4;
#endif

// Colour. Then slope in x and y, brightness against the mean, and height.
uniform sampler2DArray u_albedos, u_reliefs;
// For each surface: its mean colour and gloss; its tint and repeats a metre; and whether its texture is a generated one.
uniform vec4 u_means[SURFACES], u_tints[SURFACES];
uniform float u_generated[SURFACES];

// A generated texture is laid a second time, this many times larger, for the middle distance.
const float BROAD = 16.0;

struct Surface {
  vec3 albedo;
  vec3 bump;
  float gloss;
};

// A point in the world's repeating coordinates, with its steps to the next pixels.
struct Spot {
  vec3 place, dx, dy;
  // Bends the large copy of a texture, so that no repeat shows from the air.
  vec2 warp;
  float footprint;
};

// Adds one surface's difference from its mean, as projected along `axis`.
void addTexture(inout Surface surface, int index, float weight, vec3 axis, Spot spot) {
  vec4 tint = u_tints[index];
  vec3 mean = u_means[index].rgb;
  float generated = u_generated[index];
  vec3 across = vec3(1.0 - axis.x, 0, axis.x), down = vec3(0, axis.y - 1.0, axis.y);
  mat3x2 flatten = transpose(mat2x3(across, down)) * tint.a;
  vec2 uv = flatten * spot.place, dx = flatten * spot.dx, dy = flatten * spot.dy;

  vec3 colour = mean;
  vec2 slope = vec2(0);
  // A generated texture has faded to its mean before its repeats could show.
  float near = saturate(1.6 - generated * spot.footprint * tint.a * 34.0);
  if (near > 0.0) {
    vec3 at = vec3(uv + generated * spot.warp * 0.6, index);
    colour = mix(mean, toLinear(textureGrad(u_albedos, at, dx, dy).rgb) * tint.rgb, near);
#ifdef FINE
    slope = (textureGrad(u_reliefs, at, dx, dy).xy - 0.5) * near;
#endif
  }
  vec4 broad = textureGrad(u_reliefs, vec3(uv / BROAD + spot.warp * 0.12, index), dx / BROAD, dy / BROAD);
  float strength = generated * mix(1.0, 0.45, near);
  colour *= mix(1.0, 2.0 * broad.b, strength * broad.a);
  slope += (broad.xy - 0.5) * strength * broad.a;

  surface.albedo += weight * (colour - mean);
  surface.bump -= weight * (slope.x * across + slope.y * down);
}

// Mean colours blend by all the weights. Textures are read for the two heaviest surfaces only, and on the two planes
// that face the ground best. Taking away the third weight keeps that continuous.
Surface surfaceAt(float weights[SURFACES], vec3 normal, Spot spot) {
  vec4 mean = vec4(0);
  vec3 top = vec3(0);
  ivec2 heaviest = ivec2(0);
  for (int index = 0; index < SURFACES; index++) {
    float weight = weights[index];
    mean += weight * u_means[index];
    heaviest = weight > top.x ? ivec2(index, heaviest.x) : weight > top.y ? ivec2(heaviest.x, index) : heaviest;
    top = vec3(max(top.x, weight), clamp(weight, top.y, top.x), clamp(weight, top.z, top.y));
  }
  Surface surface = Surface(mean.rgb, vec3(0), mean.a);
  if (u_view == REFLECTION) return surface;

  vec3 facing = abs(normal) * vec3(1, 1.15, 1);
  vec3 best = facing.y >= max(facing.x, facing.z) ? vec3(0, 1, 0) : facing.x > facing.z ? vec3(1, 0, 0) : vec3(0, 0, 1);
  vec3 rest = facing * (1.0 - best);
  vec3 next = rest.y >= max(rest.x, rest.z) ? vec3(0, 1, 0) : rest.x > rest.z ? vec3(1, 0, 0) : vec3(0, 0, 1);
  float second = saturate(0.5 - 3.0 * dot(facing, best - next));
  vec2 shares = top.xy - top.z;
#ifdef FINE
  int planes = second > 0.0 ? 2 : 1, count = shares.y > 0.02 ? 2 * planes : planes;
#else
  int planes = 1, count = 1;
  second = 0.0;
  shares.x = top.x - top.y;
#endif
  for (int turn = 0; turn < count; turn++) {
    bool lighter = turn >= planes, aside = planes == 2 && (turn & 1) == 1;
    float weight = (lighter ? shares.y : shares.x) * (aside ? second : 1.0 - second);
    addTexture(surface, lighter ? heaviest.y : heaviest.x, weight, aside ? next : best, spot);
  }
  return surface;
}
