uniform vec3 u_cloudLight, u_cloudShade;
uniform vec2 u_cloudDrift;
uniform float u_cloudCover, u_night;
uniform mediump samplerCube u_box;
uniform bool u_halfBox;

vec3 boxColour(vec3 direction) {
  vec3 onBox = direction / max(max(abs(direction.x), abs(direction.y)), abs(direction.z));
  if (u_halfBox) onBox.y = max(2.0 * onBox.y - 1.0, 1.0 / float(textureSize(u_box, 0).x) - 1.0);
  vec3 colour = untone(texture(u_box, onBox * vec3(1, 1, -1)).rgb);
  // The haze that hides the far sea rises a little way up the picture, which leaves no line between them.
  float above = u_halfBox ? direction.y : abs(direction.y);
  return mix(skyColour(direction), colour, smoothstep(0.0, 0.04, above));
}

// One star at most in each cell of a lattice that the sky's sphere cuts through.
float stars(vec3 direction) {
  const float CELLS = 70.0, FAINTEST = 0.08, BRIGHTEST = 1.6;
  vec3 place = direction * CELLS, cell = floor(place);
  // Three numbers from 0 to 1, by Hoskins's "Hash without Sine" (2014).
  vec3 random = fract(cell * vec3(0.1031, 0.1030, 0.0973));
  random += dot(random, random.yxz + 33.33);
  random = fract((random.xxy + random.yxx) * random.zyx);
  float off = length(place - cell - 0.25 - 0.5 * random) / min(CELLS * u_viewPixel.z * 1.1, 0.25);
  float size = fract(random.x * 37.0);
  return saturate(1.0 - off) * (FAINTEST + size * size * size * size * BRIGHTEST) * saturate(direction.y * 5.0);
}

// One layer of cumulus, lit by how much more cloud lies toward the sun. Alpha is its cover.
vec4 clouds(vec3 direction, vec3 air) {
  // The layer's height in repeats of the noise, and how much it bends down to the horizon, as the Earth's curve does.
  const float HEIGHT = 0.12, CURVE = 0.14;
  // Repeats toward the sun at which the cloud is read again, and the thickness that hides the sky.
  const float STEP = 0.011, OPAQUE = 0.085;
  // The noise above which there is cloud, in a clear sky and in an overcast one.
  const float CLEAR = 0.905, OVERCAST = 0.245;
  // Shares of the sun's light on a cloud's dark side, on its lit side, and in its silver lining.
  const float DARK = 0.07, LIT = 0.6, LINING = 1.4;
  const float NOISE_TEXELS = 256.0;
  vec2 uv = direction.xz / (max(direction.y, 0.0) + CURVE) * HEIGHT + u_cloudDrift;
  // Looking sideways, a cloud's top is nearer the zenith than its base, so light from above comes from that side.
  vec2 sunward = STEP * (u_lightDirection.xz - direction.xz * (0.3 + u_lightDirection.y));
  // The level of the noise's mipmaps, between a pixel's two steps across the layer.
  float height = max(direction.y, 0.0) + CURVE, level = log2(NOISE_TEXELS * u_viewPixel.z * HEIGHT * inversesqrt(height) / height);
  vec4 here = textureLod(u_noise, uv, level);
#ifdef PLAIN
  vec4 beside = here;
  float detail = 0.12 * (here.b - 0.5);
#else
  vec4 beside = textureLod(u_noise, uv + sunward, level);
  vec4 puffs = textureLod(u_noise, uv * 4.0 + u_cloudDrift, level + 2.0) - 0.5;
  float detail = 0.2 * puffs.b - 0.16 * abs(puffs.a) + 0.02;
  if (u_fineDetail) detail += 0.06 * (textureLod(u_noise, uv * 13.0, level + log2(13.0)).a - 0.5);
#endif
  float threshold = mix(CLEAR, OVERCAST, 0.5 * (sqrt(u_cloudCover) + u_cloudCover));
  float thickness = here.g + detail - threshold;
  float lit = saturate(0.62 + (here.g - beside.g + 0.55 * detail) * 4.5 - thickness * 1.5);
  float toSun = max(dot(direction, u_lightDirection), 0.0);
  float lining = toSun / (14.0 - 13.0 * toSun) * saturate(1.0 - thickness * 6.0);
  vec3 colour = u_cloudShade * 0.9 + air * 0.22 + u_cloudLight * (DARK + LIT * lit * lit + LINING * lining);
  float cover = smoothstep(0.0, OPAQUE, thickness) * saturate(u_cloudCover * 20.0);
  return vec4(mix(air, colour, smoothstep(-0.04, 0.22, direction.y)), cover * smoothstep(0.0, 0.07, direction.y));
}

vec3 sunAndStars(vec3 direction) {
  // The disc's radians and brightness; and the glow round it, and the square of the radians within which that levels off.
  const float RADIUS = 0.0115, DISC = 30.0, HALO = 0.0011, HALO_CORE = 0.0005;
  const vec3 STARLIGHT = vec3(0.8, 0.88, 1);
  float off = length(direction - u_lightDirection), risen = smoothstep(-0.004, 0.012, direction.y);
  float disc = 1.0 - smoothstep(RADIUS - u_viewPixel.z, RADIUS + u_viewPixel.z, off);
  vec3 light = u_direct * risen * (disc * DISC + HALO / (off * off + HALO_CORE) * (1.0 - 0.7 * u_night));
#ifdef STARS
  light += stars(direction) * u_night * STARLIGHT;
#endif
  return light;
}

void main() {
  vec3 direction = normalize(v_position);
#ifdef IMAGES
  vec3 light = boxColour(direction);
#else
  vec3 light = skyColour(direction);
#endif
#ifdef CLOUDS
  vec3 air = light;
  // The sea makes its own glitter, so the mirror has no disc.
  if (u_view == MAIN) light += sunAndStars(direction);
  if (direction.y > 0.0) {
    vec4 cloud = clouds(direction, air);
    light = mix(light, cloud.rgb, cloud.a);
  }
#endif
  // Alpha tells the water that this is sky.
  writeLight(light, 0.0);
}
