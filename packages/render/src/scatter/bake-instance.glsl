// A copy of a shape for each picture of its impostor, turned as it is seen there, so that one draw makes them all.
// Half the card's width and height, and the height of its middle.
uniform vec3 u_card;

Instance instanceAt(int index) {
  vec2 picture = vec2(index % YAWS, index / YAWS);
  vec2 halves = 0.5 * picture * vec2(-FULL_TURN / float(YAWS), PITCH_STEP), sines = sin(halves), cosines = cos(halves);
  vec4 rotation = vec4(sines.y * cosines.x, cosines.y * sines.x, sines.y * sines.x, cosines.y * cosines.x);
  vec3 place = vec3((2.0 * picture + 1.0) * u_card.xy, 0) + turned(rotation, vec3(0, -u_card.z, 0));
  return Instance(place, 0.0, rotation, vec3(1), vec3(1), 0, 0, 0.0, 0.0);
}

vec3 movedBy(Instance instance, vec3 offset, float leafiness) {
  return vec3(0);
}
