in vec3 v_light;

void main() {
  finish(max(v_light, 0.0));
}
