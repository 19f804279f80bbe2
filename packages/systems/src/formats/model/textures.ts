import type { Texture } from '@gltf-transform/core'
import { messageOf } from '@skerry/core/internal'
import { shared } from 'skerry/core'
import type { Picture } from '../../picture.ts'
import { OffThread } from '../off-thread.ts'
import { reading } from '../read/read.ts'
import { decodeTexture } from './decode-texture.ts'

/** Bytes. A smaller file, such as a palette, is decoded in less time than a worker takes to start. */
const WORTH_A_WORKER = 16_384

const decoder = /* @__PURE__ */ new OffThread({
  load: () => import('./texture.worker.ts?worker&inline'),
  run: decodeTexture,
  warning: 'The texture worker failed. Textures are now decoded on the main thread.',
})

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
    const picture = await reading(texture.getImage() ?? new Uint8Array(), name, async ({ bytes }) =>
      shared(await (bytes.length < WORTH_A_WORKER ? decodeTexture({ bytes }) : decoder.run({ bytes }))),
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
