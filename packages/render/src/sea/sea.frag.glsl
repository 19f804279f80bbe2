// RARE adds what few frames need: lamps, and the view from under water.
in vec2 v_rest;
in vec3 v_inMirror;

uniform sampler2D u_mirror, u_sceneColour, u_sceneDepth, u_rippleMap, u_texture;
uniform bool u_hasMirror, u_hasRefraction;
// For each layer: its x axis over its size, and its offset.
uniform vec4 u_ripples[3];
// Offset, one over the size, and opacity.
uniform vec4 u_textureMap;
uniform float u_surf;
uniform float u_rippleSlope, u_reflection, u_distortion, u_dispersion, u_glitter, u_foam, u_whitecaps;

// What deep water gives back of a lamp. Its light goes only a short way down, so it keeps more red than daylight does.
const vec3 LAMPLIT_WATER = vec3(0.05, 0.08, 0.08);
// The share of light that water mirrors head on, and the roughness of a dead calm.
const float MIRRORED_HEAD_ON = 0.02, CALM = 0.03;
// Metres in which gusts repeat.
const float GUSTS_PERIOD = 2048.0;

// The surface at a pixel.
struct Water {
  vec2 slope;
  // How pinched the crest is, from -1 to 1; the spread of the slopes too small to see; and from 0 to 1, how far off it is.
  float pinch, roughness, far;
  // The slope of the waves alone, and noise about zero.
  vec2 swell;
  vec4 gusts;
  // Foam's pattern, close to and broad.
  float lace, broadLace;
};

// Schlick's Fresnel term for water.
float fresnel(float cosine) {
  float grazing = 1.0 - cosine, squared = grazing * grazing;
  return mix(MIRRORED_HEAD_ON, 1.0, squared * squared * grazing);
}

// Slope in the world's axes, and foam's lace.
vec3 ripple(vec4 map, vec2 xz) {
  const float SHARPER = -0.6;
  vec3 texel = texture(u_rippleMap, vec2(dot(map.xy, xz), map.x * xz.y - map.y * xz.x) + map.zw, SHARPER).rgb;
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
  const float MOST_SQUEEZE = 0.56;
  vec2 sum = vec2(0);
  vec3 squeeze = vec3(0);
  addWaves(0, footprint, sum, squeeze);
  addWaves(1, footprint, sum, squeeze);
  // Water that is pushed together is steeper: divide by the Jacobian of the sideways motion.
  vec2 keep = 1.0 - squeeze.xz;
  vec2 slope = (keep.yx * sum.xy + squeeze.y * sum.yx) / (keep.x * keep.y - squeeze.y * squeeze.y);
  return vec3(slope, (squeeze.x + squeeze.z) / MOST_SQUEEZE) * share;
}

Water waterAt(vec2 xz, float footprint, float shoal) {
  // How much of each layer of ripples shows. The broad one stands in for the waves as those fade.
  const float FINE = 0.46, SMALL = 0.5, BROAD_NEAR = 0.12, BROAD_FAR = 0.6;
  // Metres by which gusts bend the broad ripples, and what is left of the wind in the shallows.
  const float WARP = 90.0, SHELTERED = 0.62;
  // The roughness that the wind adds to ripples too small to see, and the metres across a pixel that give half of it.
  const float UNSEEN = 0.12, HALF_UNSEEN = 0.9;
  // Gusts make some water rough and some smooth, which also hides that the waves repeat.
  vec4 gusts = texture(u_noise, (xz + u_camera.xz) / GUSTS_PERIOD) - 0.5;
  float far = saturate(footprint * 0.7);
  vec3 waves = swell(footprint * 2.5, shoal * (1.0 - far * saturate(0.75 + 2.0 * gusts.a)));
  vec3 small = ripple(u_ripples[1], xz), broad = ripple(u_ripples[2], xz + gusts.rg * WARP);
  vec2 ripples = small.xy * SMALL + broad.xy * mix(BROAD_NEAR, BROAD_FAR, far) * shoal;
  float lace = small.z;
  if (u_fineDetail) {
    vec3 fine = ripple(u_ripples[0], xz);
    ripples += fine.xy * FINE;
    lace = mix(lace, fine.z, 0.55);
  }
  float wind = u_rippleSlope * (0.95 + 1.1 * gusts.b) * mix(SHELTERED, 1.0, shoal);
  float roughness = CALM + UNSEEN * wind * footprint / (footprint + HALF_UNSEEN);
  return Water(waves.xy + ripples * wind, waves.z, roughness, far, waves.xy, gusts, lace, broad.z);
}

// What the scene holds at a pixel, as seen through the water there.
struct Floor {
  vec3 light;
  // Metres below the water's level, and how much of it shows: a map's floor sinks out of sight toward its edge.
  float depth, presence;
};

