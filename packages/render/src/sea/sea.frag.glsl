in vec2 v_rest;
in vec3 v_inMirror;

uniform sampler2D u_mirror, u_underwater, u_rippleMap, u_texture;
// A pixel's share of the screen's width and height, and its radians.
uniform vec3 u_pixel;
// For each layer: its x axis over its size, and its offset.
uniform vec4 u_ripples[3];
// Offset, one over the size, and opacity.
uniform vec4 u_textureMap;
uniform float u_surf;
uniform float u_rippleSlope, u_reflection, u_distortion, u_dispersion, u_glitter, u_foam, u_whitecaps;

// What deep water gives back of a lamp. Its light goes only a short way down, so it keeps more red than daylight does.
const vec3 LAMPLIT_WATER = vec3(0.05, 0.08, 0.08);

// Slope in the world's axes, and foam's lace.
vec3 ripple(vec4 map, vec2 xz) {
  vec3 texel = texture(u_rippleMap, vec2(dot(map.xy, xz), map.x * xz.y - map.y * xz.x) + map.zw, -0.6).rgb;
  vec2 axis = normalize(map.xy), slope = texel.xy - 0.5;
  return vec3(axis * slope.x + vec2(-axis.y, axis.x) * slope.y, texel.b);
}

// Adds four waves' slope, and how they squeeze the water together.
void addWaves(int group, float footprint, inout vec2 sum, inout vec3 squeeze) {
  vec4 angles = waveAngles(group, v_rest), shares = waveShares(group, footprint);
  vec4 x = u_waveX[group], z = u_waveZ[group];
  vec4 rise = u_waveAmplitude[group] * shares * cos(angles), pinch = u_waveSway[group] * shares * sin(angles);
  sum += vec2(dot(rise, x), dot(rise, z));
  squeeze += vec3(dot(pinch * x, x), dot(pinch * x, z), dot(pinch * z, z));
}

// The waves' slope, and how pinched the crest is, from -1 to 1.
vec3 swell(float footprint, float share) {
  vec2 sum = vec2(0);
  vec3 squeeze = vec3(0);
  addWaves(0, footprint, sum, squeeze);
  addWaves(1, footprint, sum, squeeze);
  // Water that is pushed together is steeper: divide by the Jacobian of the sideways motion.
  vec2 keep = 1.0 - squeeze.xz;
  vec2 slope = (keep.yx * sum.xy + squeeze.y * sum.yx) / (keep.x * keep.y - squeeze.y * squeeze.y);
  return vec3(slope, (squeeze.x + squeeze.z) / 0.56) * share;
}

float depthOf(float shallow) {
  return (1.0 - shallow) * (1.0 - shallow) * u_clearDepth;
}

// The light from below, and the depth of what it comes from.
vec4 refraction(vec2 slope, float distance) {
  vec2 uv = gl_FragCoord.xy * u_pixel.xy;
  vec4 below = textureLod(u_underwater, uv, 0.0);
  float depth = depthOf(below.a);
  vec2 bend = slope * u_distortion * min(min(depth, 5.0) * 0.55 / distance, 0.06) * u_pixel.xy / u_pixel.z;
  if (below.a > 0.0) {
    vec4 bent = textureLod(u_underwater, uv + bend, 0.0);
    if (u_fineDetail) {
      bent.r = textureLod(u_underwater, uv + bend * (1.0 - 0.12 * u_dispersion), 0.0).r;
      bent.b = textureLod(u_underwater, uv + bend * (1.0 + 0.12 * u_dispersion), 0.0).b;
    }
    // What is out of the water must not be bent into it.
    if (depthOf(bent.a) > 0.3 * depth) below.rgb = bent.rgb;
  }
  return vec4(unpackLight(below.rgb), depth);
}

