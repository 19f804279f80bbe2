// Pictures of the Earth: a square of tiles round the eye at each of several zooms, the finest first. Its twin is clipmap.ts.
const int MOST_ZOOMS = 9;
const float PICTURE_TILES = 4.0, PICTURE_TEXELS = 256.0;

uniform sampler2DArray u_pictures;
// How many zooms there are, and the metres across a texel of the first.
uniform vec2 u_pictureZooms;
// The first zoom's tiles from the eye, for x, z, x * x, x * z and z * z.
uniform vec2 u_pictureTerms[5];
// For each zoom: the eye's place in its square, and in its layer, which the square wraps round. Both are in tiles.
uniform vec4 u_pictureSquares[MOST_ZOOMS];
uniform float u_pictureLayers[MOST_ZOOMS];

// Metres between which pictures take over from the materials, and the share of a picture's light that is the ground's colour.
const vec2 PICTURES_BEGIN = vec2(30, 160);
const float PICTURED_ALBEDO = 0.6;
// The share of the bump that a picture hides.
const float PICTURED_BUMP = 0.7;

// Each zoom fills in what the finer ones lack. The result is multiplied by its alpha.
vec4 pictureAt(vec2 xz, float footprint) {
  vec2 tiles = u_pictureTerms[0] * xz.x + u_pictureTerms[1] * xz.y;
  tiles += (u_pictureTerms[2] * xz.x + u_pictureTerms[3] * xz.y) * xz.x + u_pictureTerms[4] * xz.y * xz.y;
  float finest = clamp(log2(footprint / u_pictureZooms.y) - 0.3, 0.0, u_pictureZooms.x - 1.0);
  vec4 sum = vec4(0);
  for (int zoom = int(finest); zoom < int(u_pictureZooms.x) && sum.a < 0.99; zoom++) {
    vec4 place = (u_pictureSquares[zoom] + tiles.xyxy * exp2(-float(zoom))) / PICTURE_TILES;
    float share = insideMap(place.xy, 16.0) * saturate(1.0 + float(zoom) - finest) * (1.0 - sum.a);
    if (share > 0.0) sum += share * textureLod(u_pictures, vec3(place.zw, u_pictureLayers[zoom]), 0.0);
  }
  return sum;
}

// Returns what is left of the ground's bump.
float drape(inout vec3 albedo, float footprint) {
  vec4 picture = pictureAt(v_position.xz, footprint);
  float share = picture.a * smoothstep(PICTURES_BEGIN.x, PICTURES_BEGIN.y, length(v_position));
  albedo = mix(albedo, PICTURED_ALBEDO * toLinear(picture.rgb / max(picture.a, 1e-3)), share);
  return 1.0 - PICTURED_BUMP * share;
}
