import type { Material as GltfMaterial, Texture, TextureInfo } from '@gltf-transform/core'
import type { EmissiveStrength, PBRSpecularGlossiness, Transform } from '@gltf-transform/extensions'
import { messageOf } from '@skerry/core/internal'
import { shared, type Vector3 } from 'skerry/core'
import type { MapName, Material, MaterialMap } from '../../meshes/material.ts'
import type { Picture } from '../../picture.ts'
import { readPicture } from '../read/read.ts'

/** A glTF material, as what a part needs of it. */
export interface Look {
  material: Material
  colour: number[]
  doubleSided: boolean
  texture?: Picture
  /** Which coordinates each map is read by. */
  infos: Partial<Record<MapName | 'colour', TextureInfo>>
}

/** glTF's default is rough metal, which is dull in any light. Viewers show a model without materials as plain clay. */
const NO_MATERIAL: Look = { material: {}, colour: [1, 1, 1], doubleSided: false, infos: {} }
const WRAPS: Record<number, 'clamp' | 'mirror'> = { 33071: 'clamp', 33648: 'mirror' }
const NEAREST = 9728

/** Reads each material and each image once. */
export class Looks {
  readonly warnings: string[] = []
  readonly #looks = new Map<GltfMaterial, Look>()
  readonly #pictures = new Map<Texture, Picture | undefined>()
  readonly #opaque = new Map<Picture, Picture>()

  async of(source: GltfMaterial | null): Promise<Look> {
    if (source && !this.#looks.has(source)) this.#looks.set(source, await this.#read(source))
    return source ? this.#looks.get(source)! : NO_MATERIAL
  }

  async #read(source: GltfMaterial): Promise<Look> {
    const older = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness')
    const slots = {
      colour: older
        ? [older.getDiffuseTexture(), older.getDiffuseTextureInfo()]
        : [source.getBaseColorTexture(), source.getBaseColorTextureInfo()],
      normal: [source.getNormalTexture(), source.getNormalTextureInfo()],
      metalRough: [source.getMetallicRoughnessTexture(), source.getMetallicRoughnessTextureInfo()],
      occlusion: [source.getOcclusionTexture(), source.getOcclusionTextureInfo()],
      emissive: [source.getEmissiveTexture(), source.getEmissiveTextureInfo()],
    } as Record<MapName | 'colour', [Texture | null, TextureInfo]>
    const infos: Look['infos'] = {}
    const all: Partial<Record<MapName | 'colour', MaterialMap>> = {}
    for (const name of Object.keys(slots) as (keyof typeof slots)[]) {
      const [texture, info] = slots[name]
      const picture = texture && (await this.#picture(texture))
      if (!picture) continue
      const wrap = [info.getWrapS(), info.getWrapT()].map((mode) => WRAPS[mode] ?? 'repeat')
      all[name] = { picture, wrap, pixelated: info.getMagFilter() === NEAREST }
      infos[name] = info
    }

    const { colour: base, ...maps } = all
    const picture = base?.picture
    const sampling = base ? { wrap: base.wrap, pixelated: base.pixelated } : {}
    const colour = older?.getDiffuseFactor() ?? source.getBaseColorFactor()
    const strength =
      source.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1
    // Without the map that says where it glows, or where it is metal, nowhere is nearer the truth than everywhere.
    const isLost = (name: MapName): boolean => !!slots[name][0] && !maps[name]
    const material: Material = {
      metallic: older || isLost('metalRough') ? 0 : source.getMetallicFactor(),
      roughness: older ? 1 - 0.5 * older.getGlossinessFactor() : source.getRoughnessFactor(),
      emissive: source.getEmissiveFactor().map((light) => (isLost('emissive') ? 0 : light * strength)) as Vector3,
      unlit: source.getExtension('KHR_materials_unlit') !== null,
      alphaMode: source.getAlphaMode().toLowerCase() as Material['alphaMode'],
      alphaCutoff: source.getAlphaCutoff(),
      opacity: colour[3],
      normalScale: source.getNormalScale(),
      occlusionStrength: source.getOcclusionStrength(),
      maps,
      sampling,
    }
    const texture = picture && material.alphaMode === 'opaque' ? this.#withoutAlpha(picture) : picture
    return { material, colour, texture, infos, doubleSided: source.getDoubleSided() }
  }

  async #picture(texture: Texture): Promise<Picture | undefined> {
    if (this.#pictures.has(texture)) return this.#pictures.get(texture)
    const name = `the texture ${texture.getURI() || texture.getName() || this.#pictures.size}`
    const picture = await readPicture(texture.getImage() ?? new Uint8Array(), { name }).catch((error) => {
      this.warnings.push(`${messageOf(error)} Its surfaces are plain.`)
      return undefined
    })
    this.#pictures.set(texture, picture)
    return picture
  }

  /** A copy, since a masked material may use the same image. */
  #withoutAlpha(picture: Picture): Picture {
    const { width, height, data } = picture
    const isAlpha = (index: number): boolean => data.length === 4 * width * height && index % 4 === 3
    if (!this.#opaque.has(picture)) {
      const hasHoles = data.some((value, index) => value < 255 && isAlpha(index))
      const solid = hasHoles
        ? shared({ width, height, data: data.map((value, index) => (isAlpha(index) ? 255 : value)) })
        : picture
      this.#opaque.set(picture, solid)
    }
    return this.#opaque.get(picture)!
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
    const [u, v] = [uvs[at] * wide, uvs[at + 1] * tall]
    moved[at] = right + u * Math.cos(angle) + v * Math.sin(angle)
    moved[at + 1] = down - u * Math.sin(angle) + v * Math.cos(angle)
  }
  return moved
}
