// Works out a tile's surfaces, once. The first output is the colour's square root and the share that woods hide.
// The second is the normal's x and z, the share that is rock, and how hollow the ground is.
layout(location = 1) out vec4 o_shape;

in vec2 v_place;
in vec4 v_places;
in float v_texelWidth;

uniform sampler2D u_heights;
uniform bool u_isPainted;

void main() {
  // A texel covers a few pixels, so this keeps about as much of the noises as a pixel would.
  const float FOOTPRINT = 0.6;
  ivec2 texel = ivec2(gl_FragCoord.xy);
  vec4 shape = texelFetch(u_normals, texel, 0), paint = u_isPainted ? texelFetch(u_paint, texel, 0) : vec4(0);
  Spot spot = Spot(vec3(v_place.x, texelFetch(u_heights, texel, 0).r, v_place.y), vec3(0), vec3(0), FOOTPRINT * v_texelWidth);
  Cover cover = coverOf(spot, Site(decodeNormal(shape), shape.a - 0.5, paint, v_places.xy, vec2(0)));
  vec3 albedo = surfaceAt(cover).albedo;
  float woods = addWoods(albedo, cover, v_places.zw);
#ifdef COLOUR_MAP
  albedo += mappedColour(cover, vec3(0.5));
#endif
  wet(albedo, cover);
  o_colour = vec4(sqrt(max(albedo, 0.0)), woods);
  o_shape = vec4(shape.xz, smoothstep(0.25, 0.65, cover.weights.base.z), shape.a);
}
