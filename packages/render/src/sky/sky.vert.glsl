// A corner of an octahedron round the eye.
layout(location = 0) in vec3 a_direction;

// How far its waist is let down below the horizon.
uniform float u_skirt;

void main() {
  v_position = a_direction - vec3(0, u_skirt, 0);
  v_haze = vec4(0);
  gl_Position = (u_viewProjection * vec4(v_position, 0)).xyww;
}