// `slant` is how far a line of sight falls for each metre ahead. What stands in front of the water has a depth below 0.
Floor floorAt(vec2 pixel, float slant, float surfaceAhead) {
  ivec2 texel = clamp(ivec2(pixel), ivec2(0), ivec2(1.0 / u_viewPixel.xy - 0.5));
  float ahead = distanceAhead(texelFetch(u_sceneDepth, texel, 0).r);
  vec4 stored = texelFetch(u_sceneColour, texel, 0);
  float depth = ahead < surfaceAhead ? -1.0 : u_seaLevel - u_camera.y - u_eye.y + slant * ahead;
  return Floor(unpackLight(stored.rgb), stored.a > 0.0 ? depth : u_clearDepth, stored.a);
}

// The light from below, and the depth of what it comes from.
vec4 refraction(vec2 slope, vec3 sight, float distance) {
  // Metres that a slope of 1 shifts the floor for each metre of depth, the depth at which that ends, and the most radians.
  const float SHIFT = 0.55, DEEPEST = 5.0, MOST_BEND = 0.06;
  // The share by which red bends less, and blue more.
  const float FRINGE = 0.12;
  if (!u_hasRefraction) return vec4(0, 0, 0, u_clearDepth);
  float surfaceAhead = dot(sight, u_viewAhead), slant = -sight.y / surfaceAhead;
  Floor straight = floorAt(gl_FragCoord.xy, slant, 0.0);
  float depth = clamp(straight.depth, 0.0, u_clearDepth);
  vec3 light = straight.light;
  if (depth < u_clearDepth) {
    vec2 bend = slope * u_distortion * min(min(depth, DEEPEST) * SHIFT / distance, MOST_BEND) / u_viewPixel.z;
    // What is out of the water, or in front of it, must not be bent into it.
    float least = 0.3 * depth, bentSlant = slant - dot(bend * 2.0 * u_viewPixel.xy, vec2(u_viewRight.y, u_viewUp.y));
    Floor bent = floorAt(gl_FragCoord.xy + bend, bentSlant, surfaceAhead);
    if (bent.depth > least && bent.presence > 0.0) light = bent.light;
    if (u_fineDetail && dot(bend, bend) > 4.0) {
      Floor red = floorAt(gl_FragCoord.xy + bend * (1.0 - FRINGE * u_dispersion), bentSlant, surfaceAhead);
      Floor blue = floorAt(gl_FragCoord.xy + bend * (1.0 + FRINGE * u_dispersion), bentSlant, surfaceAhead);
      if (min(red.depth, blue.depth) > least && red.presence * blue.presence > 0.0) light.rb = vec2(red.light.r, blue.light.b);
    }
  }
  // The floor has the haze in it already, which the water will add again.
  light = max(light - v_haze.rgb * v_haze.a, 0.0) / max(1.0 - v_haze.a, 0.05);
  // Light goes down and comes up again. Refraction keeps the way up steep, however low the eye.
  float way = depth * (2.5 + 0.5 * sight.y / distance);
  float shallow = (1.0 - sqrt(depth / u_clearDepth)) * straight.presence;
  light *= exp(-u_absorption * way) * saturate(4.0 * shallow) * straight.presence;
  return vec4(light, (1.0 - shallow) * (1.0 - shallow) * u_clearDepth);
}

vec3 reflection(vec2 slope, vec3 normal, vec3 toEye, float roughness) {
  // Shares of the mirror's width by which a slope of 1 bends it.
  const float SIDEWAYS = 0.07, ALONG = 0.14, STRETCH = 0.1;
  // How much of the looked-up sky is used where the mirror shows sky, and where it shows land.
  const float OVER_SKY = 0.72, OVER_LAND = 0.14;
  vec2 away = -toEye.xz * inversesqrt(dot(toEye.xz, toEye.xz) + 1e-6);
  float facing = dot(slope, away), sideways = slope.y * away.x - slope.x * away.y;
  // Facets that lean toward the eye hide the others, so a reflection stretches toward the viewer and not away.
  vec2 bend = -vec2(SIDEWAYS * sideways, ALONG * facing + STRETCH * abs(facing)) * u_distortion * saturate(0.25 + 4.0 * toEye.y);
  vec4 mirrored = vec4(0);
  if (u_hasMirror) mirrored = textureLod(u_mirror, v_inMirror.xy / v_inMirror.z * 0.5 + 0.5 + bend, 0.0);
#ifdef SIMPLE
  if (u_hasMirror) return unpackLight(mirrored.rgb);
#endif
  // A wave turns the line of sight much further than a picture can be bent, so open sky is looked up by direction.
  vec3 ray = reflect(-toEye, normal);
  vec3 sky = skyColour(vec3(ray.x, abs(ray.y) + 1.3 * roughness, ray.z));
  return mix(unpackLight(mirrored.rgb), sky, u_hasMirror ? mix(OVER_SKY, OVER_LAND, mirrored.a) * saturate(2.0 * u_rippleSlope) : 1.0);
}

