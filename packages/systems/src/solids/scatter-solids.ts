import { expectValid } from '@skerry/core/internal'
import { defineResource, type Entity, type World } from 'skerry/core'
import { squareKey } from '../lattice.ts'
import { sameItems } from '../lists.ts'
import { Scatter, scatteredIn, scatterInputs, scatterShapes, type Scattered } from '../scatter/scatter.ts'
import { EVERYWHERE, grow, overlaps, type Area } from '../terrain/area.ts'
import type { Ground } from '../terrain/ground.ts'
import { groundOf } from '../terrain/terrain.ts'
import { bulkOf, type Bulk } from './bulk.ts'
import { groupsOf, type Groups } from './layers.ts'
import { Solid } from './solid.ts'

/** Metres along the side of the squares in which things are looked up, and the most squares that are kept. */
const CELL = 16
const MOST_CELLS = 8192
/** Squares that one search may cover: 4 km each way, which takes some seconds. */
const MOST_SEARCHED = 256 ** 2
/** Samples round a change within which a thing's slope and surface may change too. */
const EDIT_MARGIN = 2

interface Cell {
  solids: Solid[]
  /** The ground that it stands on. */
  area: Area
}

const KnownScatter = defineResource('KnownScatter', () => new Map<Entity, SolidScatter>(), { transient: true })

/** Every Scatter that is solid, in query order. */
export function solidScatters(world: World): SolidScatter[] {
  const known = world.resource(KnownScatter)
  const ground = groundOf(world)
  const { solid, models } = world.store(Scatter)
  const entities: Entity[] = []
  for (const entity of world.query(Scatter))
    if (ground && solid[entity] && models[entity].length > 0) entities.push(entity)
  for (const [entity, scatter] of known)
    if (!entities.includes(entity) || !scatter.isFor(ground!)) {
      scatter.forget(EVERYWHERE)
      known.delete(entity)
    }
  return entities.map((entity) => {
    if (!known.has(entity)) known.set(entity, new SolidScatter(world, entity, ground!))
    const scatter = known.get(entity)!
    scatter.forgetChanged()
    return scatter
  })
}

/** One Scatter's things as solids. Each square of them is worked out when it is first asked for. */
export class SolidScatter {
  readonly #world: World
  readonly #entity: Entity
  readonly #ground: Ground
  readonly #inputs: unknown[]
  readonly #groups: Groups
  readonly #changes: () => readonly Area[]
  readonly #bulks: Bulk[]
  /** Metres on the level from a thing's place to its furthest corner, at most. */
  readonly #reach: number
  /** The map's west, north, east and south. */
  readonly #limits: number[]
  readonly #cells = new Map<number, Cell>()

  constructor(world: World, entity: Entity, ground: Ground) {
    expectValid(world, entity, Scatter)
    this.#world = world
    this.#entity = entity
    this.#ground = ground
    this.#inputs = scatterInputs(world, entity)
    this.#groups = groupsOf(world, entity)
    this.#limits = ground.clip([-Infinity, -Infinity, Infinity, Infinity])
    this.#changes = ground.watch()
    this.#bulks = scatterShapes(world, entity).map(([model]) => bulkOf(model))
    this.#reach = Math.max(...world.store(Scatter).scale[entity]) * Math.max(...this.#bulks.map(({ reach }) => reach))
  }

  isFor(ground: Ground): boolean {
    if (ground !== this.#ground || this.#cells.size > MOST_CELLS) return false
    if (groupsOf(this.#world, this.#entity) !== this.#groups) return false
    return sameItems(scatterInputs(this.#world, this.#entity), this.#inputs)
  }

  /** Drops the squares whose ground has changed. */
  forgetChanged(): void {
    for (const area of this.#changes()) this.forget(grow(area, EDIT_MARGIN))
  }

  forget(area: Area): void {
    for (const [key, cell] of this.#cells)
      if (overlaps(cell.area, area) && this.#cells.delete(key)) for (const solid of cell.solids) solid.version++
  }

  /** Adds to a list the things that meet a box. */
  collect(box: readonly number[], found: Solid[], accepts?: (solid: Solid) => boolean): void {
    const reach = this.#reach
    const limits = this.#limits
    const west = Math.max(box[0] - reach, limits[0])
    const north = Math.max(box[2] - reach, limits[1])
    const east = Math.min(box[3] + reach, limits[2])
    const south = Math.min(box[5] + reach, limits[3])
    if (!(west <= east && north <= south)) return
    if (!(((east - west) / CELL + 1) * ((south - north) / CELL + 1) <= MOST_SEARCHED))
      throw new Error(
        `A search for solid things covers ${Math.round(east - west)} m, and the most is 4,000. Search less, or lower Scatter.scale of entity ${this.#entity}.`,
      )
    for (let row = Math.floor(north / CELL); row * CELL <= south; row++)
      for (let column = Math.floor(west / CELL); column * CELL <= east; column++) {
        if (this.#ground.held && !this.#isHeld(column, row)) continue
        for (const solid of this.#cell(column, row))
          if (solid.meets(box) && (accepts?.(solid) ?? true)) found.push(solid)
      }
  }

  /** What stands on a stream is known only where that is held. */
  #isHeld(column: number, row: number): boolean {
    const ground = this.#ground
    const covers = (x: number, z: number): boolean => ground.covers(ground.columnAt(x * CELL), ground.rowAt(z * CELL))
    return covers(column, row) && covers(column + 1, row) && covers(column, row + 1) && covers(column + 1, row + 1)
  }

  #cell(column: number, row: number): Solid[] {
    const key = squareKey(column, row)
    if (!this.#cells.has(key)) this.#cells.set(key, this.#fill(column * CELL, row * CELL))
    return this.#cells.get(key)!.solids
  }

  #fill(west: number, north: number): Cell {
    const ground = this.#ground
    const east = west + CELL
    const south = north + CELL
    const things = scatteredIn(this.#world, this.#entity, [west, north], [east, south])
    return {
      solids: things.map((thing) => this.#solidOf(thing)),
      area: {
        left: ground.columnAt(west),
        top: ground.rowAt(north),
        right: ground.columnAt(east),
        bottom: ground.rowAt(south),
      },
    }
  }

  #solidOf(thing: Scattered): Solid {
    const { half, middle } = this.#bulks[(thing.variant ?? -1) + 1]
    const solid = new Solid(this.#entity)
    solid.scattered = thing
    solid.groups = this.#groups
    solid.radius = thing.scale * Math.min(...half)
    for (let axis = 0; axis < 3; axis++) solid.half[axis] = thing.scale * half[axis] - solid.radius
    return solid.place({ position: thing.position, yaw: thing.yaw, pitch: 0, roll: 0, scale: thing.scale }, middle)
  }
}