vec3 reflection(vec2 slope, vec3 normal, vec3 toEye, float roughness) {
  vec2 away = -toEye.xz * inversesqrt(dot(toEye.xz, toEye.xz) + 1e-6);
  float facing = dot(slope, away), sideways = slope.y * away.x - slope.x * away.y;
  // Facets that lean toward the eye hide the others, so a reflection stretches toward the viewer and not away.
  vec2 bend = vec2(-0.07 * sideways, -0.14 * facing - 0.1 * abs(facing)) * u_distortion * saturate(0.25 + 4.0 * toEye.y);
  vec4 mirrored = textureLod(u_mirror, v_inMirror.xy / v_inMirror.z * 0.5 + 0.5 + bend, 0.0);
#ifdef SIMPLE
  return unpackLight(mirrored.rgb);
#else
  // A wave turns the line of sight much further than a picture can be bent, so open sky is looked up by direction.
  vec3 ray = reflect(-toEye, normal);
  vec3 sky = skyColour(vec3(ray.x, abs(ray.y) + 1.3 * roughness, ray.z));
  return mix(unpackLight(mirrored.rgb), sky, mix(0.72, 0.14, mirrored.a) * saturate(2.0 * u_rippleSlope));
#endif
}

// A light on facets whose slopes spread by `roughness`: the GGX distribution (Walter and others, 2007).
float glitter(vec3 normal, vec3 toEye, vec3 toLight, float roughness) {
  vec3 halfway = normalize(toEye + toLight);
  float aligned = max(dot(normal, halfway), 0.0), spread = roughness * roughness;
  float peak = aligned * aligned * (spread - 1.0) + 1.0;
  float grazing = 1.0 - dot(halfway, toEye), grazing2 = grazing * grazing;
  float tail = saturate(1.0 - (1.0 - aligned) / (14.0 * spread));
  return min(spread / (peak * peak) * tail * (0.02 + 0.98 * grazing2 * grazing2 * grazing) / (4.0 * (toEye.y + 0.3)), 24.0);
}

// Adds the lamps' glitter, and the light that falls on the water from them.
void addLamps(vec3 normal, vec3 toEye, float roughness, inout vec3 glints, inout vec3 falling) {
  // A lamp is near, and so wider than the sun.
  const float LAMP_BLUR = 0.06;
  for (ivec2 slots = lampsNear(v_position); slots.x < slots.y; slots.x++) {
    LampRay ray = lampRay(slots.x, v_position);
    glints += ray.light * glitter(normal, toEye, ray.toward, roughness + LAMP_BLUR);
    falling += ray.light * abs(ray.toward.y);
  }
}

// From below, the whole sky is squeezed into Snell's window overhead. Outside that, the surface mirrors the depths.
vec3 fromBelow(vec3 normal, vec3 sight, float sun) {
  const float INDEX = 1.333;
  vec3 depths = seaMurkToward(reflect(sight, normal)) * 1.5, ray = refract(sight, -normal, INDEX);
  float escaping = smoothstep(0.0, 0.45, dot(ray, normal)), toSun = max(dot(ray, u_lightDirection), 0.0);
  vec3 sky = 1.4 * skyColour(vec3(ray.x, abs(ray.y) + 1e-3, ray.z)) + 0.3 * u_ambient + u_direct * sun * toSun / (60.0 - 59.5 * toSun);
  // Facets that lean toward the sun catch a little of it.
  return mix(depths * (1.0 + 3.0 * max(dot(normal.xz, sight.xz), -0.2)), sky, escaping);
}

