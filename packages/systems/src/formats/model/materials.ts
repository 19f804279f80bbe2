import type { Material as GltfMaterial, Texture, TextureInfo } from '@gltf-transform/core'
import type { EmissiveStrength, PBRSpecularGlossiness, Transform, Transmission } from '@gltf-transform/extensions'
import type { Vector3 } from 'skerry/core'
import type { MapName, Material, MaterialMap } from '../../meshes/material.ts'
import type { Picture } from '../../picture.ts'
import { convertMaps, solveMetallic } from './specular-glossiness.ts'
import { Textures } from './textures.ts'

type SlotName = MapName | 'colour'
type Slots = Record<SlotName, [Texture | null, TextureInfo | null]>
type Maps = Partial<Record<SlotName, MaterialMap>>

/** A glTF material, as what a part needs of it. */
export interface Look {
  material: Material
  colour: number[]
  doubleSided: boolean
  texture?: Picture
  /** Which coordinates each map is read by. */
  infos: Partial<Record<SlotName, TextureInfo>>
}

/** What the two material models give in their own ways. */
interface Surface {
  colour: number[]
  metallic: number
  roughness: number
  maps: Maps
  infos: Look['infos']
}

/** glTF's default is rough metal, which is dull in any light. Viewers show a model without materials as plain clay. */
const NO_MATERIAL: Look = { material: {}, colour: [1, 1, 1], doubleSided: false, infos: {} }
const WRAPS: Record<number, 'clamp' | 'mirror'> = { 33071: 'clamp', 33648: 'mirror' }
const NEAREST = 9728
/** The opacity of clear glass. Blending dims its reflections too, and at 0 it would vanish. */
const GLASS_OPACITY = 0.25

/** Reads each material once. */
export class Looks {
  readonly warnings: string[] = []
  readonly #looks = new Map<GltfMaterial, Look>()
  readonly #textures = new Textures(this.warnings)

  async of(source: GltfMaterial | null): Promise<Look> {
    if (source && !this.#looks.has(source)) this.#looks.set(source, await this.#read(source))
    return source ? this.#looks.get(source)! : NO_MATERIAL
  }

  async #read(source: GltfMaterial): Promise<Look> {
    const surface = await this.#surfaceOf(source)
    const { colour, metallic, roughness, infos } = surface
    const { colour: base, ...maps } = surface.maps
    const clearness = this.#clearnessOf(source, surface)
    const strength =
      source.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1
    // Without the map that says where it glows, nowhere is nearer the truth than everywhere.
    const isGlowLost = source.getEmissiveTexture() && !maps.emissive
    const material: Material = {
      name: source.getName(),
      metallic,
      roughness,
      emissive: source.getEmissiveFactor().map((light) => (isGlowLost ? 0 : light * strength)) as Vector3,
      unlit: source.getExtension('KHR_materials_unlit') !== null,
      alphaMode: clearness > 0 ? 'blend' : (source.getAlphaMode().toLowerCase() as Material['alphaMode']),
      alphaCutoff: source.getAlphaCutoff(),
      opacity: colour[3] * (1 - clearness * (1 - GLASS_OPACITY)),
      normalScale: source.getNormalScale(),
      occlusionStrength: source.getOcclusionStrength(),
      maps,
      sampling: base ? { wrap: base.wrap, pixelated: base.pixelated } : {},
    }
    const isOpaque = source.getAlphaMode() === 'OPAQUE'
    const texture = base && isOpaque ? this.#textures.withoutAlpha(base.picture) : base?.picture
    return { material, colour, texture, infos, doubleSided: source.getDoubleSided() }
  }

  async #surfaceOf(source: GltfMaterial): Promise<Surface> {
    const older = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness')
    const slots = slotsOf(source, older)
    const maps: Maps = {}
    const infos: Look['infos'] = {}
    for (const name of Object.keys(slots) as SlotName[]) {
      const [texture, info] = slots[name]
      const picture = texture && (await this.#textures.pictureOf(texture))
      if (!picture || !info) continue
      const wrap = [info.getWrapS(), info.getWrapT()].map((mode) => WRAPS[mode] ?? 'repeat')
      maps[name] = { picture, wrap, pixelated: info.getMagFilter() === NEAREST }
      infos[name] = info
    }
    // The same goes for the map that says where it is metal.
    const isMetalLost = slots.metalRough[0] !== null && !maps.metalRough
    if (older) return fromSpecularGlossiness(older, maps, infos, isMetalLost)
    const metallic = isMetalLost ? 0 : source.getMetallicFactor()
    return { colour: source.getBaseColorFactor(), metallic, roughness: source.getRoughnessFactor(), maps, infos }
  }

