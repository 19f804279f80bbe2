import { del, get, set } from 'idb-keyval'
import type { World } from 'skerry/core'
import { readModel } from 'skerry/formats'
import { bytesByName, isModel, onDrop } from '../../files/drops.ts'
import { showError, showNotice } from '../../ui/notices.ts'
import { MODELS } from '../art/art.ts'
import { dressHero } from '../rules/dress.ts'

const KEY = 'three-beacons-hero'

interface Dropped {
  name: string
  resources: Record<string, Uint8Array>
}

/** The hero's model: the game's own, or one that the player has dropped on the page, which the browser keeps. */
export class Costume {
  model = MODELS.hero
  readonly #world: World

  private constructor(world: World) {
    this.#world = world
  }

  static async open(world: World): Promise<Costume> {
    const costume = new Costume(world)
    const kept = await get<Dropped>(KEY).catch(() => undefined)
    if (kept) await costume.#wear(kept).then(() => costume.#announce(kept), showError)
    onDrop((files) => costume.#take(files).catch(showError))
    return costume
  }

  static forget(): Promise<void> {
    return del(KEY)
  }

  putOn(): void {
    dressHero(this.#world, this.model)
  }

  async #take(files: File[]): Promise<void> {
    const name = files.find(isModel)?.name
    if (!name) throw new Error(`${files[0].name} is not a model. Drop a .glb or a .gltf to make it the hero.`)
    const dropped = { name, resources: await bytesByName(files) }
    await this.#wear(dropped)
    await set(KEY, dropped).catch((cause) => {
      throw new Error(`${name} is the hero only until a reload: this browser's storage is full or blocked.`, { cause })
    })
    this.#announce(dropped)
  }

  async #wear({ name, resources }: Dropped): Promise<void> {
    this.model = await readModel(resources[name], { name, resources })
    this.putOn()
  }

  #announce({ name }: Dropped): void {
    showNotice(`${name} is the hero.`, { seconds: 8, actions: { Undo: () => this.#takeOff().catch(showError) } })
  }

  async #takeOff(): Promise<void> {
    await Costume.forget()
    this.model = MODELS.hero
    this.putOn()
  }
}
