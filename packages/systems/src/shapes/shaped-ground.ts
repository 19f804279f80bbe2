// Keeps a ground's shapes in step with their components. All that it holds can be worked out again, so none of it is saved.
import { expectValid } from '@skerry/core/internal'
import { any, Transform, type Component, type Entity, type World } from 'skerry/core'
import { bilinear, levelLength } from '../lattice.ts'
import { addTo, sameItems } from '../lists.ts'
import { gridOf, type Area } from '../terrain/area.ts'
import type { Ground } from '../terrain/ground.ts'
import type { GroundShapes, Rectangle } from '../terrain/shapes.ts'
import { shaping } from '../terrain/terrain.ts'
import { bakeShapes } from './bake.ts'
import { Deck, removeDeck } from './deck.ts'
import { rectanglesMeet } from './points.ts'
import { revisionOf } from './revision.ts'
import type { Beneath, LaidShape, Plan, ShapeKind } from './shape.ts'
import { SquareIndex } from './square-index.ts'

const kinds: ShapeKind[] = []

/** Has the entities with this component shape the ground. A spread in its definition would keep bundlers from leaving it out. */
export function shapingGround<Values extends object>(
  component: Component<Values>,
  plan: ShapeKind['plan'],
): Component<Values> {
  kinds.push({ component, plan })
  shaping.start = (world, ground) => new ShapedGround(world, ground)
  return component
}

interface Entry {
  readonly entity: Entity
  readonly kind: ShapeKind
  readonly plan: Plan
  /** Undefined until a stream holds its ground. */
  laid: LaidShape | undefined
}

/** Metres. */
const SQUARE = 64
/** The most of the ground's samples that one shape may reach. That many take some seconds. */
const MOST_SAMPLES = 2e7

export class ShapedGround implements GroundShapes {
  isPainted = false
  footprints: Area[] = []
  readonly #world: World
  readonly #ground: Ground
  readonly #components: { count: number }
  readonly #groundChanges: () => readonly Area[]
  #entries: Entry[] = []
  #index = new SquareIndex<LaidShape>(SQUARE)
  #seenComponents = -1
  #seenGround = -1
  #awaitsGround = false

  constructor(world: World, ground: Ground) {
    this.#world = world
    this.#ground = ground
    this.#components = revisionOf(world, kinds)
    this.#groundChanges = ground.watch()
  }

