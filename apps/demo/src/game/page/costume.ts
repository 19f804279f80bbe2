import { del, get, set } from 'idb-keyval'
import type { World } from 'skerry/core'
import { readModel } from 'skerry/formats'
import { Animator, asCharacter, Mesh } from 'skerry/systems'
import { bytesByName, isModel, onDrop } from '../../files/drops.ts'
import { showError, showNotice } from '../../ui/notices.ts'
import { MODELS } from '../art/art.ts'
import { Hero } from '../rules/state.ts'

const KEY = 'three-beacons-hero'
/** Metres. */
const HEIGHT = 1.7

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
    if (kept) await costume.#wear(kept).catch(showError)
    onDrop((files) => costume.#take(files).catch(showError))
    return costume
  }

  putOn(): void {
    const world = this.#world
    const { model } = this
    const hero = world.single(Hero)
    if (world.get(hero, Mesh).model === model) return
    // The Gait finds the new model's clips by their names.
    world.remove(hero, Animator)
    world.set(hero, Mesh, model === MODELS.hero ? { model, stretch: [1, 1, 1] } : asCharacter(model, HEIGHT))
  }

  async #take(files: File[]): Promise<void> {
    const name = files.find(isModel)?.name
    if (!name) throw new Error(`${files[0].name} is not a model. Drop a .glb or a .gltf to make it the hero.`)
    const dropped = { name, resources: await bytesByName(files) }
    await this.#wear(dropped)
    await set(KEY, dropped)
  }

  async #wear({ name, resources }: Dropped): Promise<void> {
    this.model = await readModel(resources[name], { name, resources })
    this.putOn()
    const undo = (): Promise<void> => {
      this.model = MODELS.hero
      this.putOn()
      return del(KEY)
    }
    showNotice(`${name} is the hero.`, { seconds: 8, actions: { Undo: undo } })
  }
}
