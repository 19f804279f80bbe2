layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec4 a_colour;
layout(location = 3) in vec2 a_uv;
layout(location = 4) in vec4 a_tangent;
// For the normal and metal-roughness maps; then for the occlusion and emissive ones.
layout(location = 5) in vec4 a_shapeUvs;
layout(location = 6) in vec4 a_lightUvs;
layout(location = 9) in float a_leafiness;

// Five texels for each instance, as instances.ts has them.
uniform sampler2D u_instances;
// The first instance, how many there are, and the copies of the model in a GL instance.
uniform ivec3 u_batch;
// In one copy.
uniform int u_vertices;
SWITCH bool u_posed, u_isLitByPixel;

// At the centroid, or multisampling would carry them past the edges of small triangles.
centroid out vec4 v_colour;
centroid out vec3 v_normal;
// The texture's coordinates, and metres above the ground.
out vec3 v_uvAloft;
// How much it is a leaf, and how far it has faded.
out vec2 v_leafFade;
// The land's sun and sky. Scatter's triangles are smaller than the light map's texels, so it reads that by the vertex.
out vec2 v_reach;
#ifdef MATERIAL
out vec4 v_tangent, v_shapeUvs, v_lightUvs;
#endif
#ifdef SURFACE_EFFECT
out vec3 v_local;
// The texel of the instance's values, and a half. Interpolating the values themselves could turn a 1 into 0.9999999.
out float v_valuesTexel;
#endif

vec3 turned(vec4 rotation, vec3 vector) {
  return vector + 2.0 * cross(rotation.xyz, cross(rotation.xyz, vector) + rotation.w * vector);
}

void applyEffect(inout vec3 position, inout vec3 normal, vec2 uv, vec4 values) {
  EFFECT;
}

void main() {
  int copy = gl_VertexID / u_vertices, instance = gl_InstanceID * u_batch.z + copy;
  // The last GL instance may have copies to spare.
  gl_Position = vec4(2, 2, 2, 1);
  if (instance >= u_batch.y) return;
  int first = 5 * (u_batch.x + instance);
  vec4 place = tableTexel(u_instances, first), rotation = tableTexel(u_instances, first + 1);
  vec4 tint = tableTexel(u_instances, first + 2), scale = tableTexel(u_instances, first + 3);
  vec4 values = tableTexel(u_instances, first + 4);

  vec3 position = a_position, normal = a_normal;
  vec4 tangent = a_tangent;
  if (u_posed) {
    morph(int(scale.w), gl_VertexID - copy * u_vertices, position, normal);
    skin(int(scale.w), position, normal, tangent);
  }
  applyEffect(position, normal, a_uv, values);
  // A normal is divided by the scale. Multiplying by the other two axes' does that even where one is zero.
  vec3 signs = 2.0 * step(0.0, scale.xyz) - 1.0;
  v_normal = turned(rotation, normalize(normal * signs * max(abs(scale.yzx * scale.zxy), 1e-18)));
  bool isScatter = u_strewn.y > 0.0;
  if (isScatter) {
    place.xyz = fromCamera(place.xyz);
    scale.xyz *= thinnedScale(length(place.xyz), tint.a);
  }
  vec3 offset = turned(rotation, position * scale.xyz);
  if (u_strewn.z > 0.0) offset += swayOf(place.xyz, offset, tint.a, a_leafiness);
  v_leafFade = vec2(a_leafiness, isScatter ? values.x : 0.0);
  gl_Position = project(place.xyz + offset);
  v_colour = a_colour * vec4(tint.rgb, 1);
  v_uvAloft = vec3(a_uv, place.w + offset.y);
  v_reach = u_isLitByPixel || u_view == SHADOW_VIEW ? vec2(1) : lightAbove(v_position.xz, v_uvAloft.z);
#ifdef MATERIAL
  v_tangent = vec4(turned(rotation, tangent.xyz * scale.xyz), tangent.w * signs.x * signs.y * signs.z);
  v_shapeUvs = a_shapeUvs;
  v_lightUvs = a_lightUvs;
#endif
#ifdef SURFACE_EFFECT
  v_local = position;
  v_valuesTexel = float(first + 4) + 0.5;
#endif
}
