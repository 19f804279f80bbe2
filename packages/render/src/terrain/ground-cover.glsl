uniform highp usampler2D u_groundCover;
// The map's corner, and its texels in a metre.
uniform vec3 u_groundCoverMap;

struct GroundCover {
  // Metres above the camera. Then from 0 to 1: how much is grass, and how much is soil in the shade of a wood.
  float height, grassy, shaded;
  // The colour of its grass.
  vec3 colour, normal;
  // The shares of sun and of sky that the land lets through.
  vec2 reach;
};

vec4 sharesOf(uint bytes) {
  return vec4(uvec4(bytes, bytes >> 8, bytes >> 16, bytes >> 24) & 255u) / 255.0;
}

GroundCover groundCoverAt(vec2 xz) {
  vec2 place = (xz - u_groundCoverMap.xy) * u_groundCoverMap.z;
  uvec4 texel = texelFetch(u_groundCover, ivec2(place), 0);
  vec4 colour = sharesOf(texel.y), light = sharesOf(texel.w);
  vec2 tilt = vec2(uvec2(texel.z, texel.z >> 16) & 65535u) / 32767.0 - 1.0;
  vec3 normal = vec3(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.05)), tilt.y);
  float height = uintBitsToFloat(texel.x) - u_camera.y - dot(fract(place) - 0.5, tilt) / (normal.y * u_groundCoverMap.z);
  return GroundCover(height, colour.a, light.z, colour.rgb * colour.rgb, normal, light.xy);
}
