in vec3 a_position, a_normal, a_colour;
in vec2 a_uv;
// Which of a GL instance's copies of the model this vertex belongs to.
in float a_copy;

// Four texels for each instance: place and scale; its turn, as a quaternion; colour and rank; then the ground's slope
// along x and z, the height above that ground, and the model's radius.
uniform sampler2D u_instances;
// Copies in a GL instance, and instances in all.
uniform ivec2 u_batch;
// The distance past which scattered things thin out, and that at which they end.
uniform vec2 u_thinning;

centroid out vec3 v_light, v_normal;
out float v_aloft;
out vec2 v_uv;

vec3 turned(vec4 turn, vec3 vector) {
  return vector + 2.0 * cross(turn.xyz, cross(turn.xyz, vector) + turn.w * vector);
}

void main() {
  int instance = gl_InstanceID * u_batch.x + int(a_copy);
  ivec2 texel = ivec2((instance & 255) * 4, instance >> 8);
  vec4 place = texelFetch(u_instances, texel, 0), turn = texelFetch(u_instances, texel + ivec2(1, 0), 0);
  vec4 tint = texelFetch(u_instances, texel + ivec2(2, 0), 0), ground = texelFetch(u_instances, texel + ivec2(3, 0), 0);
  if (u_thinning.y > 0.0) {
  // These are kept from frame to frame, in the coordinates of u_camera.
  place.xyz -= u_camera;
  place.xz = mod(place.xz + 4096.0, 8192.0) - 4096.0;
  // The twin of `shareAt` in scatter-render.ts. Each shrinks away as its turn comes, and the rest grow to fill in.
  float distance = length(place.xyz);
  float share = min(1.0, u_thinning.x * u_thinning.x / (distance * distance));
  float kept = share * saturate(4.0 - 4.0 * distance / u_thinning.y);
  place.w *= saturate((1.15 * kept - tint.a) / (0.15 * share)) * min(inversesqrt(sqrt(share)), 1.6);
  }
#ifdef SHADOW
  // A blot that lies on the slope and stretches away from the sun. It is drawn a little nearer, to clear coarse ground.
  vec2 away = -u_lightDirection.xz / max(u_lightDirection.y, 0.45);
  vec2 spread = ground.w * place.w * (0.5 * a_position.xz + away * (0.38 + 0.22 * dot(a_position.xz, normalize(away + 1e-5))));
  gl_Position = project(0.985 * (place.xyz + vec3(spread.x, dot(spread, ground.xy) + 0.25, spread.y)));
  v_uv = a_position.xz;
  v_light = vec3(mix(0.25, 0.55, bakedLight(place.xz).r * saturate(u_lightDirection.y * 4.0)) * (1.0 - v_haze.a) * u_shadowing.x);
#else
  vec3 offset = turned(turn, a_position) * place.w, position = place.xyz + offset;
  gl_Position = project(position);
  v_uv = a_uv;
  v_light = a_colour * tint.rgb;
  v_normal = turned(turn, a_normal);
  v_aloft = ground.z + offset.y;
#endif
  if (instance >= u_batch.y) gl_Position = vec4(2, 2, 2, 1);
}
