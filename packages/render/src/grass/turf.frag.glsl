// The ground from above, as grass needs it: its height; its colour and how grassy it is; its normal; sun, sky and shade.
layout(location = 0) out uvec4 o_turf;

uniform float u_hideBelow;

// Metres above the sea at which grass begins.
const float SHORE = 0.4;

uint bytesOf(vec4 shares) {
  uvec4 bytes = uvec4(clamp(shares, 0.0, 1.0) * 255.0 + 0.5);
  return bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24;
}

void main() {
  Cover cover = coverHere();
  Ranking ranking = rankingOf(cover.weights);
  int top = int(ranking.first.y), next = int(ranking.second.y);
  // A few blades stray onto what borders on grass, and through the litter.
  float lead = ranking.first.x * (2.0 * u_grassy[top] - 1.0) + ranking.second.x * (2.0 * u_grassy[next] - 1.0);
  float grassy = max(smoothstep(-0.25, 0.5, lead) * max(u_grassy[top], u_grassy[next] * sign(ranking.second.x)), 0.05 * cover.weights.debris.x);
  float fertile = cover.weights.base.y + cover.weights.debris.x;
  if (ranking.first.x <= 0.0 || cover.spot.place.y < max(u_seaLevel + SHORE, u_hideBelow)) grassy = fertile = 0.0;
  int kind = u_grassy[top] > 0.0 ? top : GRASS;
  vec3 colour = u_means[kind].rgb * weathering(cover, kind);
  uvec2 tilt = uvec2((clamp(cover.normal.xz, -1.0, 1.0) + 1.0) * 32767.0 + 0.5);
  o_turf = uvec4(
    floatBitsToUint(v_position.y),
    bytesOf(vec4(sqrt(colour), grassy)),
    tilt.x | tilt.y << 16,
    bytesOf(vec4(reachOf(cover), cover.canopy.x * smoothstep(0.6, 0.9, fertile), 0))
  );
}
