import { squareKey } from '../lattice.ts'
import { addTo } from '../lists.ts'
import type { Rectangle } from '../terrain/shapes.ts'

const NOTHING: readonly never[] = []

/** Lists things by the squares of the map that they reach into, in the order in which they were added. */
export class SquareIndex<Item> {
  readonly #side: number
  readonly #squares = new Map<number, Item[]>()

  /** `side` is in metres. */
  constructor(side: number) {
    this.#side = side
  }

  /** An item that has several rectangles is listed once in a square, if they are added one after another. */
  add(item: Item, rectangle: Rectangle): void {
    for (const key of this.#keysOver(rectangle))
      if (this.#squares.get(key)?.at(-1) !== item) addTo(this.#squares, key, item)
  }

  at(x: number, z: number): readonly Item[] {
    return this.#squares.get(squareKey(Math.floor(x / this.#side), Math.floor(z / this.#side))) ?? NOTHING
  }

  /** An item is there once for each of its squares. */
  within(rectangle: Rectangle): Item[] {
    return this.#keysOver(rectangle).flatMap((key) => this.#squares.get(key) ?? [])
  }

  #keysOver([west, north, east, south]: Rectangle): number[] {
    const side = this.#side
    const keys: number[] = []
    for (let z = Math.floor(north / side); z * side <= south; z++)
      for (let x = Math.floor(west / side); x * side <= east; x++) keys.push(squareKey(x, z))
    return keys
  }
}