void main() {
  float distance = length(v_position);
  vec3 toEye = -v_position / distance;
  toEye.y = abs(toEye.y);
  vec2 xz = v_position.xz, world = xz + u_camera.xz;
  float footprint = distance * u_pixel.z * inversesqrt(toEye.y + 0.002);
  vec4 light = bakedLight(xz);
  light.r *= sunlightPast(v_position, vec3(0));

  // Gusts make some water rough and some smooth, which also hides that the waves repeat.
  vec4 gusts = texture(u_noise, world / 2048.0) - 0.5;
  float share = shoaling(light.b), far = saturate(footprint * 0.7);
  vec3 waves = swell(footprint * 2.5, share * (1.0 - far * saturate(0.75 + 2.0 * gusts.a)));
  vec3 small = ripple(u_ripples[1], xz), broad = ripple(u_ripples[2], xz + gusts.rg * 90.0);
  vec2 ripples = small.xy * 0.5 + broad.xy * mix(0.12, 0.6, far) * share;
  float lace = small.z;
  if (u_fineDetail) {
    vec3 fine = ripple(u_ripples[0], xz);
    ripples += fine.xy * 0.46;
    lace = 0.45 * lace + 0.55 * fine.z;
  }
  float wind = u_rippleSlope * (0.95 + 1.1 * gusts.b) * mix(0.62, 1.0, share);
  vec2 slope = waves.xy + ripples * wind;
  vec3 normal = normalize(vec3(-slope.x, 1, -slope.y));
  if (isSeenUnderSea()) {
    finish(fromBelow(normalize(normal * vec3(1.6, 1, 1.6)), v_position / distance, light.r));
    return;
  }
  // Ripples too small to see still scatter light.
  float roughness = 0.03 + 0.12 * wind * footprint / (footprint + 0.9);
  vec3 mirrored = reflection(slope, normal, toEye, roughness - 0.03);
  vec3 glints = vec3(0), lamplight = vec3(0);
  if (u_hasLamps) addLamps(normal, toEye, roughness, glints, lamplight);

#ifdef SIMPLE
  vec3 water = texture(u_texture, xz * u_textureMap.z + u_textureMap.xy).rgb;
  water *= 0.8 + 0.2 * light.r + dot(waves.xy, -u_lightDirection.xz);
  finish(untone(clamp(mix(tone(mirrored * u_reflection), water, u_textureMap.w), 0.0, 1.0)) + glints + lamplight * toLinear(water));
#else
  vec4 below = refraction(slope, distance);
  float depth = below.a;
  // Light that the water itself scatters back. It is brighter through a crest, and on faces toward the sun.
  float glow = (0.55 + 0.45 * light.r) * (1.0 + 1.2 * dot(normal.xz, u_lightDirection.xz));
  vec3 body = u_waterColour * glow * (1.0 + max(waves.z, 0.0) * vec3(0.4, 1.1, 0.5));
  vec3 colour = below.rgb + (body + lamplight * LAMPLIT_WATER) * (1.0 - exp(-depth * 0.22));

  // Schlick's Fresnel term for water. A rough sea shows the eye its steeper facets, and so mirrors less.
  float grazing = 1.0 - saturate(max(dot(normal, toEye), 0.02) + 0.9 * (roughness - 0.03)), grazing2 = grazing * grazing;
  float shore = saturate(depth * 12.0);
  colour = mix(colour, mirrored, (0.02 + 0.98 * grazing2 * grazing2 * grazing) * u_reflection * shore);
  colour += (u_direct * light.r * glitter(normal, toEye, u_lightDirection, roughness) + glints) * u_glitter * shore;

  // Surf runs up the shore in bands, and crests break where they are most pinched.
  float band = sin(sqrt(depth) * 11.0 + u_surf + 26.0 * gusts.g + 2.0 * broad.z);
  float surf = saturate(1.0 - depth / 1.5) * (0.36 + 0.24 * band) + 0.2 * saturate(1.0 - depth / 0.16);
  float crest = saturate((waves.z + 0.25 * gusts.b + 0.5 * broad.z - 1.1 + 0.9 * u_whitecaps) * 2.2) * min(8.0 * u_whitecaps, 0.75);
  float froth = max(surf * saturate(0.4 + u_waveReach), crest);
  float foam = saturate((lace + froth - 0.98) * mix(3.4, 2.2, far) + far * froth * 0.5) * saturate(froth * 5.0) * u_foam * saturate(depth * 40.0);
  colour = mix(colour, 0.8 * (u_ambient + lamplight + u_direct * light.r * (0.1 + max(u_lightDirection.y, 0.0))), saturate(foam) * 0.9);
  finish(colour);
#endif
}
