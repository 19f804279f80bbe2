// The ground from above, as ground-cover.glsl reads it.
layout(location = 0) out uvec4 o_cover;

// For each surface: 1 if it is grass.
uniform float u_grassy[SURFACES];

// Metres above the sea at which grass begins, and the share of it that comes up through litter.
const float SHORE = 0.4, THROUGH_LITTER = 0.05;

uint bytesOf(vec4 shares) {
  uvec4 bytes = uvec4(clamp(shares, 0.0, 1.0) * 255.0 + 0.5);
  return bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24;
}

void main() {
  Cover cover = coverHere();
  Ranking ranking = rankingOf(cover.weights);
  vec2 isGrass = vec2(u_grassy[ranking.indices.x], u_grassy[ranking.indices.y]) * sign(ranking.weights);
  // A few blades stray onto what borders on grass.
  float lead = dot(ranking.weights, 2.0 * isGrass - 1.0);
  float grassy = max(smoothstep(-0.25, 0.5, lead) * max(isGrass.x, isGrass.y), THROUGH_LITTER * cover.weights.debris.x);
  float fertile = cover.weights.base.y + cover.weights.debris.x;
  if (cover.spot.place.y < max(u_seaLevel + SHORE, u_hideBelow)) grassy = fertile = 0.0;
  int kind = isGrass.x > 0.0 ? ranking.indices.x : GRASS;
  vec3 colour = u_means[kind].rgb * weathering(cover, u_traits[kind]);
  uvec2 tilt = uvec2((clamp(cover.site.normal.xz, -1.0, 1.0) + 1.0) * 32767.0 + 0.5);
  vec2 reach = reachHere(cover.site.hollow, cover.site.canopy);
  o_cover = uvec4(
    floatBitsToUint(cover.spot.place.y),
    bytesOf(vec4(sqrt(colour), grassy)),
    tilt.x | tilt.y << 16,
    bytesOf(vec4(reach, cover.site.canopy.x * smoothstep(0.6, 0.9, fertile), 0))
  );
}
