layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec4 a_colour;
layout(location = 3) in vec2 a_uv;
layout(location = 4) in vec4 a_tangent;
// For the normal and metal-roughness maps; then for the occlusion and emissive ones.
layout(location = 5) in vec4 a_shapeUvs;
layout(location = 6) in vec4 a_lightUvs;
layout(location = 9) in float a_leafiness;

// The first instance, how many there are, the copies of the model in a GL instance, and the vertices in one.
uniform ivec4 u_batch;
uniform bool u_posed;

// At the centroid, or multisampling would carry them past the edges of small triangles.
centroid out vec4 v_colour;
centroid out vec3 v_normal;
// The texture's coordinates, and metres above the ground.
out vec3 v_uvAloft;
// How much it is a leaf, and how far it has faded.
out vec2 v_leafFade;
#if defined(SCATTER) && !defined(DEPTH)
// The land's sun and sky. Scatter's triangles are smaller than the light map's texels, so it reads that by the vertex.
out vec2 v_reach;
#endif
#ifdef MATERIAL
out vec4 v_tangent, v_shapeUvs, v_lightUvs;
#endif
#ifdef SURFACE_EFFECT
out vec3 v_local;
// The texel of the instance's values, and a half. Interpolating the values themselves could turn a 1 into 0.9999999.
out float v_valuesTexel;
#endif

void applyEffect(inout vec3 position, inout vec3 normal, vec2 uv, vec4 values) {
  EFFECT;
}

void main() {
  int copy = gl_VertexID / u_batch.w, index = gl_InstanceID * u_batch.z + copy;
  // The last GL instance may have copies to spare.
  gl_Position = vec4(2, 2, 2, 1);
  if (index >= u_batch.y) return;
  Instance instance = instanceAt(u_batch.x + index);

  vec3 position = a_position, normal = a_normal, scale = instance.scale;
  vec4 tangent = a_tangent;
#ifdef ENTITY
  if (u_posed) {
    morph(instance.pose, gl_VertexID - copy * u_batch.w, position, normal);
    skin(instance.pose, position, normal, tangent);
  }
#endif
#ifdef VERTEX_EFFECT
  applyEffect(position, normal, a_uv, tableTexel(u_instances, instance.valuesTexel));
#endif
  // A normal is divided by the scale. Multiplying by the other two axes' does that even where one is zero.
  vec3 signs = 2.0 * step(0.0, scale) - 1.0;
  v_normal = turned(instance.rotation, normalize(normal * signs * max(abs(scale.yzx * scale.zxy), 1e-18)));
  vec3 offset = turned(instance.rotation, position * scale);
  offset += movedBy(instance, offset, a_leafiness);
  gl_Position = project(instance.place + offset);
  v_leafFade = vec2(a_leafiness, instance.fade);
  v_colour = a_colour * vec4(instance.tint, 1);
  v_uvAloft = vec3(a_uv, instance.aloft + offset.y);
#if defined(SCATTER) && !defined(DEPTH)
  v_reach = lightAbove(v_position.xz, v_uvAloft.z);
#endif
#ifdef MATERIAL
  v_tangent = vec4(turned(instance.rotation, tangent.xyz * scale), tangent.w * signs.x * signs.y * signs.z);
  v_shapeUvs = a_shapeUvs;
  v_lightUvs = a_lightUvs;
#endif
#ifdef SURFACE_EFFECT
  v_local = position;
  v_valuesTexel = float(instance.valuesTexel) + 0.5;
#endif
}
