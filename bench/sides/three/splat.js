// A Phong material that blends four textured and bumped surfaces, with triplanar rock: 12 reads and no branches.
import { createNoise2D } from 'simplex-noise'
import { createRandom } from 'skerry/core'
import * as THREE from 'three'
import { repeatingTexture } from './stage.js'

const TEXELS = 512
const COLOURS = { sand: [190, 170, 125], grass: [85, 115, 50], rock: [120, 115, 108], snow: [235, 238, 242] }

/** A user loads these from files, so they are made before any clock starts. */
const PICTURES = Object.entries(COLOURS).flatMap(([name, colour], seed) => {
  const noise = createNoise2D(createRandom(seed).next)
  const [albedo, normals] = [0, 1].map(() => new Uint8Array(TEXELS * TEXELS * 4).fill(255))
  for (let index = 0; index < TEXELS * TEXELS; index++) {
    const at = (shift, scale) => noise((index % TEXELS) / scale + shift, Math.floor(index / TEXELS) / scale)
    const tone = 0.85 + 0.08 * at(0, 32) + 0.07 * at(0, 3)
    for (let channel = 0; channel < 3; channel++) albedo[4 * index + channel] = colour[channel] * tone
    for (let axis = 0; axis < 2; axis++) normals[4 * index + axis] = 128 + 40 * at(50 + 50 * axis, 8)
  }
  return [
    [`${name}Colour`, albedo],
    [`${name}Bump`, normals],
  ]
})

const BLEND = `
  vec3 facing = normalize(vGroundNormal), planes = pow(abs(facing), vec3(4));
  planes /= planes.x + planes.y + planes.z;
  vec3 uv = vGround / 8.0;
  float level = smoothstep(0.72, 0.84, facing.y), inland = smoothstep(2.0, 6.0, vGround.y);
  float high = smoothstep(230.0, 270.0, vGround.y);
  vec4 shares = vec4(vec3(1.0 - inland, inland * (1.0 - high), high) * level, 1.0 - level);
  #define TRIPLANAR(map) (planes.x * texture(map, uv.zy) + planes.y * texture(map, uv.xz) + planes.z * texture(map, uv.xy))
  #define BLENDED(sand, grass, snow, rock) mat4(texture(sand, uv.xz), texture(grass, uv.xz), texture(snow, uv.xz), TRIPLANAR(rock)) * shares
  diffuseColor.rgb = (BLENDED(sandColour, grassColour, snowColour, rockColour)).rgb;
  vec2 bump = (BLENDED(sandBump, grassBump, snowBump, rockBump)).xy * 2.0 - 1.0;`
const BUMP = 'normal = normalize(mat3(viewMatrix) * (facing + vec3(bump.x, 0, bump.y)));'
const VARYINGS = 'varying vec3 vGround, vGroundNormal;\n'

export function splatMaterial() {
  const material = new THREE.MeshPhongMaterial({ shininess: 20, specular: 0x080808 })
  material.onBeforeCompile = (shader) => {
    for (const [name, rgba] of PICTURES) {
      const colorSpace = name.endsWith('Colour') ? THREE.SRGBColorSpace : THREE.NoColorSpace
      shader.uniforms[name] = { value: Object.assign(repeatingTexture(rgba, TEXELS), { colorSpace }) }
    }
    shader.vertexShader =
      VARYINGS + shader.vertexShader.replace('#include <fog_vertex>', '$&\nvGround = position; vGroundNormal = normal;')
    shader.fragmentShader =
      `${VARYINGS}uniform sampler2D ${PICTURES.map(([name]) => name).join(', ')};\n` +
      shader.fragmentShader.replace('#include <map_fragment>', BLEND).replace('#include <normal_fragment_maps>', BUMP)
  }
  return material
}
