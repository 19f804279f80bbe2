centroid in vec4 v_colour;
centroid in vec3 v_normal;
in vec3 v_uvAloft;
#ifdef SURFACE_EFFECT
in vec3 v_local;
flat in vec4 v_values;
#endif

uniform sampler2D u_texture;
uniform bool u_hasTexture, u_blends, u_keepsAlpha;
uniform float u_opacity, u_cutoff;

// What white gives back in the sun, which an emissive of 1 matches.
const float SUNLIT = 2.0;
// Smaller mipmaps average alpha down, and leaves would thin out. Each level gets this much back (Golus, 2017).
const float ALPHA_PER_LEVEL = 0.18;

void applyEffect(inout Surface surface, vec3 local, vec2 uv, vec4 values) {
  EFFECT;
}

float keptAlpha(vec2 uv) {
  vec2 texels = uv * vec2(textureSize(u_texture, 0)), dx = dFdx(texels), dy = dFdy(texels);
  return 1.0 + ALPHA_PER_LEVEL * 0.5 * log2(max(min(dot(dx, dx), dot(dy, dy)), 1.0));
}

void main() {
  vec2 uv = v_uvAloft.xy;
  vec3 normal = normalize(v_normal);
  Surface surface = Surface(v_colour.rgb, v_colour.a * u_opacity, normal, vec3(0), 0.0, 1.0, 1.0);
#if !defined(DEPTH) || defined(MASKED)
  if (u_hasTexture) {
    vec4 texel = texture(u_texture, uv);
    surface.colour *= toLinear(texel.rgb);
    surface.alpha *= texel.a;
  }
#endif
#ifdef MATERIAL
  readMaterial(surface);
  if (!gl_FrontFacing) normal = -normal;
#endif
#ifdef SURFACE_EFFECT
  applyEffect(surface, v_local, uv, v_values);
#endif
#ifdef MASKED
  if (!u_blends && surface.alpha * (u_keepsAlpha ? keptAlpha(uv) : 1.0) < u_cutoff) discard;
#endif

#ifndef DEPTH
  vec2 reach = lightAbove(v_position.xz, v_uvAloft.z);
#ifdef MATERIAL
  if (dot(surface.normal, u_lightDirection) > 0.0) reach.x *= sunlightPast(v_position, normal);
  vec3 light = shadeMaterial(surface, reach);
#else
  vec3 light = shade(surface.colour, surface.normal, reach * vec2(1, surface.occlusion), 0.0);
#endif
  finish(light + SUNLIT * surface.emissive);
  if (u_blends) o_colour.a = surface.alpha;
#endif
}
