// glTF's metallic-roughness material.
struct Surface {
  vec3 colour;
  float alpha;
  vec3 normal, emissive;
  float metallic, roughness, occlusion;
};

#ifdef MATERIAL
in vec4 v_tangent, v_shapeUvs, v_lightUvs;

uniform sampler2D u_normalMap, u_metalRoughMap, u_occlusionMap, u_emissiveMap;
// In the order of those.
uniform bvec4 u_hasMaps;
// Metal, roughness, the normal map's scale and the occlusion's strength.
uniform vec4 u_factors;
uniform vec3 u_emissive;
uniform bool u_hasTangents, u_unlit;

// What a surface that is not metal mirrors, seen head on.
const float DIELECTRIC = 0.04;
// Smoother than this, the sun's highlight would be smaller than the sun.
const float LEAST_ROUGHNESS = 0.08;

// Without tangents, the frame comes from how the coordinates change across the pixel (Schüler, 2006).
vec3 mappedNormal(vec3 normal) {
  vec3 bump = (2.0 * texture(u_normalMap, v_shapeUvs.xy).xyz - 1.0) * vec3(u_factors.zz, 1);
  vec3 right = v_tangent.xyz, up = cross(normal, right) * v_tangent.w;
  if (!u_hasTangents) {
    vec3 dx = dFdx(v_position), dy = dFdy(v_position);
    vec2 uvDx = dFdx(v_shapeUvs.xy), uvDy = dFdy(v_shapeUvs.xy);
    float area = uvDx.x * uvDy.y - uvDx.y * uvDy.x;
    if (area == 0.0) return normal;
    right = (dx * uvDy.y - dy * uvDx.y) / area;
    up = (dx * uvDy.x - dy * uvDx.x) / area;
  }
  return normalize(bump.x * normalize(right) + bump.y * normalize(up) + bump.z * normal);
}

void readMaterial(inout Surface surface) {
  surface.metallic = u_factors.x;
  surface.roughness = u_factors.y;
  surface.emissive = u_emissive;
  if (u_hasMaps[0]) surface.normal = mappedNormal(surface.normal);
  if (u_hasMaps[1]) {
    vec4 texel = texture(u_metalRoughMap, v_shapeUvs.zw);
    surface.metallic *= texel.b;
    surface.roughness *= texel.g;
  }
  if (u_hasMaps[2]) surface.occlusion = mix(1.0, texture(u_occlusionMap, v_lightUvs.xy).r, u_factors.w);
  if (u_hasMaps[3]) surface.emissive *= toLinear(texture(u_emissiveMap, v_lightUvs.zw).rgb);
  if (!gl_FrontFacing) surface.normal = -surface.normal;
}

// What a surface gives back of one light: Lambert's term, and the GGX distribution with Hammon's visibility (2017) and
// Schlick's Fresnel term. Lights are measured by what white gives back, so pi cancels out.
vec3 reflected(Surface surface, vec3 toEye, vec3 toLight) {
  vec3 halfway = normalize(toEye + toLight), headOn = mix(vec3(DIELECTRIC), surface.colour, surface.metallic);
  float facing = saturate(dot(surface.normal, toLight)), seen = abs(dot(surface.normal, toEye));
  float spread = surface.roughness * surface.roughness, aligned = saturate(dot(surface.normal, halfway));
  float peak = spread / (1.0 + aligned * aligned * (spread * spread - 1.0));
  float visible = 0.5 / (mix(2.0 * facing * seen, facing + seen, spread) + 1e-4);
  vec3 fresnel = mix(headOn, vec3(1), pow(1.0 - saturate(dot(halfway, toEye)), 5.0));
  return facing * (surface.colour * (1.0 - surface.metallic) + fresnel * (peak * peak * visible));
}

// The sky and the ground as a surface mirrors them, by Karis's fit ("Physically Based Shading on Mobile", 2014).
vec3 mirrored(Surface surface, vec3 toEye) {
  vec3 ray = reflect(-toEye, surface.normal);
  float blur = surface.roughness * surface.roughness;
  vec3 sharp = mix(skylightOn(vec3(0, -1, 0)), skyColour(ray), smoothstep(-0.02 - blur, 0.02 + blur, ray.y));
  vec4 fit = surface.roughness * vec4(-1, -0.0275, -0.572, 0.022) + vec4(1, 0.0425, 1.04, -0.04);
  float grazing = min(fit.x * fit.x, exp2(-9.28 * saturate(dot(surface.normal, toEye)))) * fit.x + fit.y;
  vec2 scaleAndBias = vec2(-1.04, 1.04) * grazing + fit.zw;
  vec3 headOn = mix(vec3(DIELECTRIC), surface.colour, surface.metallic);
  return mix(sharp, skylightOn(ray), surface.roughness) * (headOn * scaleAndBias.x + scaleAndBias.y);
}

// `reach` is the share of sun and of sky that gets here.
vec3 shadeMaterial(Surface surface, vec2 reach) {
  // The film curve never quite reaches white.
  if (u_unlit) return untone(0.99 * sqrt(min(surface.colour, 1.0))) / u_exposure;
  surface.roughness = clamp(surface.roughness, LEAST_ROUGHNESS, 1.0);
  vec3 toEye = normalize(u_eye - v_position);
  vec3 around = surface.colour * (1.0 - surface.metallic) * skylightOn(surface.normal) + mirrored(surface, toEye);
  vec3 light = around * (reach.y * surface.occlusion) + reflected(surface, toEye, u_lightDirection) * u_direct * reach.x;
  for (ivec2 slots = lampsNear(v_position); slots.x < slots.y; slots.x++) {
    LampRay ray = lampRay(slots.x, v_position);
    light += reflected(surface, toEye, ray.toward) * ray.light;
  }
  return light;
}
#endif
