// A road that has its heights, and what it does to the ground round it.
import { mix, smoothstep, type Entity, type World } from 'skerry/core'
import type { Rectangle } from '../terrain/shapes.ts'
import { bankHeight, betweenBanks } from './banks.ts'
import type { Station } from './centre-line.ts'
import { buildDeck } from './deck.ts'
import { distanceAt, rectangleRound, shareAlong } from './points.ts'
import type { LaidShape } from './shape.ts'
import { SquareIndex } from './square-index.ts'

export interface RoadDesign {
  readonly layer: number | undefined
  readonly scatter: number
  /** Metres beyond its edge that are level, and beyond those, to which its banks reach. */
  readonly shoulder: number
  readonly falloff: number
  readonly hasDeck: boolean
}

/** Metres beyond its edge that are kept clear, so that no trunk or boulder reaches in. */
const VERGE = 1.5
/** Metres below a bridge's road that the ground stays, so that no grass shows through. */
const DECK_CLEARANCE = 0.6
/** Metres. */
const SQUARE = 16

export class LaidRoad implements LaidShape {
  readonly layer: number | undefined
  readonly scatter: number
  readonly stations: readonly Station[]
  readonly heights: readonly number[]
  readonly #design: RoadDesign
  /** Each piece by the station at its start. */
  readonly #pieces = new SquareIndex<number>(SQUARE)

  constructor(design: RoadDesign, stations: readonly Station[], heights: readonly number[]) {
    this.layer = design.layer
    this.scatter = design.scatter
    this.stations = stations
    this.heights = heights
    this.#design = design
    for (let at = 0; at + 1 < stations.length; at++) this.#pieces.add(at, reachOf(design, stations.slice(at, at + 2)))
  }

  /** The ground is held between the banks that rise and those that fall from every piece. So hairpins need no special care. */
  heightAt(x: number, z: number, height: number): number {
    const { stations, heights } = this
    const { shoulder, falloff } = this.#design
    let highest = Infinity
    let lowest = -Infinity
    let toLand = Infinity
    let toBridge = Infinity
    let underDeck = Infinity
    for (const at of this.#pieces.at(x, z)) {
      const from = stations[at]
      const to = stations[at + 1]
      const share = shareAlong(from, to, x, z)
      const distance = distanceAt(from, to, share, x, z)
      const outside = distance - mix(from.halfWidth, to.halfWidth, share) - shoulder
      if (outside >= falloff) continue
      const own = mix(heights[at], heights[at + 1], share)
      const bank = bankHeight(outside, falloff)
      if (from.bridge) {
        if (distance < toBridge) underDeck = own + bank
        toBridge = Math.min(toBridge, distance)
        continue
      }
      highest = Math.min(highest, own + bank)
      lowest = Math.max(lowest, own - bank)
      toLand = Math.min(toLand, distance)
    }
    const banked = toLand === Infinity ? height : betweenBanks(height, lowest, highest)
    if (toLand <= toBridge) return banked
    // The banks end in an abutment. Past that, only ground that would come up through the deck is cut.
    const ontoBridge = Math.sqrt(toLand * toLand - toBridge * toBridge)
    const left =
      ontoBridge >= 2 * shoulder ? height : mix(banked, height, smoothstep(shoulder, 2 * shoulder, ontoBridge))
    return Math.min(left, underDeck - DECK_CLEARANCE * smoothstep(0, shoulder, ontoBridge))
  }

  isLevelAt(x: number, z: number): boolean {
    return this.insideSurface(x, z) >= -this.#design.shoulder
  }

  insideSurface(x: number, z: number): number {
    return this.#inside(x, z, false)
  }

  insideClearing(x: number, z: number): number {
    return this.#inside(x, z, true) + VERGE
  }

  changesSince(before: LaidShape): Rectangle[] | undefined {
    if (!(before instanceof LaidRoad) || !isSameDesign(this.#design, before.#design)) return undefined
    const most = Math.min(this.stations.length, before.stations.length)
    let sameAtStart = 0
    while (sameAtStart < most && this.#agrees(before, sameAtStart)) sameAtStart++
    let sameAtEnd = 0
    while (sameAtStart + sameAtEnd < most && this.#agrees(before, -1 - sameAtEnd)) sameAtEnd++
    return [this, before].flatMap(({ stations }) => {
      const changed = stations.slice(Math.max(0, sameAtStart - 1), stations.length - sameAtEnd + 1)
      return changed.length < 2 ? [] : footprintsOf(this.#design, changed)
    })
  }

  build(world: World, entity: Entity): void {
    buildDeck(world, entity, this.#design.hasDeck ? this : undefined)
  }

  /** A negative place counts from the end. */
  #agrees(other: LaidRoad, at: number): boolean {
    const one = this.stations.at(at)!
    const { x, z, halfWidth, bridge } = other.stations.at(at)!
    const isSamePlace = one.x === x && one.z === z && this.heights.at(at) === other.heights.at(at)
    return isSamePlace && one.halfWidth === halfWidth && one.bridge === bridge
  }

  #inside(x: number, z: number, countsBridges: boolean): number {
    let inside = -Infinity
    for (const at of this.#pieces.at(x, z)) {
      const from = this.stations[at]
      const to = this.stations[at + 1]
      if (from.bridge && !countsBridges) continue
      const share = shareAlong(from, to, x, z)
      inside = Math.max(inside, mix(from.halfWidth, to.halfWidth, share) - distanceAt(from, to, share, x, z))
    }
    return inside
  }
}

/** Pieces in each of a road's footprints. */
const FOOTPRINT_PIECES = 24

export function footprintsOf(design: RoadDesign, stations: readonly Station[]): Rectangle[] {
  const footprints: Rectangle[] = []
  for (let at = 0; at + 1 < stations.length; at += FOOTPRINT_PIECES)
    footprints.push(reachOf(design, stations.slice(at, at + FOOTPRINT_PIECES + 1)))
  return footprints
}

function reachOf({ shoulder, falloff }: RoadDesign, stations: readonly Station[]): Rectangle {
  return rectangleRound(stations, Math.max(...stations.map(({ halfWidth }) => halfWidth)) + shoulder + falloff)
}

function isSameDesign(one: RoadDesign, other: RoadDesign): boolean {
  return one.layer === other.layer && one.scatter === other.scatter && one.falloff === other.falloff
}