  /** The share of light that passes through it. */
  #clearnessOf(source: GltfMaterial, { metallic, maps }: Surface): number {
    const glass = source.getExtension<Transmission>('KHR_materials_transmission')
    if (!glass?.getTransmissionFactor()) return 0
    // Metal lets nothing through. With a map, which parts are metal is not known here.
    if (!glass.getTransmissionTexture()) return glass.getTransmissionFactor() * (maps.metalRough ? 1 : 1 - metallic)
    this.warnings.push(
      `The material "${source.getName()}" has a map of where it is glass, which is not read, so it is opaque. Give the glass a material of its own.`,
    )
    return 0
  }
}

/** A specular-glossiness map takes the slot of the map that it is turned into. */
function slotsOf(source: GltfMaterial, older: PBRSpecularGlossiness | null): Slots {
  return {
    colour: older
      ? [older.getDiffuseTexture(), older.getDiffuseTextureInfo()]
      : [source.getBaseColorTexture(), source.getBaseColorTextureInfo()],
    normal: [source.getNormalTexture(), source.getNormalTextureInfo()],
    metalRough: older
      ? [older.getSpecularGlossinessTexture(), older.getSpecularGlossinessTextureInfo()]
      : [source.getMetallicRoughnessTexture(), source.getMetallicRoughnessTextureInfo()],
    occlusion: [source.getOcclusionTexture(), source.getOcclusionTextureInfo()],
    emissive: [source.getEmissiveTexture(), source.getEmissiveTextureInfo()],
  }
}

function fromSpecularGlossiness(
  older: PBRSpecularGlossiness,
  maps: Maps,
  infos: Look['infos'],
  isSpecularLost: boolean,
): Surface {
  const diffuse = older.getDiffuseFactor()
  const specular = isSpecularLost ? [0, 0, 0] : older.getSpecularFactor()
  const glossiness = older.getGlossinessFactor()
  const colour = [...diffuse]
  const metallic = solveMetallic(diffuse, specular, colour)
  // Where nothing is metal, a diffuse map serves as it is.
  const needsMaps = maps.metalRough || (maps.colour && metallic > 0)
  if (!needsMaps) return { colour, metallic, roughness: 1 - glossiness, maps, infos }

  const converted = convertMaps({ diffuse, specular, glossiness }, maps.colour?.picture, maps.metalRough?.picture)
  const sampling = maps.colour ?? maps.metalRough
  const info = infos.colour ?? infos.metalRough
  return {
    colour: [1, 1, 1, diffuse[3]],
    metallic: 1,
    roughness: 1,
    maps: {
      ...maps,
      colour: { ...sampling, picture: converted.colour },
      metalRough: { ...sampling, picture: converted.metalRough },
    },
    infos: { ...infos, colour: info, metalRough: info },
  }
}

/** A map's coordinates, from the set that it names, with its KHR_texture_transform. */
export function uvsFor(info: TextureInfo, setOf: (index: number) => Float32Array): Float32Array {
  const transform = info.getExtension<Transform>('KHR_texture_transform')
  const uvs = setOf(transform?.getTexCoord() ?? info.getTexCoord())
  if (!transform) return uvs
  const [right, down] = transform.getOffset()
  const [wide, tall] = transform.getScale()
  const angle = transform.getRotation()
  const moved = new Float32Array(uvs.length)
  for (let at = 0; at < uvs.length; at += 2) {
    const u = uvs[at] * wide
    const v = uvs[at + 1] * tall
    moved[at] = right + u * Math.cos(angle) + v * Math.sin(angle)
    moved[at + 1] = down - u * Math.sin(angle) + v * Math.cos(angle)
  }
  return moved
}
