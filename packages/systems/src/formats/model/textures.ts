import type { Texture } from '@gltf-transform/core'
import { messageOf } from '@skerry/core/internal'
import { shared } from 'skerry/core'
import type { Picture } from '../../picture.ts'
import { reading } from '../read/read.ts'
import { decodeOffThread } from './read-picture.ts'

/** Decodes each of a model's images once. */
export class Textures {
  readonly #warnings: string[]
  readonly #pictures = new Map<Texture, Picture | undefined>()
  readonly #opaque = new Map<Picture, Picture>()

  constructor(warnings: string[]) {
    this.#warnings = warnings
  }

  /** Undefined, with a warning, if it cannot be read. */
  async pictureOf(texture: Texture): Promise<Picture | undefined> {
    if (this.#pictures.has(texture)) return this.#pictures.get(texture)
    const name = `the texture ${texture.getURI() || texture.getName() || this.#pictures.size}`
    const picture = await reading(texture.getImage() ?? new Uint8Array(), name, ({ bytes }) =>
      decodeOffThread({ bytes, name: '', isExact: false }),
    ).catch((error) => {
      this.#warnings.push(`${messageOf(error)} Its surfaces are plain.`)
      return undefined
    })
    this.#pictures.set(texture, picture)
    return picture
  }

  /** A copy, since a masked material may use the same image. */
  withoutAlpha(picture: Picture): Picture {
    if (!this.#opaque.has(picture)) this.#opaque.set(picture, madeOpaque(picture))
    return this.#opaque.get(picture)!
  }
}

function madeOpaque(picture: Picture): Picture {
  const { width, height, data } = picture
  if (data.length !== 4 * width * height) return picture
  let at = 3
  while (at < data.length && data[at] === 255) at += 4
  if (at >= data.length) return picture
  const solid = data.slice()
  for (; at < solid.length; at += 4) solid[at] = 255
  return shared({ width, height, data: solid })
}
