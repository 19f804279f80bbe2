// One copy of a model, as mesh.vert.glsl draws it. Each source of copies defines `instanceAt` and `movedBy`.
struct Instance {
  vec3 place;
  // Metres above the ground.
  float aloft;
  vec4 rotation;
  vec3 scale, tint;
  // Texels: where its pose starts in the table of poses, and where its effect's values are in that of instances.
  int pose, valuesTexel;
  // For scatter: how late it thins out, from 1 down to 0, and how far it has faded.
  float rank, fade;
};

uniform sampler2D u_instances;

vec3 turned(vec4 rotation, vec3 vector) {
  return vector + 2.0 * cross(rotation.xyz, cross(rotation.xyz, vector) + rotation.w * vector);
}
