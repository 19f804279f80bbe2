out vec3 v_position;
// At the centroid, or multisampling would carry it past the ends of the thin triangles at the horizon.
centroid out vec4 v_haze;

// Metres in which haze thins to about a third.
const float HAZE_HEIGHT = 1800.0;

// Gives gl_Position for a point, and prepares what `shade` and `finish` need.
vec4 project(vec3 position) {
  v_position = position;
  if (u_view == SHADOW_VIEW) {
    vec4 place = u_viewProjection * vec4(position, 1);
    v_haze = vec4(0);
    // What is nearer the sun than the map reaches is pressed flat against it, and still shades.
    return vec4(place.xy, max(place.z, -1.0), 1);
  }
  vec3 sight = position - u_eye;
  float distance = length(sight);
  // The mean of an exponential density along the line of sight.
  vec2 heights = max(vec2(0, position.y) + u_camera.y - u_haze.y, 0.0) / HAZE_HEIGHT;
  float low = min(heights.x, heights.y), rise = abs(heights.x - heights.y) + 1e-2;
  float clear = exp(-distance * u_haze.x * exp(-low) * (1.0 - exp(-rise)) / rise);
#ifndef NO_RANGE
  const float FADES_FROM = 0.62;
  clear *= 1.0 - smoothstep(FADES_FROM * u_haze.z, u_haze.z, length(sight.xz));
#endif
  // A little air scatters mostly blue. A lot takes the colour of the sky behind it.
  const float BLUER = 0.13;
  vec3 toward = sight / max(distance, 1e-6);
  v_haze = vec4(skyColour(vec3(toward.x, max(toward.y, 0.0) + BLUER * clear, toward.z)), 1.0 - clear);
  vec4 place = u_viewProjection * vec4(position, 1);
  // A corner exactly level with the eye's plane has no finite 1 / w, and spoils its whole triangle on some drivers.
  const float LEAST_W = 2e-3;
  if (abs(place.w) < LEAST_W) place.w = -LEAST_W;
  return place;
}