// A light on facets whose slopes spread by `roughness`: the GGX distribution (Walter and others, 2007).
float glitter(vec3 normal, vec3 toEye, vec3 toLight, float roughness) {
  // Spreads at which the long tail is cut off, and the brightest that a glint may be.
  const float TAIL = 14.0, BRIGHTEST = 24.0;
  vec3 halfway = normalize(toEye + toLight);
  float aligned = max(dot(normal, halfway), 0.0), spread = roughness * roughness;
  float peak = aligned * aligned * (spread - 1.0) + 1.0;
  float tail = saturate(1.0 - (1.0 - aligned) / (TAIL * spread));
  return min(spread / (peak * peak) * tail * fresnel(dot(halfway, toEye)) / (4.0 * (toEye.y + 0.3)), BRIGHTEST);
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

// Light that the water itself scatters back. It is brighter through a crest, and on faces toward the sun.
vec3 glowOf(Water water, vec3 normal, float sun) {
  const float IN_SHADE = 0.55, SUNWARD = 1.2;
  const vec3 THROUGH_CREST = vec3(0.4, 1.1, 0.5);
  float glow = mix(IN_SHADE, 1.0, sun) * (1.0 + SUNWARD * dot(normal.xz, u_lightDirection.xz));
  return u_waterColour * glow * (1.0 + max(water.pinch, 0.0) * THROUGH_CREST);
}

// Surf runs up the shore in bands, and crests break where they are most pinched. From 0 to 1.
float foamOn(Water water, float depth) {
  // Metres of depth to which there is surf, and to which the water's edge is always white.
  const float SURF_DEPTH = 1.5, EDGE_DEPTH = 0.16;
  // Radians of the bands for the root of a metre of depth, and by which gusts put them out of step along the shore.
  const float BANDS = 11.0, STAGGER = 26.0;
  // How sharply the lace ends, close to and far off.
  const float CRISP = 3.4, BLURRED = 2.2;
  float band = sin(sqrt(depth) * BANDS + u_surf + STAGGER * water.gusts.g + 2.0 * water.broadLace);
  float surf = saturate(1.0 - depth / SURF_DEPTH) * (0.36 + 0.24 * band) + 0.2 * saturate(1.0 - depth / EDGE_DEPTH);
  float breaking = water.pinch + 0.25 * water.gusts.b + 0.5 * water.broadLace - 1.1 + 0.9 * u_whitecaps;
  float crest = saturate(breaking * 2.2) * min(8.0 * u_whitecaps, 0.75);
  float froth = max(surf * saturate(0.4 + u_waveReach), crest);
  float pattern = saturate((water.lace + froth - 0.98) * mix(CRISP, BLURRED, water.far) + water.far * froth * 0.5);
  return saturate(pattern * saturate(froth * 5.0) * u_foam * saturate(depth * 40.0));
}

void main() {
  // Metres of depth over which the surface comes in at the shore, and the share of the glow that each metre adds.
  const float SHORE_DEPTH = 1.0 / 12.0, GLOW_RATE = 0.22;
  const float FOAM_ALBEDO = 0.8, FOAM_COVER = 0.9;
  vec3 sight = v_position - u_eye;
  float distance = length(sight);
  vec3 toEye = -sight / distance;
  toEye.y = abs(toEye.y);
  float footprint = distance * u_viewPixel.z * inversesqrt(toEye.y + 0.002);
  vec4 baked = bakedLight(v_position.xz);
  float sun = baked.r * sunlightPast(v_position, vec3(0), false, pixelNoise());
  Water water = waterAt(v_position.xz, footprint, shoaling(baked.b));
  vec3 normal = normalize(vec3(-water.slope.x, 1, -water.slope.y));
#ifdef RARE
  if (isSeenUnderSea()) {
    const vec3 STEEPER = vec3(1.6, 1, 1.6);
    finish(fromBelow(normalize(normal * STEEPER), sight / distance, sun));
    return;
  }
#endif
  vec3 mirrored = reflection(water.slope, normal, toEye, water.roughness - CALM);
  vec3 glints = vec3(0), lamplight = vec3(0);
#ifdef RARE
  addLamps(normal, toEye, water.roughness, glints, lamplight);
#endif

#ifdef SIMPLE
  vec3 painted = texture(u_texture, v_position.xz * u_textureMap.z + u_textureMap.xy).rgb;
  painted *= 0.8 + 0.2 * sun + dot(water.swell, -u_lightDirection.xz);
  vec3 shown = clamp(mix(tone(mirrored * u_reflection), painted, u_textureMap.w), 0.0, 1.0);
  finish(untone(shown) + glints + lamplight * toLinear(painted));
#else
  vec4 below = refraction(water.slope, sight, distance);
  float depth = below.a, shore = saturate(depth / SHORE_DEPTH);
  vec3 colour = below.rgb + (glowOf(water, normal, sun) + lamplight * LAMPLIT_WATER) * (1.0 - exp(-depth * GLOW_RATE));
  // A rough sea shows the eye its steeper facets, and so mirrors less.
  float facing = saturate(max(dot(normal, toEye), 0.02) + 0.9 * (water.roughness - CALM));
  colour = mix(colour, mirrored, fresnel(facing) * u_reflection * shore);
  colour += (u_direct * sun * glitter(normal, toEye, u_lightDirection, water.roughness) + glints) * u_glitter * shore;
  vec3 onFoam = u_ambient + lamplight + u_direct * sun * (0.1 + max(u_lightDirection.y, 0.0));
  finish(mix(colour, FOAM_ALBEDO * onFoam, foamOn(water, depth) * FOAM_COVER));
#endif
}
