centroid in vec4 v_colour;
centroid in vec3 v_normal;
in vec3 v_uvAloft;
in vec2 v_leafFade;
#if defined(SCATTER) && !defined(DEPTH)
in vec2 v_reach;
#endif
#ifdef BAKE
layout(location = 1) out vec4 o_shape;
#endif
#ifdef SURFACE_EFFECT
in vec3 v_local;
in float v_valuesTexel;
uniform sampler2D u_instances;
#endif

uniform sampler2D u_texture;
uniform bool u_hasTexture, u_hasMaterial;
uniform float u_opacity, u_cutoff;

// What white gives back in the sun, which an emissive of 1 matches.
const float SUNLIT = 2.0;
const float ALPHA_PER_LEVEL = 0.1;
// Leaves are read this many levels sharper, which keeps their outlines.
const float LEAF_BIAS = -0.8;

// Smaller mipmaps average alpha down, and leaves would thin out. Each level gets some back (Golus, 2017).
float keptAlpha(vec2 uv) {
  vec2 texels = uv * vec2(textureSize(u_texture, 0));
  vec2 dx = dFdx(texels), dy = dFdy(texels);
  return 1.0 + ALPHA_PER_LEVEL * 0.5 * log2(max(min(dot(dx, dx), dot(dy, dy)), 1.0));
}

void applyEffect(inout Surface surface, vec3 local, vec2 uv, vec4 values) {
  EFFECT;
}

void main() {
  vec2 uv = v_uvAloft.xy;
  vec3 normal = normalize(v_normal);
  Surface surface = Surface(v_colour.rgb, v_colour.a * u_opacity, normal, vec3(0), 0.0, 1.0, 1.0);
#if !defined(DEPTH) || defined(MASKED)
  if (u_hasTexture) {
    vec4 texel = texture(u_texture, uv, v_leafFade.x > 0.0 ? LEAF_BIAS : 0.0);
    surface.colour *= toLinear(texel.rgb);
    surface.alpha *= texel.a;
  }
#endif
#ifdef MATERIAL
  readMaterial(surface);
  if (!gl_FrontFacing) normal = -normal;
#endif
#ifdef SURFACE_EFFECT
  applyEffect(surface, v_local, uv, tableTexel(u_instances, int(v_valuesTexel)));
#endif
#ifdef MASKED
#ifdef ENTITY
  // A Mesh's material is cut just where its file says.
  if (surface.alpha * (u_hasMaterial ? 1.0 : keptAlpha(uv)) < u_cutoff) discard;
#else
  if (surface.alpha * keptAlpha(uv) < u_cutoff || isFadedOut(v_leafFade.y)) discard;
#endif
#endif

#ifdef BAKE
  o_colour = vec4(sqrt(surface.colour), 1);
  o_shape = vec4(0.5 + (u_hasMaterial && !gl_FrontFacing ? -0.5 : 0.5) * normal, v_leafFade.x);
#elif !defined(DEPTH)
#ifdef SCATTER
  vec2 reach = v_reach;
#else
  vec2 reach = lightAbove(v_position.xz, v_uvAloft.z);
#endif
  float leafiness = v_leafFade.x;
#if defined(SCATTER) && defined(MASKED)
  const bool IS_SOFT = false;
#else
  const bool IS_SOFT = true;
#endif
  bool facesSun = leafiness > 0.0 || dot(surface.normal, u_lightDirection) > 0.0;
  if (reach.x > 0.0 && facesSun) reach.x *= sunlightPast(v_position, normal, IS_SOFT, pixelNoise());
#ifdef MATERIAL
  vec3 light = shadeMaterial(surface, reach);
#else
  vec3 light = lit(surface.colour, surface.normal, reach * vec2(1, surface.occlusion), 0.0, v_position);
  light += surface.colour * lamplightOn(v_position, surface.normal);
#endif
  if (leafiness > 0.0) light += throughLeaf(surface.colour, v_position) * leafiness * reach.x;
#ifdef TRANSPARENT
  finish(light + SUNLIT * surface.emissive, surface.alpha);
#else
  finish(light + SUNLIT * surface.emissive);
#endif
#endif
}
