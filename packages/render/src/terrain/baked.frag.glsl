// The ground from its baked tiles. RELIEF adds the broad relief of rock or grass. PLAIN adds one fine texture, and shadows.
uniform sampler2D u_bakedShapes;

#ifdef PLAIN
float grain(vec3 albedo, vec3 normal, float rock, Spot spot) {
  const float GREENER = 1.1;
  int index = rock > 0.5 ? ROCK : albedo.g > GREENER * albedo.r ? GRASS : SAND;
  float repeats = u_tints[index].a;
  Plane plane = planeFor(spot, normal);
  float brightness = textureLod(u_reliefs, vec3(plane.place * repeats, index), floor(plane.level + log2(repeats) + 0.5)).z;
  return mix(1.0, 2.0 * brightness, saturate(FADED - spot.footprint * repeats * FADING_PIXELS));
}
#endif

void main() {
  vec4 colour = fromTiles(u_bakedColours), shape = fromTiles(u_bakedShapes);
  vec3 albedo = toLinear(colour.rgb), normal = decodeNormal(shape.xxyy) * vec3(u_copy.x, 0, u_copy.y), bump = vec3(0);
  normal.y = sqrt(max(1.0 - dot(normal, normal), 0.0));
  Spot spot = spotHere();
  vec2 reach = reachHere(shape.a - 0.5, vec2(0));
#ifdef SHAPES
  albedo = underShapes(albedo, spot) * wear(spot);
#endif
#ifdef RELIEF
  Plane plane = planeFor(spot, normal);
  vec4 relief = broadRelief(shape.z > 0.5 ? ROCK : GRASS, plane, BROAD_WARP * noiseAt(spot, BROAD_NOISE).gb, spot.footprint);
  albedo *= 1.0 + 2.0 * relief.z * (1.0 - colour.a);
  bump = plane.axes * -relief.xy;
#endif
#ifdef PLAIN
  albedo *= grain(albedo, normal, shape.z, spot);
  reach.x *= farSunlightPast(v_position, normal);
#endif
#ifdef IMAGERY
  bump *= drape(albedo, spot.footprint);
#endif
#ifdef RELIEF
  normal = bumped(normal, bump);
#endif
  finishGround(albedo, normal, reach, 0.0);
}
