// Morphing and skinning. Its twin is systems/animation/deform.ts.
layout(location = 7) in vec4 a_bones;
layout(location = 8) in vec4 a_weights;

// A pose is three rows for each bone, and then the morph weights.
uniform sampler2D u_poses;
uniform int u_bones;
// For each vertex and target: what it adds to the position, and to the normal.
uniform sampler2D u_morphs;
// This part's first morph weight, and how many it has.
uniform ivec2 u_morphRange;

void morph(int pose, int vertex, inout vec3 position, inout vec3 normal) {
  for (int target = 0; target < u_morphRange.y; target++) {
    int slot = u_morphRange.x + target, first = 2 * (vertex * u_morphRange.y + target);
    float weight = tableTexel(u_poses, pose + 3 * u_bones + (slot >> 2))[slot & 3];
    if (weight == 0.0) continue;
    position += weight * tableTexel(u_morphs, first).xyz;
    normal += weight * tableTexel(u_morphs, first + 1).xyz;
  }
}

void skin(int pose, inout vec3 position, inout vec3 normal, inout vec4 tangent) {
  mat3x4 rows = mat3x4(0);
  for (int slot = 0; slot < 4; slot++) {
    if (a_weights[slot] == 0.0) continue;
    int first = pose + 3 * int(a_bones[slot]);
    rows += a_weights[slot] * mat3x4(tableTexel(u_poses, first), tableTexel(u_poses, first + 1), tableTexel(u_poses, first + 2));
  }
  position = vec4(position, 1) * rows;
  // The cofactors keep a normal square to its surface under any stretch.
  mat3 cofactors = mat3(cross(rows[1].xyz, rows[2].xyz), cross(rows[2].xyz, rows[0].xyz), cross(rows[0].xyz, rows[1].xyz));
  float handedness = sign(dot(rows[0].xyz, cofactors[0]));
  normal = normalize(normal * cofactors) * handedness;
  tangent = vec4(vec4(tangent.xyz, 0) * rows, tangent.w * handedness);
}
