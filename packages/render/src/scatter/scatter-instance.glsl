// A scattered instance that is drawn as a mesh.
Instance instanceAt(int index) {
  Scattered one = scatteredAt(u_instances, index);
  vec4 rotation = vec4(0, sin(0.5 * one.yaw), 0, cos(0.5 * one.yaw));
  return Instance(one.place, 0.0, rotation, vec3(one.scale), one.tint, 0, 0, one.rank, one.fade);
}

vec3 movedBy(Instance instance, vec3 offset, float leafiness) {
  return u_scatter.z > 0.0 ? swayOf(instance.place, offset, instance.rank, leafiness) : vec3(0);
}