  update(): void {
    const isNew = this.#seenComponents !== this.#components.count
    if (!isNew && this.#entries.length === 0) return
    if (!isNew && this.#seenGround === this.#ground.revision && !(this.#awaitsGround && this.#hasGroundCome())) return
    this.#lay(isNew ? this.#plan() : this.#entries.map((entry) => ({ ...entry })))
    this.#seenComponents = this.#components.count
    this.#seenGround = this.#ground.revision
  }

  build(): void {
    const world = this.#world
    if (this.#components.count === 0) return
    for (const { entity, laid } of this.#entries) laid?.build?.(world, entity)
    for (const entity of world.query(Deck))
      if (!this.#entries.some((entry) => entry.entity === entity)) removeDeck(world, entity)
  }

  laidFor(entity: Entity, component: Component): LaidShape | undefined {
    return this.#entries.find((entry) => entry.entity === entity && entry.kind.component === component)?.laid
  }

  paints(rectangle: Rectangle): boolean {
    return this.#index.within(rectangle).some(({ layer }) => layer !== undefined)
  }

  paintAt(x: number, z: number, out: number[]): number[] {
    out.fill(-Infinity)
    for (const shape of this.#index.at(x, z)) {
      if (shape.layer === undefined) continue
      const inside = shape.insideSurface(x, z)
      for (let layer = 0; layer < out.length; layer++)
        out[layer] = layer === shape.layer ? Math.max(out[layer], inside) : Math.min(out[layer], -inside)
    }
    return out
  }

  scatterAt(x: number, z: number): number {
    let factor = 1
    for (const shape of this.#index.at(x, z))
      if (shape.scatter !== 1 && shape.insideClearing(x, z) > 0) factor *= shape.scatter
    return factor
  }

  /** The world's shapes, in order. One that has not changed keeps its plan. */
  #plan(): Entry[] {
    const world = this.#world
    const cell = levelLength(this.#ground.spacing[0], this.#ground.spacing[1])
    const before = lookUpIn(this.#entries)
    const [first, ...others] = kinds.map(({ component }) => component)
    return world.query(any(first, ...others), Transform).flatMap((entity) =>
      kinds
        .filter(({ component }) => world.has(entity, component))
        .map((kind) => {
          expectValid(world, entity, Transform)
          const plan = kind.plan(world, entity, cell)
          const old = before(entity, kind)
          if (old && sameItems(old.plan.inputs, plan.inputs)) return { ...old }
          this.#expectBearable(entity, kind, plan)
          return { entity, kind, plan, laid: undefined }
        }),
    )
  }

  /** Lays again each shape that has changed, or that lies where the ground beneath it has. */
  #lay(entries: Entry[]): void {
    const before = lookUpIn(this.#entries)
    const olds = entries.map(({ entity, kind }) => before(entity, kind))
    const kept = new Set(olds)
    const isInOrder = sameItems(
      olds.filter(Boolean),
      this.#entries.filter((entry) => kept.has(entry)),
    )
    const gone = this.#entries.filter((entry) => !isInOrder || !kept.has(entry))
    const sculpted = this.#groundChanges().map((area) => this.#ground.rectangleOf(area))
    const changes = [...sculpted, ...gone.flatMap(({ plan }) => plan.footprints)]

    const index = new SquareIndex<LaidShape>(SQUARE)
    const beneath = this.#beneath(index)
    for (const [at, entry] of entries.entries()) {
      const { footprints } = entry.plan
      const isDisturbed = footprints.some((own) => changes.some((change) => rectanglesMeet(own, change)))
      if (!this.#isHeld(entry)) entry.laid = undefined
      else if (!entry.laid || isDisturbed) entry.laid = entry.plan.lay(beneath)
      changes.push(...changesOf(entry, olds[at]))
      if (entry.laid) for (const footprint of footprints) index.add(entry.laid, footprint)
    }

    if (entries.length + this.#entries.length > 0) bakeShapes(this.#ground, index, this.#near(changes, entries))
    // What was just logged is no news to the shapes themselves.
    this.#groundChanges()
    this.#entries = entries
    this.#index = index
    this.#awaitsGround = entries.some(({ laid }) => !laid)
    this.isPainted = entries.some(({ laid }) => laid?.layer !== undefined)
    this.footprints = this.#ground.held ? entries.flatMap(({ plan }) => this.#areasOf(plan)) : []
  }

  /** The parts of some changes that a shape reaches, or did. */
  #near(changes: Rectangle[], entries: Entry[]): Rectangle[] {
    const plans = new Set([...entries, ...this.#entries].map(({ plan }) => plan))
    const footprints = [...plans].flatMap((plan) => plan.footprints)
    return changes.flatMap((change) =>
      footprints.filter((own) => rectanglesMeet(own, change)).map((own) => sharedBy(own, change)),
    )
  }

  #beneath(index: SquareIndex<LaidShape>): Beneath {
    const ground = this.#ground
    const sample = (column: number, row: number): number => ground.unshaped(column, row)
    return {
      heightAt(x, z) {
        const bare = bilinear(sample, ground.columnAt(x), ground.rowAt(z))
        return index.at(x, z).reduce((height, shape) => shape.heightAt(x, z, height), bare)
      },
      isLevelled: (x, z) => index.at(x, z).some((shape) => shape.isLevelAt(x, z)),
    }
  }

  #areasOf({ footprints }: Plan): Area[] {
    return footprints.map((footprint) => this.#ground.areaOver(footprint))
  }

  #isHeld({ plan }: Entry): boolean {
    const ground = this.#ground
    return !ground.held || this.#areasOf(plan).every((area) => ground.holds(gridOf(area)))
  }

  #hasGroundCome(): boolean {
    return this.#entries.some((entry) => !entry.laid && this.#isHeld(entry))
  }

  #expectBearable(entity: Entity, { component }: ShapeKind, { footprints }: Plan): void {
    const [across, down] = this.#ground.spacing
    const area = footprints.reduce((sum, [west, north, east, south]) => sum + (east - west) * (south - north), 0)
    const samples = Math.round(area / (across * down))
    if (samples > MOST_SAMPLES)
      throw new Error(
        `The ${component.name} of entity ${entity} reaches ${samples} of the ground's samples, and the limit is ${MOST_SAMPLES}.`,
      )
  }
}

function lookUpIn(entries: Entry[]): (entity: Entity, kind: ShapeKind) => Entry | undefined {
  const byEntity = new Map<Entity, Entry[]>()
  for (const entry of entries) addTo(byEntity, entry.entity, entry)
  return (entity, kind) => byEntity.get(entity)?.find((entry) => entry.kind === kind)
}

function changesOf(entry: Entry, old: Entry | undefined): readonly Rectangle[] {
  if (entry.laid === old?.laid) return []
  const changes = entry.laid && old?.laid && entry.laid.changesSince(old.laid)
  if (changes) return changes
  return old && old.plan !== entry.plan ? [...entry.plan.footprints, ...old.plan.footprints] : entry.plan.footprints
}

function sharedBy(one: Rectangle, other: Rectangle): Rectangle {
  const { min, max } = Math
  return [max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])]
}
