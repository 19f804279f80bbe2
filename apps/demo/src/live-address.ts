import { Transform, type World } from 'skerry/core'
import { Renderer } from 'skerry/render'
import { Camera, first, Sky } from 'skerry/systems'
import { writeAddress, type AddressChanges } from './address.ts'
import { changesBetween, STROKES, workStateOf, type WorkState } from './storage/work-state.ts'

/** Milliseconds. Safari refuses to change the address much more often. */
const INTERVAL = 1000

const NO_WORLD: AddressChanges = {
  scene: undefined,
  heightmap: undefined,
  tiles: undefined,
  at: undefined,
  encoding: undefined,
  imagery: undefined,
  seed: undefined,
  noise: undefined,
  camera: undefined,
  time: undefined,
}

/** What a user calls the things that a component is part of. Any other belongs to a model. */
const PARTS: Record<string, string> = {
  Terrain: 'ground',
  TerrainMaterial: 'ground',
  Scatter: 'woods',
  Sea: 'sea',
  SeaMaterial: 'sea',
  Sky: 'sky',
  Camera: 'field of view',
}

/** Keeps the page's address up with the world, and knows what of the world it does not hold. */
export class LiveAddress {
  readonly #world: World
  /** The world that the address opens. Undefined for one that no address does, such as a file's. */
  #opens: Map<string, string> | undefined
  #lastView: AddressChanges

  constructor(world: World) {
    this.#world = world
    this.#lastView = this.#view()
    setInterval(() => this.#follow(), INTERVAL)
    // The user may be on the way to the address bar.
    addEventListener('blur', () => this.#follow())
  }

  /** For the world that the address has just opened. */
  adopt(): void {
    this.#opens = new Map(workStateOf(this.#world))
    this.#lastView = { ...this.#view(), quality: this.#lastView.quality }
  }

  /** For a world that has just been opened, and that these parameters open again. */
  set(parameters: AddressChanges): void {
    writeAddress({ ...NO_WORLD, ...parameters })
    this.adopt()
  }

  /** For a world that has just been opened from a file or a record. */
  clear(): void {
    writeAddress(NO_WORLD)
    this.#opens = undefined
  }

  /** For a change to these fields, which these parameters hold. */
  amend(parameters: AddressChanges, fields: string[]): void {
    if (!this.#opens) return
    writeAddress(parameters)
    const state = workStateOf(this.#world)
    for (const field of fields) this.#opens.set(field, state.get(field)!)
  }

  /** What someone who opens the address would not get, in a user's words. */
  leftOut(): string[] {
    return this.#opens ? partsChanged(this.#opens, workStateOf(this.#world)) : ['this world']
  }

  #view(): AddressChanges {
    const world = this.#world
    const { quality } = world.get(world.single(Renderer), Renderer)
    return {
      quality: quality === 'auto' ? undefined : quality,
      camera: cameraParameter(world),
      time: first(world, Sky)?.timeOfDay.toFixed(2),
    }
  }

  /** Writes only what has changed, so that the address of an untouched scene stays short. */
  #follow(): void {
    const view = this.#view()
    // Another world's camera and hour would be given to the island.
    const names = this.#opens ? (['quality', 'camera', 'time'] as const) : (['quality'] as const)
    const changed = names.filter((name) => view[name] !== this.#lastView[name])
    if (changed.length > 0) writeAddress(Object.fromEntries(changed.map((name) => [name, view[name]])))
    this.#lastView = view
  }
}

function partsChanged(before: WorkState, after: WorkState): string[] {
  const fields = changesBetween(before, after).filter((field) => field !== 'Sky.timeOfDay')
  const parts = fields.map((field) => (field === STROKES ? 'brush strokes' : (PARTS[field.split('.')[0]] ?? 'models')))
  return [...new Set(parts)]
}

function cameraParameter(world: World): string | undefined {
  const camera = world.query(Camera).at(0)
  if (camera === undefined) return undefined
  const { position, yaw, pitch } = world.get(camera, Transform)
  return [...position.map((metres) => metres.toFixed(2)), yaw.toFixed(3), pitch.toFixed(3)].map(Number).join()
}
