// An entity's Mesh. u_instances has five texels for each, as mesh-instances.ts writes them.
// For each that a view shows: its slot among those, its pose, and where its tints are among the poses, or -1.
uniform sampler2D u_shown;
// The place from which theirs are counted.
uniform vec3 u_anchor;
// Which of its model's named materials this is, or -1.
uniform int u_material;

Instance instanceAt(int index) {
  ivec3 shown = ivec3(tableTexel(u_shown, index).xyz);
  int first = 5 * shown.x;
  vec4 place = tableTexel(u_instances, first), rotation = tableTexel(u_instances, first + 1);
  vec3 scale = tableTexel(u_instances, first + 2).xyz, tint = tableTexel(u_instances, first + 3).rgb;
  if (min(shown.z, u_material) >= 0) tint *= tableTexel(u_poses, shown.z + u_material).rgb;
  return Instance(place.xyz + u_anchor, place.w, rotation, scale, tint, shown.y, first + 4, 0.0, 0.0);
}

vec3 movedBy(Instance instance, vec3 offset, float leafiness) {
  return vec3(0);
}
